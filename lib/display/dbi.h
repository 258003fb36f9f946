/* SPDX-License-Identifier: MIT */
/*
 * Controllers on the glass itself that take MIPI's commands, over SPI or an 8080 bus.
 *
 * Their memory is upright, and scrolls only along its length. So the frame is kept upright too,
 * and all turning is the library's: the chip never exchanges its axes.
 */
#pragma once

#include "display/dcs-picture.h"
#include "display/display.h"
#include "display/fast-path.h"

#define DBI_CHIP_COUNT 6

/* All that differs between chips, besides the start-up lists in data/modules. */
struct dbi_chip {
	struct display_type type; /* its `size_max` is the memory, lying down */
	uint8_t address_mode; /* for an upright picture */
	bool spi_needs_18_bits; /* but not behind a bridge */
};

extern const struct dbi_chip dbi_chips[DBI_CHIP_COUNT];

struct dbi {
	struct display base;
	struct display_context context;
	const struct dbi_setup *setup;
	struct spi_bus spi; /* one of these two is open */
	struct bus8080 parallel;
	struct fast_path fast_path;
	struct dcs dcs;
	struct dcs_picture picture;
	struct register_file settings;
};

static inline struct dbi *dbi_from(struct display *display)
{
	return container_of(display, struct dbi, base);
}

/* dbi.c */
int dbi_open(const struct display_context *context, struct display **out);

/* dbi-start.c. These are those of struct display_ops. */
int dbi_start(struct display *display);
int dbi_resume(struct display *display);
int dbi_show(struct display *display);
int dbi_sleep(struct display *display, bool reachable);
int dbi_check(struct display *display, bool *intact);
/* Sends sleep-out or sleep-in, with its wait. */
int dbi_set_awake(struct dbi *dbi, bool awake);
/* One of the commands that answer with one byte. The bus must be readable. */
int dbi_read_status(struct dbi *dbi, uint8_t opcode, uint8_t *status);

/* dbi-commands.c. Raw commands, and the one setting. */
extern const struct register_map dbi_settings_map;
struct register_file dbi_settings_file(bool can_read);
int dbi_check_command(struct log *log, uint8_t opcode, size_t count);
int dbi_check_query(struct log *log, const struct display_setup *setup, uint8_t opcode,
		    size_t count);
size_t dbi_reply_length(uint8_t opcode);
int dbi_send_command(struct display *display, uint8_t opcode, const uint8_t *bytes, size_t count,
		     struct side_effects *effects);
int dbi_query(struct display *display, uint8_t opcode, uint8_t *bytes, size_t count);
/* Whether a start-up list must leave this command to the driver. */
bool dbi_driver_owns(uint8_t opcode);
/* How many parameters a standard command takes, or -1 for one that the chip's maker defines. */
int dbi_parameter_count(uint8_t opcode);

/* dbi-doctor.c */
void dbi_diagnose(struct display *display, struct findings *findings, struct side_effects *effects);
void dbi_check_wires(struct display *display, struct findings *findings,
		     struct side_effects *effects);
