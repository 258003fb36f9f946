/* SPDX-License-Identifier: MIT */
/* One line of a table that a spreadsheet or a person wrote: its cells, comments and numbers. */
#pragma once

#include "util/util.h"

#define CELLS_MAX 64

struct layout {
	const char *separators; /* the first stands for the layout */
	bool in_runs; /* any number of them is one gap, so no cell is empty */
};

struct row {
	char *cells[CELLS_MAX];
	size_t count; /* without empty cells at the end */
};

static inline bool layout_is(const struct layout *layout, char separator)
{
	return layout->separators[0] == separator;
}

/* In a header only a mark after a blank counts, as a column may be called "#". */
void cells_strip_comment(char *line, const struct layout *layout, bool in_header);
/* Like strsep(), but a separator between double quotes does not count, and the cell is trimmed. */
char *cells_next(char **rest, const struct layout *layout);
/* Cuts up @line. Blanks and quotes around a cell are dropped. */
void cells_split(char *line, const struct layout *layout, struct row *row);
/* Returns NULL, or what is wrong with the cell, as the rest of a sentence. */
const char *cell_to_number(const char *cell, const struct layout *layout, double *value);
