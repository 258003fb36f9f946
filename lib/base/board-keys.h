/* SPDX-License-Identifier: MIT */
/* The table of board file keys, shared by the reader's own files. */
#pragma once

#include "base/board.h"

enum key_type {
	KEY_TEXT,
	KEY_NUMBER,
	KEY_HERTZ,
	KEY_NANOSECONDS,
	KEY_MICROSECONDS,
	KEY_MILLISECONDS,
	KEY_SECONDS,
	KEY_PERCENT,
	KEY_BOOL,
	KEY_LISTED_NUMBER, /* one of the numbers in `choices` */
	KEY_CHOICE, /* stored as its index in `choices` */
	KEY_LINE,
	KEY_DATA_LINES,
	KEY_AXES,
	KEY_RANGE,
	KEY_PIXELS, /* a struct size */
	KEY_MILLIMETRES, /* a struct size, in micrometres */
};

struct key {
	enum section section;
	const char *name;
	enum key_type type;
	size_t offset, size; /* of its member of struct board */
	enum role role; /* for a line, in place of a member */
	int32_t min, max;
	const char *const *choices; /* ends with NULL */
	int32_t fallback;
	bool of_module; /* a module's file may give it */
};

extern const char *const board_sections[SECTION_COUNT];
extern const struct key board_keys[];
extern const size_t board_key_count;

/* Stores the reader's current value under @key. */
int board_store_value(struct ini_reader *reader, const struct key *key, struct board *board);
