// SPDX-License-Identifier: MIT
/* Point lists, as spreadsheets and people write them. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define CELLS_MAX 64
#define COLUMNS 4
#define ALL_COLUMNS 0xfu

static const char *const column_names[COLUMNS] = { "raw_x", "raw_y", "x", "y" };

struct table {
	struct cli *cli;
	const char *path;
	int line;
	char separator; /* 0 until the header or the first row; a space for any run of blanks */
	size_t columns[COLUMNS], width;
	int partial_line; /* of a header that lacks only `missing` */
	const char *missing;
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

static void split(char *line, char separator, struct row *row)
{
	size_t count = 0;
	bool quoted = false;

	row->count = 0;
	for (char *c = line, *start = line; count < CELLS_MAX && start; c++) {
		bool ends_line = !*c;

		quoted ^= *c == '"';
		if (!ends_line &&
		    (quoted || !(*c == separator || (separator == ' ' && *c == '\t'))))
			continue;
		*c = '\0';
		row->cells[count] = trim(start);
		if (*row->cells[count])
			row->count = ++count;
		else
			count += separator != ' ';
		start = ends_line ? NULL : c + 1;
	}
}

/* A spreadsheet's #N/A or #VALUE! is a cell. As a comment, it would drop a point unnoticed. */
static bool is_error_value(const char *text)
{
	const char *end = text + 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");

	return strncmp(text, "#N/A", 4) == 0 || (end > text + 2 && (*end == '!' || *end == '?'));
}

static void strip_comment(char *line)
{
	char *mark = strchr(line, '#');

	while (mark && is_error_value(mark))
		mark = strchr(mark + 1, '#');
	if (mark)
		*mark = '\0';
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
	if (panel35_parse_int(copy, &whole) == 0)
		*value = (double)whole;
	else if (panel35_parse_real(copy, value) < 0)
		return "is not a number; write digits, with at most one decimal mark";
	if (!comma && separator == ';' && strchr(copy, '.') && strlen(strchr(copy, '.')) == 4 &&
	    strcspn(copy, ".") == 1 && copy[0] != '0')
		return "is ambiguous; write it with no thousands mark, or with a decimal comma";
	return fabs(*value) <= 1e6 ? NULL : "is beyond a million; check the file";
}

static bool try_header(struct table *table, const char *line, char separator)
{
	char copy[4096];
	unsigned int seen;
	struct row row;

	snprintf(copy, sizeof(copy), "%s", line + strspn(line, " #"));
	split(copy, separator, &row);
	seen = read_header(&row, table->columns);
	table->width = row.count;
	if (__builtin_popcount(seen) == COLUMNS - 1 && *line != '#') {
		table->missing = column_names[__builtin_ctz(~seen)];
		table->partial_line = table->line;
	}
	return seen == ALL_COLUMNS;
}

/* A row with one bad cell counts, so that it is refused and not passed over as a title. */
static bool try_numbers(struct table *table, const char *line, char separator)
{
	size_t numbers = 0;
	char copy[4096];
	struct row row;
	double value;

	snprintf(copy, sizeof(copy), "%s", line);
	strip_comment(copy);
	split(copy, separator, &row);
	for (size_t i = 0; row.count == COLUMNS && i < COLUMNS; i++) {
		numbers += !read_number(row.cells[i], separator, &value);
		table->columns[i] = i;
	}
	table->width = row.count;
	return numbers >= (separator == ' ' ? COLUMNS : COLUMNS - 1);
}

/* Tries each separator, for a header or else for a first row of exactly four cells. */
static bool find_layout(struct table *table, const char *line, bool *is_header)
{
	for (const char *separator = ";\t,| "; *separator; separator++) {
		*is_header = try_header(table, line, *separator);
		if (*is_header || try_numbers(table, line, *separator)) {
			table->separator = *separator;
			return true;
		}
	}
	return false;
}

/* Returns 1 for a point, 0 for a row with none, or -1 after an error. */
static int read_row(struct table *table, char *line, struct panel35_touch_point *point)
{
	double values[COLUMNS];
	size_t repeated[COLUMNS];
	struct row row;

	strip_comment(line);
	split(line, table->separator, &row);
	if (row.count == 0 || read_header(&row, repeated) == ALL_COLUMNS)
		return 0;
	if (row.count > table->width)
		return cli_fail(
			table->cli, -1,
			"%s:%d: this row has %zu cells, not %zu; with decimal commas, part the cells by semicolons",
			table->path, table->line, row.count, table->width);
	for (size_t i = 0; i < COLUMNS; i++) {
		const char *cell =
			table->columns[i] < row.count ? row.cells[table->columns[i]] : "";
		const char *problem = *cell ? read_number(cell, table->separator, &values[i]) :
					      "is empty; give all four values";

		if (problem)
			return cli_fail(table->cli, -1, "%s:%d: %s \"%.40s\" %s", table->path,
					table->line, column_names[i], cell, problem);
	}
	*point = (struct panel35_touch_point){ values[0], values[1], values[2], values[3] };
	return 1;
}

int points_parse(struct cli *cli, const char *path, char *text, struct panel35_touch_point *points,
		 size_t *count)
{
	struct table table = { .cli = cli, .path = path };
	struct panel35_touch_point point;
	char *line;

	while ((line = strsep(&text, "\n"))) {
		bool is_header = false;
		int found;

		table.line++;
		line += strspn(line, " ");
		if (strncmp(line, "```", 3) == 0)
			continue; /* pasted from Markdown */
		if (!table.separator && !find_layout(&table, line, &is_header)) {
			/* A title is passed over, but a row that could not be read must not be. */
			if (*line && line[strspn(line, "0123456789.,;+- \t")] == '\0' &&
			    strpbrk(line, ",;\t") && strpbrk(line, "0123456789") &&
			    strlen(line) > 12)
				break;
			continue;
		}
		if (is_header)
			table.missing = NULL;
		if (table.missing)
			break;
		found = is_header ? 0 : read_row(&table, line, &point);
		if (found < 0)
			return EXIT_FAILED;
		if (found && *count == POINTS_MAX)
			return cli_fail(cli, EXIT_FAILED,
					"%s is over the limit of %d points; use fewer", path,
					POINTS_MAX);
		if (found)
			points[(*count)++] = point;
	}
	if (table.missing)
		return cli_fail(
			cli, EXIT_FAILED,
			"%s:%d: the header has no column %s; name all of raw_x, raw_y, x and y",
			path, table.partial_line, table.missing);
	if (!table.separator)
		return cli_fail(cli, EXIT_FAILED, "%s has no header; begin it with raw_x,raw_y,x,y",
				path);
	return EXIT_OK;
}
