// SPDX-License-Identifier: MIT
#include "fbpush/graph/line.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "util/word.h"

static bool is_one_of(const char *cell, const char *const *words)
{
	for (; *words; words++) {
		if (word_equal(cell, *words))
			return true;
	}
	return false;
}

/* A spreadsheet's errors begin with a #. */
static bool is_missing(const char *cell)
{
	static const char *const marks[] = { "-",    "nan", "-nan", "na",	"n/a",
					     "null", "inf", "-inf", "infinity", NULL };

	return (cell[0] == '#' && cell[1]) || is_one_of(cell, marks);
}

bool line_is_summary(const struct line *line)
{
	static const char *const labels[] = { "total", "sum", "mean", "average", "average:", NULL };

	return line->words > 0 && is_one_of(line->word, labels);
}

/* The length of what may be a number: all but a unit, such as % or ms. 0 for a word. */
static size_t number_length(const char *cell)
{
	const size_t length = strspn(cell, DIGITS "+-.,");
	const char *unit = cell + length;

	if (strcspn(cell, DIGITS) >= length || strcspn(cell + 1, "+-") < length - 1)
		return 0;
	if (strpbrk(unit, DIGITS))
		return strchr("eExX", *unit) ? strlen(cell) : 0;
	return length;
}

/* A date such as 29.12.2026. */
static bool has_two_points(const char *cell)
{
	return strchr(cell, '.') != strrchr(cell, '.');
}

static void read_cell(const struct layout *layout, const char *cell, struct line *line,
		      double *values)
{
	const size_t length = has_two_points(cell) ? 0 : number_length(cell);
	char number[64];
	const char *problem;
	double *value = &values[line->numbers];

	if (is_missing(cell)) {
		*value = NAN;
		line->numbers++;
		return;
	}
	if (length == 0 || length >= sizeof(number)) {
		line->words++;
		line->word = cell;
		line->has_late_word = line->numbers > 0;
		return;
	}
	snprintf(number, sizeof(number), "%.*s", (int)length, cell);
	problem = cell_to_number(number, layout, value);
	if (!problem && fabs(*value) > VALUE_MAX)
		problem = "is beyond 1e100; scale the numbers down";
	if (!problem && line->unit && strcmp(line->unit, cell + length) != 0)
		problem = "has another unit than the number before it; use one for all";
	if (problem && !line->problem) {
		line->problem = problem;
		line->bad_cell = cell;
	}
	line->unit = cell + length;
	line->numbers++;
}

struct line line_read(char *text, const struct layout *layout, const char *unit, double *values)
{
	struct line line = { .unit = unit };

	while (text) {
		const char *cell = cells_next(&text, layout);

		if (*cell)
			read_cell(layout, cell, &line, values);
	}
	return line;
}

bool line_may_have_decimal_commas(const char *text)
{
	for (const char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ',')) {
		const char *start = comma;
		const char *end = comma + 1 + strspn(comma + 1, DIGITS);

		while (start > text && is_digit(start[-1]))
			start--;
		if (start == comma || end == comma + 1 || *end == ',' || *end == '.')
			return false;
		if (start > text && start[-1] == '-')
			start--;
		if (start > text && !strchr(" =+", start[-1]))
			return false;
	}
	return true;
}
