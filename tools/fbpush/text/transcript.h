/* SPDX-License-Identifier: MIT */
/*
 * What a terminal with no right edge would show: lines of characters, each with its look. Only the
 * newest line can still be overwritten. Of a long text it keeps the beginning and the end.
 */
#pragma once

#include "util/util.h"

#define TRANSCRIPT_KEPT 32768 /* characters, at each end */
#define TAB_COLUMNS 8
#define ROW_COLUMNS 512 /* a longer line goes on, but a carriage return comes back only so far */
#define CELL_CODES 8 /* a character, and the marks that combine with it */

struct look {
	uint32_t ink;
	uint32_t paper; /* 0 for none */
	uint8_t style; /* bits of enum font_style */
	bool is_underlined, is_struck;
};

struct character {
	uint32_t code;
	struct look look;
	int stop; /* of a tab: which tab stop it goes to */
};

struct text_span {
	const struct character *characters;
	size_t count;
};

struct cell {
	uint32_t codes[CELL_CODES];
	struct look look;
	int width; /* in columns; 0 if it is empty */
};

/* Start from zeros. It is too large for the stack. */
struct transcript {
	struct character characters[3 * TRANSCRIPT_KEPT + 2 * ROW_COLUMNS * CELL_CODES];
	size_t count;

	struct cell row[ROW_COLUMNS];
	int used; /* columns of it */
	int column; /* of the cursor */
};

enum erasure { ERASE_TO_END, ERASE_TO_CURSOR, ERASE_LINE };

/* @code may be a control character. */
void transcript_put(struct transcript *transcript, uint32_t code, struct look look);
void transcript_erase(struct transcript *transcript, enum erasure erasure);
/* The first or the last TRANSCRIPT_KEPT characters. They are valid until the next call. */
struct text_span transcript_beginning(struct transcript *transcript);
struct text_span transcript_end(struct transcript *transcript);
