// SPDX-License-Identifier: MIT
/* Turns the text of one value into its member of struct board. */
#include <math.h>
#include <string.h>

#include "base/board-keys.h"
#include "util/number.h"
#include "util/word.h"

#define DATA_LINES_MAX 16
#define LINE_NUMBER_MAX 65535
#define RAW_UNITS_MAX 65535
#define PIXELS_MAX 65535
#define MILLIMETRES_MAX 1000
#define MULTIPLICATION_SIGN "\xc3\x97"

/* @id is a line's name or number. Returns whether it is either. */
static bool parse_line_id(const char *id, struct board_line *line)
{
	int64_t number;

	if (number_parse_int(id, &number) < 0)
		return *id && string_copy(line->name, sizeof(line->name), id);
	if (number < 0 || number > LINE_NUMBER_MAX)
		return false;
	line->number = (int32_t)number;
	return true;
}

/* "ID" or "CHIP:ID". A chip's label may have colons of its own. */
static bool parse_line_address(char *text, struct board_line *line)
{
	char *colon = strrchr(text, ':');

	if (!colon)
		return parse_line_id(text, line);
	*colon = '\0';
	string_copy(line->chip, sizeof(line->chip), word_trim(text));
	if (!parse_line_id(word_trim(colon + 1), line))
		return false;
	return line->chip[0] || line->name[0];
}

static int parse_line(struct ini_reader *reader, char *text, struct board_line *line)
{
	line->inverted = *text == '!';
	if (line->inverted)
		text++;
	text = ini_unquote(word_trim(text));
	if (!string_copy(line->text, sizeof(line->text), text))
		return ini_fail(reader,
				"\"%.60s\" is not a line; give a name, a number or chip:number",
				text);
	if (!parse_line_address(text, line))
		return ini_fail(reader,
				"\"%s\" is not a line; give a name, a number or chip:number",
				line->text);
	return 0;
}

static int parse_data_lines(struct ini_reader *reader, char *list, struct board *board)
{
	char unquoted[DATA_LINES_MAX * sizeof(board->lines[0].text)];
	int count = 0;
	char *item;

	/* Quotes may be round the whole list, or round each name that has a blank in it. */
	if (string_copy(unquoted, sizeof(unquoted), list))
		list = ini_unquote(unquoted);
	while ((item = word_next(&list))) {
		if (count < DATA_LINES_MAX) {
			int result = parse_line(reader, item, &board->lines[ROLE_DB0 + count]);

			if (result < 0)
				return result;
		}
		count++;
	}
	if (count != 8 && count != 16)
		return ini_fail(reader, "data has %d line%s; list 8 or 16, DB0 first", count,
				count == 1 ? "" : "s");
	board->bus.width = count;
	return 0;
}

static int fail_choice(struct ini_reader *reader, const struct key *key, const char *text)
{
	char all[128] = "";

	for (size_t i = 0; key->choices[i]; i++)
		string_append(all, sizeof(all), "%s%s", i ? ", " : "", key->choices[i]);
	return ini_fail(reader, "%s cannot be \"%.60s\"; use one of: %s", key->name, text, all);
}

static int parse_choice(struct ini_reader *reader, const struct key *key, const char *text,
			int32_t *value)
{
	for (int32_t i = 0; key->choices[i]; i++) {
		if (word_equal(text, key->choices[i])) {
			*value = i;
			return 0;
		}
	}
	return fail_choice(reader, key, text);
}

static int parse_listed_number(struct ini_reader *reader, const struct key *key, const char *text,
			       int32_t *value)
{
	int64_t typed, listed;

	if (number_parse_int(text, &typed) < 0)
		return fail_choice(reader, key, text);
	for (size_t i = 0; key->choices[i]; i++) {
		if (number_parse_int(key->choices[i], &listed) == 0 && typed == listed) {
			*value = (int32_t)typed;
			return 0;
		}
	}
	return fail_choice(reader, key, text);
}

/* The sign may be left out. */
static int parse_percent(const char *text, int64_t *number)
{
	size_t length = strcspn(text, " \t%");
	const char *rest = text + length + strspn(text + length, " \t");
	char digits[16] = "";

	if (length >= sizeof(digits) || (*rest && strcmp(rest, "%") != 0))
		return -EINVAL;
	memcpy(digits, text, length);
	return number_parse_int(digits, number);
}

static int parse_number(struct ini_reader *reader, const struct key *key, const char *text,
			int32_t *value)
{
	static const struct {
		enum unit unit;
		const char *hint;
	} kinds[] = {
		[KEY_NUMBER] = { .hint = "" },
		[KEY_HERTZ] = { .unit = UNIT_HERTZ, .hint = " Hz, or one like 6.4MHz" },
		[KEY_NANOSECONDS] = { .unit = UNIT_NANOSECONDS, .hint = " nanoseconds" },
		[KEY_MICROSECONDS] = { .unit = UNIT_MICROSECONDS, .hint = " microseconds" },
		[KEY_MILLISECONDS] = { .unit = UNIT_MILLISECONDS, .hint = " milliseconds" },
		[KEY_SECONDS] = { .unit = UNIT_SECONDS, .hint = " seconds" },
		[KEY_PERCENT] = { .hint = " percent" },
	};
	int64_t number;
	int result;

	if (key->type == KEY_NUMBER)
		result = number_parse_int(text, &number);
	else if (key->type == KEY_PERCENT)
		result = parse_percent(text, &number);
	else
		result = number_parse_quantity(text, kinds[key->type].unit, &number);
	if (result < 0 || number < key->min || number > key->max)
		return ini_fail(reader,
				"%s cannot be \"%.60s\"; give a whole number from %d to %d%s",
				key->name, text, key->min, key->max, kinds[key->type].hint);
	*value = (int32_t)number;
	return 0;
}

static int parse_flag(struct ini_reader *reader, const struct key *key, const char *text,
		      int32_t *value)
{
	int flag = word_to_bool(text);

	if (flag < 0)
		return ini_fail(reader, "%s cannot be \"%.60s\"; use yes or no", key->name, text);
	*value = flag;
	return 0;
}

static int parse_axes(struct ini_reader *reader, const struct key *key, char *list, int32_t *axes)
{
	char *item;

	while ((item = word_next(&list))) {
		if (word_equal(item, "x"))
			*axes |= INVERT_X;
		else if (word_equal(item, "y"))
			*axes |= INVERT_Y;
		else if (word_equal(item, "xy") || word_equal(item, "both"))
			*axes |= INVERT_X | INVERT_Y;
		else if (!word_equal(item, "none") && word_to_bool(item) != 0)
			return ini_fail(reader, "%s cannot be \"%.60s\"; use x, y, xy or none",
					key->name, item);
	}
	return 0;
}

/* Cuts @list into exactly two words. */
static bool split_in_two(char *list, char **first, char **second)
{
	*first = word_next(&list);
	*second = word_next(&list);
	return *first && *second && !word_next(&list);
}

/* A size such as 4096, or both ends such as 200-3900. */
static bool parse_extent(char *text, struct range *range)
{
	char *dash = strchr(text, '-');
	int64_t low = 0, high;

	if (dash) {
		*dash = '\0';
		if (number_parse_int(text, &low) < 0 || number_parse_int(dash + 1, &high) < 0)
			return false;
	} else {
		if (number_parse_int(text, &high) < 0)
			return false;
		high--;
	}
	*range = (struct range){ .min = (int32_t)low, .max = (int32_t)high };
	return low >= 0 && low < high && high <= RAW_UNITS_MAX;
}

/* Whether @at, within @text, is the x of a number's 0x. */
static bool is_hex_prefix(const char *text, const char *at)
{
	if (at == text || at[-1] != '0')
		return false;
	return at - 1 == text || strchr(" \t,-", at[-2]);
}

static int parse_range(struct ini_reader *reader, char *list, struct range range[2])
{
	char *x, *y;

	for (char *c = list; *c; c++)
		if (to_lower(*c) == 'x' && !is_hex_prefix(list, c))
			*c = ' ';
	if (!split_in_two(list, &x, &y) || !parse_extent(x, &range[0]) ||
	    !parse_extent(y, &range[1]))
		return ini_fail(
			reader,
			"range needs both axes; write 320x240, or their ends as 200-3900, 250-3800");
	return 0;
}

static void blank_out(char *text, const char *unwanted)
{
	char *found;

	while ((found = strcasestr(text, unwanted)))
		memset(found, ' ', strlen(unwanted));
}

/* Two decimals, as in "800x480" or "95.04 mm x 53.86 mm". So the x is never that of hex. */
static bool parse_pair(const char *text, const char *unit, double *width, double *height)
{
	char copy[64], *first, *second;

	if (!string_copy(copy, sizeof(copy), text))
		return false;
	blank_out(copy, unit);
	blank_out(copy, "x");
	blank_out(copy, "*");
	blank_out(copy, MULTIPLICATION_SIGN);
	return split_in_two(copy, &first, &second) && number_parse_real(first, width) == 0 &&
	       number_parse_real(second, height) == 0;
}

static bool is_pixel_count(const struct key *key, double value)
{
	return value >= key->min && value <= PIXELS_MAX && value == floor(value);
}

static int parse_pixels(struct ini_reader *reader, const struct key *key, const char *text,
			struct size *size)
{
	double width, height;

	if (!parse_pair(text, "px", &width, &height) || !is_pixel_count(key, width) ||
	    !is_pixel_count(key, height))
		return ini_fail(
			reader,
			"%s cannot be \"%.60s\"; give whole pixels across and down, such as %s",
			key->name, text, key->min ? "480x272" : "0x20");
	*size = (struct size){ .width = (int)width, .height = (int)height };
	return 0;
}

static int parse_millimetres(struct ini_reader *reader, const char *text, struct size *size_um)
{
	double width, height;

	/* "95,04" alone could be two sizes, or one with a decimal comma. */
	if (strchr(text, ',') || !parse_pair(text, "mm", &width, &height) ||
	    fmin(width, height) < 1 || fmax(width, height) > MILLIMETRES_MAX)
		return ini_fail(
			reader,
			"size-mm cannot be \"%.60s\"; give the width and height from 1 to %d, with decimal points, such as 95.04x53.86",
			text, MILLIMETRES_MAX);
	*size_um = (struct size){ .width = (int)lround(width * 1000),
				  .height = (int)lround(height * 1000) };
	return 0;
}

int board_store_value(struct ini_reader *reader, const struct key *key, struct board *board)
{
	void *member = (char *)board + key->offset;
	char *text;

	if (key->type == KEY_DATA_LINES)
		return parse_data_lines(reader, reader->value, board);
	text = ini_unquote(reader->value);
	if (!*text)
		return ini_fail(reader, "%s has no value; give one, or remove the line", key->name);
	switch (key->type) {
	case KEY_TEXT:
		if (!string_copy(member, key->size, text))
			return ini_fail(reader, "%s is too long; keep it to %zu bytes", key->name,
					key->size - 1);
		return 0;
	case KEY_BOOL:
		return parse_flag(reader, key, text, member);
	case KEY_LISTED_NUMBER:
		return parse_listed_number(reader, key, text, member);
	case KEY_CHOICE:
		return parse_choice(reader, key, text, member);
	case KEY_LINE:
		return parse_line(reader, text, &board->lines[key->role]);
	case KEY_AXES:
		return parse_axes(reader, key, text, member);
	case KEY_RANGE:
		return parse_range(reader, text, member);
	case KEY_PIXELS:
		return parse_pixels(reader, key, text, member);
	case KEY_MILLIMETRES:
		return parse_millimetres(reader, text, member);
	default:
		return parse_number(reader, key, text, member);
	}
}
