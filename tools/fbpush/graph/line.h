/* SPDX-License-Identifier: MIT */
/* One line of a graph's input: which of its cells are numbers, and which are words. */
#pragma once

#include "common/cells.h"

#define DIGITS "0123456789"
#define VALUE_MAX 1e100 /* so that differences are finite */

struct line {
	size_t numbers, words;
	const char *word; /* the last */
	bool has_late_word; /* after a number */
	const char *problem, *bad_cell; /* of the first number that is wrong, or NULL */
	const char *unit; /* of the last number */
};

/* Cuts up @text, and stores its numbers in @values. They must have @unit, unless that is NULL. */
struct line line_read(char *text, const struct layout *layout, const char *unit, double *values);
/* Whether it is labelled as a total or the like. */
bool line_is_summary(const struct line *line);
/* Whether every comma may be inside a number that stands between blanks. */
bool line_may_have_decimal_commas(const char *text);
