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
	KEY_SECONDS,
	KEY_BOOL,
	KEY_LISTED_NUMBER, /* one of the numbers in `choices` */
	KEY_CHOICE, /* stored as its position in `choices` */
	KEY_LINE,
	KEY_DATA_LINES,
	KEY_AXES,
	KEY_RANGE,
};

struct key {
	char name[16];
	uint8_t section; /* enum section */
	uint8_t type; /* enum key_type */
	uint16_t offset; /* into struct board; for a line, its role */
	int32_t min, max; /* for text, max is the buffer's size */
	int32_t fallback;
	const char *choices; /* parted by ", " */
};

extern const char board_sections[SECTION_COUNT][10];
extern const struct key board_keys[];
extern const size_t board_key_count;

/* Stores the reader's current value under @key. */
int board_store_value(struct ini_reader *reader, const struct key *key, struct board *board);
