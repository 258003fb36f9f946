// SPDX-License-Identifier: MIT
/* Point lists, as spreadsheets and people write them. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define CELLS_MAX 64
#define COLUMNS 4
#define ALL_COLUMNS 0xfu

static const char *const column_names[COLUMNS] = { "raw_x", "raw_y", "x", "y" };

struct layout {
	const char *separators;
	bool in_runs; /* any number of them is one gap, so no cell is empty */
};

/* In the order that they are tried. Tabs line up four columns, or else part a spreadsheet's. */
static const struct layout layouts[] = {
	{ ";" }, { "," }, { "|" }, { "\t", true }, { "\t" }, { " \t", true },
};

struct table {
	struct cli *cli;
	const char *path;
	int line;
	char *scratch; /* room for a copy of any line */
	const struct layout *layout; /* NULL until the header or the first row */
	size_t columns[COLUMNS], width;
	/* Doubts about lines that were passed over as a title. A header ends them. */
	int doubted_line;
	const char *missing; /* the one column that such a line lacks; NULL if it is all digits */
};

struct row {
	char *cells[CELLS_MAX];
	size_t count; /* without empty cells at the end */
};

static char *trim(char *cell)
{
	size_t length;

	cell += strspn(cell, " \t\"'");
	for (length = strlen(cell); length > 0 && strchr(" \t\"'", cell[length - 1]); length--)
		cell[length - 1] = '\0';
	return cell;
}

static void split(char *line, const struct layout *layout, struct row *row)
{
	size_t count = 0;
	bool quoted = false;

	row->count = 0;
	for (char *c = line, *start = line; count < CELLS_MAX && start; c++) {
		bool ends_line = !*c;

		quoted ^= *c == '"';
		if (!ends_line && (quoted || !strchr(layout->separators, *c)))
			continue;
		*c = '\0';
		row->cells[count] = trim(start);
		if (*row->cells[count])
			row->count = ++count;
		else
			count += !layout->in_runs;
		start = ends_line ? NULL : c + 1;
	}
}

/* A spreadsheet's #N/A or #VALUE! is a cell. As a comment, it would drop a point unnoticed. */
static bool is_error_value(const char *text)
{
	const char *end = text + 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return strncmp(text, "#N/A", 4) == 0 || (end > text + 2 && (*end == '!' || *end == '?'));
}

/* In a header only a mark after a blank counts, as a column may be called "#". */
static void strip_comment(char *line, const struct layout *layout, bool in_header)
{
	for (char *c = line; *c; c++) {
		bool after_blank = c > line && isblank((unsigned char)c[-1]);

		if ((*c == '#' && (after_blank || !in_header) && !is_error_value(c)) ||
		    (*c == ';' && after_blank && *layout->separators != ';')) {
			*c = '\0';
			return;
		}
	}
}

/* "Raw X", "raw-x" and "x (px)" are names too. */
static int column_called(const char *cell)
{
	static const char *const names[] = { "rawx", "rawy", "x",	"y",
					     "xraw", "yraw", "screenx", "screeny" };
	char plain[16];
	size_t length = 0;

	for (; *cell && !strchr("([", *cell) && length + 1 < sizeof(plain); cell++)
		if (isalnum((unsigned char)*cell))
			plain[length++] = (char)tolower((unsigned char)*cell);
	plain[length] = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (strcmp(plain, names[i]) == 0)
			return (int)(i % COLUMNS);
	return -1;
}

/* Returns a bit for each of the four columns that a row names, or none if it names one twice. */
static unsigned int read_header(const struct row *row, size_t *columns)
{
	unsigned int seen = 0;

	for (size_t i = 0; i < row->count; i++) {
		int column = column_called(row->cells[i]);

		if (column < 0)
			continue;
		if (seen >> column & 1)
			return 0;
		seen |= 1u << column;
		columns[column] = i;
	}
	return seen;
}

/* "1,234" could be either of two numbers, so it is refused where a comma may be a decimal mark. */
static const char *read_number(const char *cell, char separator, double *value)
{
	char copy[48], *comma;
	int64_t whole;

	if ((size_t)snprintf(copy, sizeof(copy), "%s", cell) >= sizeof(copy))
		return "is not a number";
	comma = strchr(copy, ',');
	if (comma && separator != ';' && strlen(comma) == 4 && comma - copy <= 3 && copy[0] != '0')
		return "is ambiguous; write it with no thousands mark, or with a decimal point";
	if (comma)
		*comma = '.';
	if (number_parse_int(copy, &whole) == 0)
		*value = (double)whole;
	else if (number_parse_real(copy, value) < 0)
		return "is not a number; write digits, with at most one decimal mark";
	if (!comma && separator == ';' && strchr(copy, '.') && strlen(strchr(copy, '.')) == 4 &&
	    strcspn(copy, ".") == 1 && copy[0] != '0')
		return "is ambiguous; write it with no thousands mark, or with a decimal comma";
	return fabs(*value) <= 1e6 ? NULL : "is beyond a million; check the file";
}

static char *copy_of(struct table *table, const char *line)
{
	return memcpy(table->scratch, line, strlen(line) + 1);
}

static bool try_header(struct table *table, const char *line, const struct layout *layout,
		       bool has_comment)
{
	char *copy = copy_of(table, line + strspn(line, " #"));
	unsigned int seen;
	struct row row;

	if (has_comment)
		strip_comment(copy, layout, true);
	split(copy, layout, &row);
	seen = read_header(&row, table->columns);
	table->width = row.count;
	if (__builtin_popcount(seen) == COLUMNS - 1 && *line != '#') {
		table->missing = column_names[__builtin_ctz(~seen)];
		table->doubted_line = table->line;
	}
	/* A tab that comes first, or a fifth column, may stand for cells that are empty. */
	if (layout->in_runs && *layout->separators == '\t' &&
	    (*line == '\t' || row.count > COLUMNS))
		return false;
	return seen == ALL_COLUMNS;
}

/* A row with one bad cell counts, so that it is refused and not passed over as a title. */
static bool try_numbers(struct table *table, const char *line, const struct layout *layout)
{
	char *copy = copy_of(table, line);
	size_t numbers = 0;
	struct row row;
	double value;

	strip_comment(copy, layout, false);
	split(copy, layout, &row);
	for (size_t i = 0; row.count == COLUMNS && i < COLUMNS; i++) {
		numbers += !read_number(row.cells[i], *layout->separators, &value);
		table->columns[i] = i;
	}
	table->width = row.count;
	return numbers >= (*layout->separators == ' ' ? COLUMNS : COLUMNS - 1);
}

/* Looks for a header, or else for a first row of exactly four cells. True for such a row. */
static bool find_layout(struct table *table, const char *line)
{
	for (const struct layout *layout = layouts; layout < layouts + ARRAY_SIZE(layouts);
	     layout++) {
		bool is_header = try_header(table, line, layout, true) ||
				 try_header(table, line, layout, false);

		if (is_header || try_numbers(table, line, layout)) {
			table->layout = layout;
			table->doubted_line = is_header ? 0 : table->doubted_line;
			return !is_header;
		}
	}
	if (!table->doubted_line && strlen(line) > 12 &&
	    !line[strspn(line, "0123456789.,;+- \t")] && strpbrk(line, ",;\t") &&
	    strpbrk(line, "0123456789"))
		table->doubted_line = table->line;
	return false;
}

/* Returns 1 for a point, 0 for a row with none, or -1 after an error. */
static int read_row(struct table *table, char *line, struct panel35_touch_point *point)
{
	double values[COLUMNS];
	size_t repeated[COLUMNS];
	struct row row;

	strip_comment(line, table->layout, false);
	split(line, table->layout, &row);
	if (row.count == 0)
		return 0;
	/* Two files may have been joined. */
	if (read_header(&row, repeated) == ALL_COLUMNS) {
		memcpy(table->columns, repeated, sizeof(repeated));
		table->width = row.count;
		return 0;
	}
	if (row.count > table->width)
		return cli_fail(
			table->cli, -1,
			"%s:%d: this row has %zu cells, not %zu; with decimal commas, part the cells by semicolons",
			table->path, table->line, row.count, table->width);
	for (size_t i = 0; i < COLUMNS; i++) {
		const char *cell =
			table->columns[i] < row.count ? row.cells[table->columns[i]] : "";
		const char *problem =
			*cell ? read_number(cell, *table->layout->separators, &values[i]) :
				"is empty; give all four values";

		if (problem)
			return cli_fail(table->cli, -1, "%s:%d: %s \"%.40s\" %s", table->path,
					table->line, column_names[i], cell, problem);
	}
	*point = (struct panel35_touch_point){ values[0], values[1], values[2], values[3] };
	return 1;
}

static int read_table(struct table *table, char *text, struct panel35_touch_point *points,
		      size_t *count)
{
	struct panel35_touch_point point;
	char *line;

	while ((line = strsep(&text, "\n"))) {
		int found;

		table->line++;
		line += strspn(line, " ");
		if (strncmp(line, "```", 3) == 0)
			continue; /* pasted from Markdown */
		if (!table->layout && !find_layout(table, line))
			continue;
		if (table->doubted_line)
			break;
		found = read_row(table, line, &point);
		if (found < 0)
			return EXIT_FAILED;
		if (found && *count == POINTS_MAX)
			return cli_fail(table->cli, EXIT_FAILED,
					"%s is over the limit of %d points; use fewer", table->path,
					POINTS_MAX);
		if (found)
			points[(*count)++] = point;
	}
	if (table->doubted_line && table->missing)
		return cli_fail(
			table->cli, EXIT_FAILED,
			"%s:%d: the header has no column %s; name all of raw_x, raw_y, x and y",
			table->path, table->doubted_line, table->missing);
	if (table->doubted_line || !table->layout)
		return cli_fail(table->cli, EXIT_FAILED,
				"%s has no header; begin it with raw_x,raw_y,x,y", table->path);
	return EXIT_OK;
}

int points_parse(struct cli *cli, const char *path, char *text, struct panel35_touch_point *points,
		 size_t *count)
{
	struct table table = { .cli = cli, .path = path, .scratch = malloc(strlen(text) + 1) };
	int status = table.scratch ? read_table(&table, text, points, count) : cli_fail_memory(cli);

	free(table.scratch);
	return status;
}
