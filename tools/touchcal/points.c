// SPDX-License-Identifier: MIT
/*
 * Point lists, as spreadsheets and people write them. Lines are passed over as a title until one
 * is a header or a row of four numbers. That line sets the layout of the rest.
 */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/cells.h"
#include "touchcal/touchcal.h"

#define NUMBER_MAX 1e6

enum column { RAW_X, RAW_Y, TARGET_X, TARGET_Y, COLUMNS, NO_COLUMN };

static const char *const column_names[COLUMNS] = {
	[RAW_X] = "raw_x",
	[RAW_Y] = "raw_y",
	[TARGET_X] = "x",
	[TARGET_Y] = "y",
};

/* In the order that they are tried. Tabs line up four columns, or else part a spreadsheet's. */
static const struct layout layouts[] = {
	{ .separators = ";" },	{ .separators = "," },
	{ .separators = "|" },	{ .separators = "\t", .in_runs = true },
	{ .separators = "\t" }, { .separators = " \t", .in_runs = true },
};

/* Where the columns stand in a row. */
struct header {
	size_t position[COLUMNS];
	size_t width; /* in cells */
	size_t found; /* how many of the columns it names; 0 if it names one twice */
	enum column missing; /* one that it does not name */
};

struct table {
	struct cli *cli;
	const char *path;
	int line;
	char *scratch; /* room for a copy of any line */

	const struct layout *layout; /* NULL until the header or the first row */
	struct header header;

	/* A line that was passed over, but may be no title: an error unless a header follows. */
	int suspect_line;
	const char
		*suspect_lacks; /* the one column that it does not name; NULL if it is all digits */

	struct panel35_touch_point *points;
	size_t count;
};

/* "Raw X", "raw-x" and "x (px)" are names too. */
static enum column column_called(const char *cell)
{
	static const char *const spellings[COLUMNS][2] = {
		[RAW_X] = { "rawx", "xraw" },
		[RAW_Y] = { "rawy", "yraw" },
		[TARGET_X] = { "x", "screenx" },
		[TARGET_Y] = { "y", "screeny" },
	};
	size_t before_unit = strcspn(cell, "([");
	char plain[16];
	size_t length = 0;

	for (size_t i = 0; i < before_unit && length + 1 < sizeof(plain); i++)
		if (isalnum((unsigned char)cell[i]))
			plain[length++] = to_lower(cell[i]);
	plain[length] = '\0';
	for (enum column column = 0; column < COLUMNS; column++)
		if (strcmp(plain, spellings[column][0]) == 0 ||
		    strcmp(plain, spellings[column][1]) == 0)
			return column;
	return NO_COLUMN;
}

static struct header read_header(const struct row *row)
{
	struct header header = { .width = row->count };
	bool seen[COLUMNS] = { false };

	for (size_t i = 0; i < row->count; i++) {
		enum column column = column_called(row->cells[i]);

		if (column == NO_COLUMN)
			continue;
		if (seen[column])
			return (struct header){ .found = 0 };
		seen[column] = true;
		header.position[column] = i;
		header.found++;
	}
	for (enum column column = 0; column < COLUMNS; column++)
		if (!seen[column])
			header.missing = column;
	return header;
}

static char *copy_of(struct table *table, const char *line)
{
	return memcpy(table->scratch, line, strlen(line) + 1);
}

static bool try_header(struct table *table, const char *line, const struct layout *layout,
		       bool strip_comment)
{
	char *copy = copy_of(table, line + strspn(line, " #"));
	struct header header;
	struct row row;

	if (strip_comment)
		cells_strip_comment(copy, layout, true);
	cells_split(copy, layout, &row);
	header = read_header(&row);
	if (header.found == COLUMNS - 1 && line[0] != '#') {
		table->suspect_line = table->line;
		table->suspect_lacks = column_names[header.missing];
	}
	if (header.found != COLUMNS)
		return false;
	/* A tab that comes first, or a fifth column, may stand for cells that are empty. */
	if (layout->in_runs && layout_is(layout, '\t') && (line[0] == '\t' || row.count > COLUMNS))
		return false;
	table->layout = layout;
	table->header = header;
	table->suspect_line = 0;
	return true;
}

static bool try_numbers(struct table *table, const char *line, const struct layout *layout)
{
	/* A row with one bad cell counts, so that it is refused and not passed over as a title. */
	size_t needed = layout_is(layout, ' ') ? COLUMNS : COLUMNS - 1;
	struct header header = { .width = COLUMNS, .found = COLUMNS };
	char *copy = copy_of(table, line);
	size_t numbers = 0;
	struct row row;

	cells_strip_comment(copy, layout, false);
	cells_split(copy, layout, &row);
	if (row.count != COLUMNS)
		return false;
	for (size_t i = 0; i < COLUMNS; i++) {
		double value;

		if (cell_to_number(row.cells[i], layout, &value) == NULL)
			numbers++;
		header.position[i] = i;
	}
	if (numbers < needed)
		return false;
	table->layout = layout;
	table->header = header;
	return true;
}

/* Longer than a date, and nothing but digits and what parts them. */
static bool looks_like_data(const char *line)
{
	size_t length = strlen(line);

	return length > 12 && strspn(line, "0123456789.,;+- \t") == length &&
	       strpbrk(line, ",;\t") && strpbrk(line, "0123456789");
}

/* Sets the layout if @line gives it. Returns whether that line is the first row of points. */
static bool find_layout(struct table *table, const char *line)
{
	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		if (try_header(table, line, &layouts[i], true) ||
		    try_header(table, line, &layouts[i], false))
			return false;
		if (try_numbers(table, line, &layouts[i]))
			return true;
	}
	if (!table->suspect_line && looks_like_data(line))
		table->suspect_line = table->line;
	return false;
}

static int read_value(struct table *table, const struct row *row, enum column column, double *value)
{
	size_t position = table->header.position[column];
	const char *cell = position < row->count ? row->cells[position] : "";
	const char *problem = "is empty; give all four values";

	if (*cell)
		problem = cell_to_number(cell, table->layout, value);
	if (!problem && fabs(*value) > NUMBER_MAX)
		problem = "is beyond a million; check the file";
	if (problem)
		return cli_fail(table->cli, EXIT_FAILED, "%s:%d: %s \"%.40s\" %s", table->path,
				table->line, column_names[column], cell, problem);
	return EXIT_OK;
}

static int add_point(struct table *table, const struct row *row)
{
	double values[COLUMNS];

	if (row->count > table->header.width)
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s:%d: this row has %zu cells, not %zu; with decimal commas, part the cells by semicolons",
			table->path, table->line, row->count, table->header.width);
	for (enum column column = 0; column < COLUMNS; column++) {
		int status = read_value(table, row, column, &values[column]);

		if (status != EXIT_OK)
			return status;
	}
	if (table->count == POINTS_MAX)
		return cli_fail(table->cli, EXIT_FAILED,
				"%s is over the limit of %d points; use fewer", table->path,
				POINTS_MAX);
	table->points[table->count++] = (struct panel35_touch_point){
		.raw_x = values[RAW_X],
		.raw_y = values[RAW_Y],
		.x = values[TARGET_X],
		.y = values[TARGET_Y],
	};
	return EXIT_OK;
}

static int read_row(struct table *table, char *line)
{
	struct header header;
	struct row row;

	cells_strip_comment(line, table->layout, false);
	cells_split(line, table->layout, &row);
	if (row.count == 0)
		return EXIT_OK;
	/* Two files may have been joined. */
	header = read_header(&row);
	if (header.found == COLUMNS) {
		table->header = header;
		return EXIT_OK;
	}
	return add_point(table, &row);
}

static int fail_no_header(const struct table *table)
{
	if (table->suspect_line && table->suspect_lacks)
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s:%d: the header has no column %s; name all of raw_x, raw_y, x and y",
			table->path, table->suspect_line, table->suspect_lacks);
	return cli_fail(table->cli, EXIT_FAILED, "%s has no header; begin it with raw_x,raw_y,x,y",
			table->path);
}

static int read_table(struct table *table, char *text)
{
	char *line;

	while ((line = strsep(&text, "\n"))) {
		int status;

		table->line++;
		line += strspn(line, " ");
		if (strncmp(line, "```", 3) == 0)
			continue; /* pasted from Markdown */
		if (!table->layout && !find_layout(table, line))
			continue;
		if (table->suspect_line)
			return fail_no_header(table);
		status = read_row(table, line);
		if (status != EXIT_OK)
			return status;
	}
	if (!table->layout)
		return fail_no_header(table);
	return EXIT_OK;
}

int points_parse(struct cli *cli, const char *path, char *text, struct panel35_touch_point *points,
		 size_t *count)
{
	struct table table = { .cli = cli, .path = path, .points = points };
	int status;

	table.scratch = malloc(strlen(text) + 1);
	if (!table.scratch)
		return cli_fail_memory(cli);
	status = read_table(&table, text);
	free(table.scratch);
	*count = table.count;
	return status;
}
