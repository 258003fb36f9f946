// SPDX-License-Identifier: MIT
/*
 * fbtft's `init`, alone or within an overlay, a modprobe line or a driver's source. It is either
 * cells (0x10000b0 0x00 0x20000ff), or the older list with marks (-1,0xb0,0x00,-2,255,-3).
 */
#include <string.h>
#include <strings.h>

#include "base/start-up-read.h"
#include "util/word.h"

#define SPACES " \t\n"
#define SEPARATORS SPACES ",<>{\"'\\"
#define ENDS ";}"

/* The top half of a cell says what the bottom half is. */
enum cell_kind { CELL_PARAMETER = 0, CELL_COMMAND = 0x100, CELL_DELAY = 0x200 };
enum mark { MARK_COMMAND = -1, MARK_DELAY = -2, MARK_END = -3 };

struct scanner {
	struct ini_reader *reader; /* its line is that of the last number */
	const char *next;
	int line; /* of `next` */
	int base; /* for strtoll() */
	bool in_brackets;
	char word[41]; /* the last number, as it is written */
	int64_t number;
};

static int line_of(const char *text, const char *place)
{
	int line = 1;

	for (; text < place; text++)
		line += *text == '\n';
	return line;
}

static bool begins(const char *text, const char *start)
{
	return strncasecmp(text, start, strlen(start)) == 0;
}

/* Where the comment that begins at @text ends: @text itself if there is none, NULL if never. */
static char *end_of_comment(char *text)
{
	char *closing;

	if (begins(text, "#address-cells") || begins(text, "#size-cells"))
		return text;
	if (*text == '#' || begins(text, "//"))
		return text + strcspn(text, "\n");
	if (!begins(text, "/*"))
		return text;
	closing = strstr(text + 2, "*/");
	return closing ? closing + 2 : NULL;
}

/* Lines keep their numbers. Returns a comment that is not closed, or NULL. */
static const char *blank_comments(char *text)
{
	while (*text) {
		const char *end = end_of_comment(text);

		if (!end)
			return text;
		if (end == text)
			text++;
		for (; text < end; text++)
			if (*text != '\n')
				*text = ' ';
	}
	return NULL;
}

static bool has_statements(const char *text)
{
	for (text += strspn(text, SPACES); *text; text += strspn(text, SPACES)) {
		if (begins(text, "command ") || begins(text, "command\t"))
			return true;
		text += strcspn(text, "\n");
	}
	return false;
}

static bool is_name_character(char c)
{
	return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || is_digit(c) || c == '_' || c == '-';
}

/* The "=" after the next `init`, or after a driver's `default_init_sequence[]`. Or NULL. */
static const char *find_assignment(const char *text, const char *from)
{
	for (const char *name = from; *name; name++) {
		const char *after;

		if (begins(name, "init_sequence[]"))
			after = name + strlen("init_sequence[]");
		else if (begins(name, "init") && (name == text || !is_name_character(name[-1])))
			after = name + strlen("init");
		else
			continue;
		after += strspn(after, SPACES);
		if (*after == '=')
			return after;
	}
	return NULL;
}

static bool is_bare_list(const char *text)
{
	text += strspn(text, SEPARATORS);
	return is_digit(*text) || (*text == '-' && is_digit(text[1]));
}

static void skip_separators(struct scanner *scanner)
{
	for (; *scanner->next && strchr(SEPARATORS, *scanner->next); scanner->next++) {
		if (*scanner->next == '\n')
			scanner->line++;
		if (*scanner->next == '<' || *scanner->next == '>')
			scanner->in_brackets = *scanner->next == '<';
	}
}

/* Returns 1, or 0 at the end of the list. */
static int next_number(struct scanner *scanner)
{
	size_t length;
	char *end;

	skip_separators(scanner);
	length = strcspn(scanner->next, SEPARATORS ENDS);
	if (length == 0 && scanner->in_brackets)
		return ini_fail(scanner->reader,
				"init ends without its \">\"; check that all of it was copied");
	if (length == 0)
		return 0;
	scanner->reader->line = scanner->line;
	scanner->word[0] = '\0';
	strncat(scanner->word, scanner->next, MIN(length, sizeof(scanner->word) - 1));
	scanner->number = strtoll(scanner->next, &end, scanner->base);
	scanner->next += length;
	if (end != scanner->next)
		return ini_fail(scanner->reader,
				"\"%s\" in init is not a number; write one such as 0x2C",
				scanner->word);
	return 1;
}

static int add_value(struct scanner *scanner, enum cell_kind kind, int64_t value,
		     struct start_up *list)
{
	if (kind == CELL_DELAY)
		return start_up_add_delay(scanner->reader, list, value);
	if (value > UINT8_MAX)
		return ini_fail(
			scanner->reader,
			"%s in init holds more than a byte; check that the list is for a chip with 8-bit commands",
			scanner->word);
	if (kind == CELL_COMMAND)
		return start_up_add_command(scanner->reader, list, (uint8_t)value);
	return start_up_add_parameter(scanner->reader, list, (uint8_t)value);
}

static int read_cells(struct scanner *scanner, struct start_up *list)
{
	int result;

	while ((result = next_number(scanner)) > 0) {
		int64_t kind = scanner->number / 0x10000;

		if (scanner->number < 0 ||
		    (kind != CELL_PARAMETER && kind != CELL_COMMAND && kind != CELL_DELAY))
			return ini_fail(
				scanner->reader,
				"%s is no cell of init; write a command as 0x10000OP, a delay as 0x20000MS, or a byte",
				scanner->word);
		result = add_value(scanner, (enum cell_kind)kind, scanner->number % 0x10000, list);
		if (result < 0)
			return result;
	}
	return result;
}

/* Other options may follow the end, but more numbers would be steps that are never sent. */
static int check_nothing_follows(struct scanner *scanner)
{
	if (!is_bare_list(scanner->next))
		return 0;
	return ini_fail(scanner->reader, "init goes on after -3; keep that for its end");
}

static int read_marked(struct scanner *scanner, struct start_up *list)
{
	enum cell_kind kind = CELL_PARAMETER; /* of the next number */
	int result;

	while ((result = next_number(scanner)) > 0) {
		if (scanner->number >= 0) {
			result = add_value(scanner, kind, scanner->number, list);
			if (result < 0)
				return result;
			kind = CELL_PARAMETER;
		} else if (kind != CELL_PARAMETER || scanner->number < MARK_END) {
			return ini_fail(
				scanner->reader,
				"%s is out of place in init; write -1,OP,BYTE... or -2,MS, and -3 at the end",
				scanner->word);
		} else if (scanner->number == MARK_END) {
			return check_nothing_follows(scanner);
		} else {
			kind = scanner->number == MARK_COMMAND ? CELL_COMMAND : CELL_DELAY;
		}
	}
	if (result < 0)
		return result;
	return ini_fail(scanner->reader,
			"init ends without its -3; check that all of it was copied");
}

/* `fdtget -t x` leaves out the 0x. A first cell then has seven digits, and in decimal eight. */
static bool is_bare_hex(const char *first)
{
	const char *digits = first + strspn(first, "0");

	return is_digit(*digits) && strcspn(digits, SEPARATORS ENDS) == strlen("10000b0");
}

static int read_list(struct ini_reader *reader, const char *start, struct start_up *list)
{
	struct scanner scanner = {
		.reader = reader,
		.next = start,
		.line = line_of(reader->rest, start),
	};

	reader->line = scanner.line;
	skip_separators(&scanner);
	if (*scanner.next == '-')
		return read_marked(&scanner, list);
	if (is_bare_hex(scanner.next))
		scanner.base = 16;
	return read_cells(&scanner, list);
}

static int fail_at(struct ini_reader *reader, const char *place, const char *message)
{
	reader->line = line_of(reader->rest, place);
	return ini_fail(reader, "%s", message);
}

int start_up_read_fbtft(struct ini_reader *reader, struct start_up *list)
{
	const char *text = reader->rest;
	const char *open_comment = blank_comments(reader->rest);
	const char *equals = find_assignment(text, text);
	const char *second = equals ? find_assignment(text, equals) : NULL;
	int result;

	if (has_statements(text))
		return 0;
	if (open_comment)
		return fail_at(reader, open_comment, "this comment has no end; close it with */");
	if (second)
		return fail_at(reader, second, "this is a second init; keep only your panel's");
	if (!equals && strstr(text, "compatible"))
		return ini_fail(
			reader,
			"this device tree has no init, so its driver's own list is used; do without a start-up file");
	if (!equals && !is_bare_list(text))
		return 0;
	result = read_list(reader, equals ? equals + 1 : text, list);
	return result < 0 ? result : 1;
}
