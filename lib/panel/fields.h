/* SPDX-License-Identifier: MIT */
/* Named settings as text and as bits. Nothing here touches a panel. */
#pragma once

#include "panel/config.h"

#define FIELD_TEXT_SIZE 32
#define SETTINGS_TEXT_MAX 4096

struct field {
	enum bank bank;
	const struct field_info *about;
};

/* Field @index of the panel, the module's first. Returns false past the last. */
bool field_at(const struct config *config, size_t index, struct field *field);
/* Behind a controller, a module keeps the short names and the controller's get a prefix. */
const char *field_name(const struct config *config, struct field field);
int field_find(struct log *log, const struct config *config, const char *name, struct field *field);
struct range field_range(const struct field_info *about);
uint8_t field_mask(const struct field_info *about);
int32_t field_decode(const struct field_info *about, uint8_t reg_value);
void field_format(const struct field_info *about, int32_t value, char text[FIELD_TEXT_SIZE]);
const struct register_info *register_find(const struct register_map *map, uint8_t address);

/* The module's field that has this link to the video, or NULL. */
const struct field_info *field_linked(const struct config *config, enum video_link link);
/* NULL for a value that is none of its choices. */
const struct choice *field_choice(const struct field_info *about, int32_t value);
/* Puts a value into a set. */
void field_put(const struct field_info *about, int32_t value, struct register_set *set);
/* Fills @values with a chip's reset values, then lays @set over them. */
void registers_from_reset(const struct register_map *map, const struct register_set *set,
			  uint8_t values[REGISTER_COUNT]);
/* Reads one entry of [settings] into one set for each bank. */
int fields_parse_setting(struct log *log, const struct config *config,
			 const struct board_setting *setting,
			 struct register_set changes[BANK_COUNT]);
/* Reads "a=1 b=2" into one set for each bank, which start out empty. */
int fields_parse(struct log *log, const struct config *config, const char *text,
		 struct register_set changes[BANK_COUNT]);
/* Works out `start_up` from [settings]. */
int fields_resolve_start_up(struct log *log, struct config *config);
