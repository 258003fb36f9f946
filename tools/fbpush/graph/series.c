// SPDX-License-Identifier: MIT
/*
 * Beside its numbers a row may have words, such as a label or a time. The middle line shows how
 * many: lines that differ are titles at the top, and mistakes further down.
 */
#include "fbpush/graph/series.h"

#include <math.h>
#include <string.h>

#include "fbpush/graph/line.h"
#include "util/text.h"

#define WIDE_FORMS "\xef\xbc" /* how East Asia's wide digits begin */

/* The middle line has the first separator of one of these. Brackets are those of JSON. */
static const struct layout layouts[] = {
	{ .separators = ";=[]", .in_runs = true },   { .separators = "\t=[]", .in_runs = true },
	{ .separators = "|=[]", .in_runs = true },   { .separators = ",=[]", .in_runs = true },
	{ .separators = " \t=[]", .in_runs = true },
};

struct table {
	struct cli *cli;
	const char *name;
	struct series *series;
	const struct layout *layout;
	size_t words, cells; /* in the middle line */
	bool has_columns; /* that has the first separator */

	int line;
	bool has_header;
	size_t rows;
	size_t fewest, most; /* numbers in a row */
	const char *unit;
	int doubtful_line; /* the first whose commas may be decimal marks, or 0 */
	bool commas_part; /* some line shows that they are not */
};

/* Its numbers are put after those of the series, but not yet counted among them. */
static struct line read_line(const struct table *table, char *text)
{
	return line_read(text, table->layout, table->unit,
			 table->series->values + table->series->count);
}

static void note_commas(struct table *table, const char *text)
{
	if (!layout_is(table->layout, ',') || !strchr(text, ','))
		return;
	if (!line_may_have_decimal_commas(text))
		table->commas_part = true;
	else if (!table->doubtful_line)
		table->doubtful_line = table->line;
}

static bool has_columns(const struct table *table, const char *text)
{
	return !layout_is(table->layout, ' ') && strchr(text, table->layout->separators[0]);
}

/* A rule or a fence of Markdown, or a row of units that has none. Further down, - is a gap. */
static bool is_ornament(const struct table *table, const char *text)
{
	const size_t length = strspn(text, "-=`|:,; \t\"");

	return text[length] == '\0' && (table->rows == 0 || strcmp(text, "-") != 0);
}

static int fail_line(const struct table *table, const char *cell, const char *problem)
{
	return cli_fail(table->cli, EXIT_FAILED, "%s:%d: \"%.40s\" %s", table->name, table->line,
			cell, problem);
}

static void add_row(struct table *table, const struct line *line)
{
	struct series *series = table->series;
	const size_t count = MAX(line->numbers, 1);

	if (line->numbers == 0)
		series->values[series->count] = NAN;
	series->count += count;
	table->fewest = table->rows == 0 ? count : MIN(table->fewest, count);
	table->most = MAX(table->most, count);
	table->rows++;
	table->unit = line->unit;
}

static int take_row(struct table *table, const struct line *line)
{
	const bool is_alike = line->words == table->words;

	if (line->words > 0 && (!is_alike || (line->has_late_word && line->numbers > 1)))
		return fail_line(table, line->word, "is not a number; correct or remove it");
	if (!is_alike)
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s:%d has only numbers, but other lines have words; make them alike",
			table->name, table->line);
	if (line->problem)
		return fail_line(table, line->bad_cell, line->problem);
	add_row(table, line);
	return EXIT_OK;
}

/* Below a header, a line with digits is a row, even if it is a bad one. */
static int take_line(struct table *table, char *text)
{
	const bool has_digits = strpbrk(text, DIGITS) || strstr(text, WIDE_FORMS);
	const bool is_parted_alike = has_columns(table, text) == table->has_columns;
	const bool may_be_title = table->rows == 0 && !(table->has_header && has_digits);
	struct line line;

	if (is_ornament(table, text))
		return EXIT_OK;
	note_commas(table, text);
	line = read_line(table, text);
	if (line.numbers + line.words == 0 || (table->rows > 0 && line_is_summary(&line)))
		return EXIT_OK;
	if (!may_be_title || line.words == 0)
		return take_row(table, &line);
	if (line.numbers > 0 && line.words == table->words && is_parted_alike)
		return take_row(table, &line);
	if (!has_digits && line.words == table->cells)
		table->has_header = true;
	return EXIT_OK;
}

static bool first_column_rises(const struct series *series)
{
	for (size_t i = 2; i < series->count; i += 2) {
		if (!isgreater(series->values[i], series->values[i - 2]))
			return false;
	}
	return true;
}

/* Rows of differing lengths are one list. Of two columns, the first may be a time or a count. */
static int choose_column(struct table *table)
{
	struct series *series = table->series;
	const bool is_ragged_list = table->fewest < table->most && table->words == 0;

	if (table->doubtful_line && !table->commas_part && series->count > 2)
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s:%d: a comma may be inside a number or between two; write decimal points and no thousands marks, or a space after each comma",
			table->name, table->doubtful_line);
	if (table->rows <= 1 || table->most == 1 || is_ragged_list)
		return EXIT_OK;
	if (table->fewest != 2 || table->most != 2 || !first_column_rises(series))
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s has %zu columns of numbers; give only one, as with `cut` or `awk`",
			table->name, table->most);
	series->count = table->rows;
	for (size_t i = 0; i < series->count; i++)
		series->values[i] = series->values[2 * i + 1];
	return EXIT_OK;
}

/* The next line that has a digit outside its comment, or NULL. */
static const char *next_with_digit(const char **rest)
{
	while (**rest) {
		const char *line = *rest;
		const char *end = strchrnul(line, '\n');

		*rest = *end ? end + 1 : end;
		if (is_digit(line[strcspn(line, DIGITS "#\n")]))
			return line;
	}
	return NULL;
}

static const char *middle_line(const char *text)
{
	const char *rest = text;
	const char *line = "";
	size_t count = 0;

	while (next_with_digit(&rest))
		count++;
	rest = text;
	for (size_t i = 0; count > 0 && i <= count / 2; i++)
		line = next_with_digit(&rest);
	return line;
}

static const struct layout *layout_of(const char *line)
{
	size_t i = 0;

	while (i + 1 < ARRAY_SIZE(layouts) && !strchr(line, layouts[i].separators[0]))
		i++;
	return &layouts[i];
}

static void learn_from_middle(struct table *table, const char *text, char *copy)
{
	const char *middle = middle_line(text);
	struct line line;

	*stpncpy(copy, middle, strcspn(middle, "\n")) = '\0';
	cells_strip_comment(copy, &layouts[0], false);
	copy = word_trim(copy);
	table->layout = layout_of(copy);
	table->has_columns = has_columns(table, copy);
	line = read_line(table, copy);
	table->words = line.words;
	table->cells = line.words + line.numbers;
}

static int read_table(struct table *table, const char *text, char *copy)
{
	char *line;

	learn_from_middle(table, text, copy);
	memcpy(copy, text, strlen(text) + 1);
	while ((line = text_next_line(&copy))) {
		int status;

		table->line++;
		cells_strip_comment(line, table->layout, false);
		status = take_line(table, word_trim(line));
		if (status != EXIT_OK)
			return status;
	}
	return choose_column(table);
}

int series_read(struct series *series, struct cli *cli, const char *name, const char *text)
{
	const size_t size = strlen(text) + 1;
	struct table table = { .cli = cli, .name = name, .series = series };
	char *copy = malloc(size);
	int status;

	/* A number and what parts it from the next take two bytes at least. */
	*series = (struct series){ .values = calloc(size / 2 + 1, sizeof(*series->values)) };
	status = copy && series->values ? read_table(&table, text, copy) : cli_fail_memory(cli);
	free(copy);
	return status;
}
