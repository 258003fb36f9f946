// SPDX-License-Identifier: MIT
/* The text from which panel-mipi-dbi's firmware is made, which is also that of [start-up]. */
#include <string.h>

#include "base/start-up-read.h"
#include "util/number.h"
#include "util/word.h"

/* The firmware's own tool takes Python's numbers, so also 0b101, 0o17 and 1_0. */
static int parse_python_number(const char *text, int64_t *number)
{
	char plain[24] = "";
	size_t length = 0;
	int base;
	char *end;

	for (; *text; text++) {
		if (length == sizeof(plain) - 1)
			return -EINVAL;
		if (*text != '_' || length == 0)
			plain[length++] = to_lower(*text);
	}
	if (number_parse_int(plain, number) == 0)
		return 0;
	if (plain[0] != '0' || (plain[1] != 'b' && plain[1] != 'o') || !is_digit(plain[2]))
		return -EINVAL;
	base = plain[1] == 'b' ? 2 : 8;
	*number = strtoll(plain + 2, &end, base);
	return *end ? -EINVAL : 0;
}

static int parse_command(const struct ini_reader *reader, char *words, struct start_up *list)
{
	/* The opcode, and one parameter more than the list will take. */
	uint8_t bytes[1 + UINT8_MAX + 1];
	size_t count = 0;
	const char *word;

	while (count < sizeof(bytes) && (word = word_next(&words))) {
		int64_t number;

		if (parse_python_number(word, &number) < 0 || number < 0 || number > UINT8_MAX)
			return ini_fail(
				reader,
				"\"%.40s\" is not a byte; write a number from 0 to 255, or hex such as 0xB8",
				word);
		bytes[count++] = (uint8_t)number;
	}
	if (count == 0)
		return ini_fail(reader, "this command is empty; write command OP BYTE...");
	return start_up_add_record(reader, list, bytes[0], bytes + 1, count - 1);
}

static int parse_delay(const struct ini_reader *reader, char *words, struct start_up *list)
{
	const char *text = word_trim(words);
	int64_t delay_ms;
	int result = number_parse_quantity(text, UNIT_MILLISECONDS, &delay_ms);

	if (result < 0)
		result = parse_python_number(text, &delay_ms);
	if (result < 0 || delay_ms < 0)
		return ini_fail(reader, "delay cannot be \"%.40s\"; give whole milliseconds", text);
	return start_up_add_delay(reader, list, delay_ms);
}

int start_up_read_statement(const struct ini_reader *reader, struct start_up *list)
{
	char *words = reader->statement;
	const char *keyword;

	/* In this syntax a comment needs no blank beside it. */
	words[strcspn(words, "#")] = '\0';
	keyword = word_next(&words);
	if (!keyword)
		return 0;
	if (word_equal(keyword, "command"))
		return parse_command(reader, words, list);
	if (word_equal(keyword, "delay"))
		return parse_delay(reader, words, list);
	return ini_fail(reader,
			"\"%.40s\" is no start-up step; write command OP BYTE... or delay MS",
			keyword);
}

int start_up_read_text(struct ini_reader *reader, struct start_up *list)
{
	int result;

	reader->reads_statements = true;
	while ((result = ini_next(reader)) > 0) {
		if (reader->statement)
			result = start_up_read_statement(reader, list);
		else if (!word_equal(reader->section, "start-up"))
			result = ini_fail(
				reader,
				"a start-up file has only commands and delays; remove [%.40s]",
				reader->section);
		if (result < 0)
			return result;
	}
	return result;
}
