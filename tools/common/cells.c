// SPDX-License-Identifier: MIT
#include "common/cells.h"

#include <string.h>

#include "util/number.h"
#include "util/word.h"

#define PADDING " \t\"'"

/* A spreadsheet's #N/A or #VALUE! is a cell. As a comment, it would drop a point unnoticed. */
static bool is_error_value(const char *text)
{
	size_t length = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
	char end = text[1 + length];

	if (strncmp(text, "#N/A", 4) == 0)
		return true;
	return length >= 2 && (end == '!' || end == '?');
}

static bool begins_comment(const char *line, const char *mark, const struct layout *layout,
			   bool in_header)
{
	bool after_blank = mark > line && is_blank(mark[-1]);

	if (*mark == ';')
		return after_blank && !layout_is(layout, ';');
	if (*mark != '#' || is_error_value(mark))
		return false;
	return after_blank || !in_header;
}

void cells_strip_comment(char *line, const struct layout *layout, bool in_header)
{
	char *end = line;

	while (*end && !begins_comment(line, end, layout, in_header))
		end++;
	*end = '\0';
}

static char *trim(char *cell)
{
	size_t length;

	cell += strspn(cell, PADDING);
	length = strlen(cell);
	while (length > 0 && strchr(PADDING, cell[length - 1]))
		length--;
	cell[length] = '\0';
	return cell;
}

char *cells_next(char **rest, const struct layout *layout)
{
	char *cell = *rest;
	bool quoted = false;

	for (char *c = cell; *c; c++) {
		if (*c == '"') {
			quoted = !quoted;
		} else if (!quoted && strchr(layout->separators, *c)) {
			*c = '\0';
			*rest = c + 1;
			return trim(cell);
		}
	}
	*rest = NULL;
	return trim(cell);
}

void cells_split(char *line, const struct layout *layout, struct row *row)
{
	size_t count = 0;

	row->count = 0;
	while (line && count < CELLS_MAX) {
		char *cell = cells_next(&line, layout);

		if (!*cell && layout->in_runs)
			continue;
		row->cells[count++] = cell;
		if (*cell)
			row->count = count;
	}
}

/* Whether the first @mark could stand for thousands, with at most @digits_before it. */
static bool may_mark_thousands(const char *cell, char mark, ptrdiff_t digits_before)
{
	const char *at = strchr(cell, mark);

	return at && at - cell <= digits_before && strlen(at + 1) == 3 && cell[0] != '0';
}

/* Semicolons part the cells where a comma is the decimal mark, and a point marks thousands. */
const char *cell_to_number(const char *cell, const struct layout *layout, double *value)
{
	bool has_decimal_comma = layout_is(layout, ';');
	char copy[48];
	int64_t whole;
	char *comma;

	if (!string_copy(copy, sizeof(copy), cell))
		return "is not a number";
	if (!has_decimal_comma && may_mark_thousands(cell, ',', 3))
		return "is ambiguous; write it with no thousands mark, or with a decimal point";
	comma = strchr(copy, ',');
	if (comma)
		*comma = '.';
	if (number_parse_int(copy, &whole) == 0)
		*value = (double)whole;
	else if (number_parse_real(copy, value) < 0)
		return "is not a number; write digits, with at most one decimal mark";
	if (has_decimal_comma && cell[0] != '.' && may_mark_thousands(cell, '.', 1))
		return "is ambiguous; write it with no thousands mark, or with a decimal comma";
	return NULL;
}
