// SPDX-License-Identifier: MIT
/* Turns the text of one value into its member of struct board. */
#include <string.h>

#include "base/board-keys.h"
#include "util/number.h"
#include "util/word.h"

static int parse_line(struct ini_reader *reader, char *text, struct board_line *line)
{
	char *colon, *id;
	int64_t number;

	line->inverted = *text == '!';
	text = ini_unquote(word_trim(text + line->inverted));
	if (!*text || !word_copy(line->text, sizeof(line->text), text))
		return ini_fail(reader,
				"\"%.60s\" is not a line; give a name, a number or chip:number",
				text);
	colon = strrchr(text, ':');
	id = colon ? word_trim(colon + 1) : text;
	if (colon) {
		*colon = '\0';
		word_copy(line->chip, sizeof(line->chip), word_trim(text));
	}
	if (number_parse_int(id, &number) == 0) {
		line->number = (int32_t)CLAMP(number, -1, 65536);
		if (number >= 0 && number <= 65535 && (!colon || line->chip[0]))
			return 0;
	} else if (*id && word_copy(line->name, sizeof(line->name), id)) {
		return 0;
	}
	return ini_fail(reader, "\"%s\" is not a line; give a name, a number or chip:number",
			line->text);
}

static int parse_data_lines(struct ini_reader *reader, char *list, struct board *board)
{
	char unquoted[16 * sizeof(board->lines[0].text)];
	int count = 0, result;
	char *item;

	/* Quotes may be round the whole list, or round each name that has a blank in it. */
	if (word_copy(unquoted, sizeof(unquoted), list))
		list = ini_unquote(unquoted);
	for (; (item = word_next(&list)); count++) {
		result = count < 16 ? parse_line(reader, item, &board->lines[ROLE_DB0 + count]) : 0;
		if (result < 0)
			return result;
	}
	if (count != 8 && count != 16)
		return ini_fail(reader, "data has %d line%s; list 8 or 16, DB0 first", count,
				count == 1 ? "" : "s");
	board->bus.width = count;
	return 0;
}

static int parse_choice(struct ini_reader *reader, const struct key *key, const char *text,
			int32_t *value)
{
	char choices[96], *rest = choices, *choice;
	int64_t typed, listed;

	word_copy(choices, sizeof(choices), key->choices);
	for (int32_t i = 0; (choice = word_next(&rest)); i++) {
		if (key->type == KEY_CHOICE && word_equal(text, choice)) {
			*value = i;
			return 0;
		}
		if (key->type == KEY_LISTED_NUMBER && number_parse_int(text, &typed) == 0 &&
		    number_parse_int(choice, &listed) == 0 && typed == listed) {
			*value = (int32_t)typed;
			return 0;
		}
	}
	return ini_fail(reader, "%s cannot be \"%.60s\"; use one of: %s", key->name, text,
			key->choices);
}

static int parse_number(struct ini_reader *reader, const struct key *key, const char *text,
			int32_t *value)
{
	static const struct {
		enum unit unit;
		char hint[32];
	} kinds[] = {
		[KEY_HERTZ] = { UNIT_HERTZ, " Hz, or one like 6.4MHz" },
		[KEY_NANOSECONDS] = { UNIT_NANOSECONDS, " nanoseconds" },
		[KEY_MICROSECONDS] = { UNIT_MICROSECONDS, " microseconds" },
		[KEY_SECONDS] = { UNIT_SECONDS, " seconds" },
	};
	int64_t number;
	int result = key->type == KEY_NUMBER ?
			     number_parse_int(text, &number) :
			     number_parse_quantity(text, kinds[key->type].unit, &number);

	if (result < 0 || number < key->min || number > key->max)
		return ini_fail(reader,
				"%s cannot be \"%.60s\"; give a whole number from %d to %d%s",
				key->name, text, key->min, key->max, kinds[key->type].hint);
	*value = (int32_t)number;
	return 0;
}

static int parse_axes(struct ini_reader *reader, char *list, int32_t *axes)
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
			return ini_fail(reader, "invert cannot be \"%.60s\"; use x, y, xy or none",
					item);
	}
	return 0;
}

/* A size such as 4096, or both ends such as 200-3900. */
static bool parse_extent(char *text, struct range *range)
{
	char *dash = strchr(text, '-');
	int64_t low = 0, high;

	if (dash)
		*dash = '\0';
	if ((dash && number_parse_int(text, &low) < 0) ||
	    number_parse_int(dash ? dash + 1 : text, &high) < 0)
		return false;
	high -= !dash;
	*range = (struct range){ (int32_t)low, (int32_t)high };
	return low >= 0 && low < high && high <= 65535;
}

static int parse_range(struct ini_reader *reader, char *list, struct range *range)
{
	char *x, *y;

	/* An x parts the axes, unless it is the one in a number's 0x. */
	for (char *c = list; *c; c++)
		if (to_lower(*c) == 'x' &&
		    !(c > list && c[-1] == '0' && (c - 1 == list || strchr(" \t,-", c[-2]))))
			*c = ' ';
	x = word_next(&list);
	y = word_next(&list);
	if (!x || !y || word_next(&list) || !parse_extent(x, &range[0]) ||
	    !parse_extent(y, &range[1]))
		return ini_fail(
			reader,
			"range needs both axes; write 320x240, or their ends as 200-3900, 250-3800");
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
	switch ((enum key_type)key->type) {
	case KEY_TEXT:
		if (!word_copy(member, (size_t)key->max, text))
			return ini_fail(reader, "%s is too long; keep it to %d bytes", key->name,
					key->max - 1);
		return 0;
	case KEY_BOOL:
		*(int32_t *)member = word_to_bool(text);
		if (*(int32_t *)member < 0)
			return ini_fail(reader, "%s cannot be \"%.60s\"; use yes or no", key->name,
					text);
		return 0;
	case KEY_LISTED_NUMBER:
	case KEY_CHOICE:
		return parse_choice(reader, key, text, member);
	case KEY_LINE:
		return parse_line(reader, text, &board->lines[key->offset]);
	case KEY_AXES:
		return parse_axes(reader, text, member);
	case KEY_RANGE:
		return parse_range(reader, text, member);
	default:
		return parse_number(reader, key, text, member);
	}
}
