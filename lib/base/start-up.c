// SPDX-License-Identifier: MIT
#include "base/start-up.h"

#include <string.h>

#include "util/hash.h"
#include "util/number.h"
#include "util/word.h"

static int parse_byte(struct ini_reader *reader, const char *text, uint8_t *byte)
{
	int64_t number;

	if (number_parse_int(text, &number) < 0 || number < 0 || number > UINT8_MAX)
		return ini_fail(
			reader,
			"\"%.40s\" is not a byte; write a number from 0 to 255, or hex such as 0xB8",
			text);
	*byte = (uint8_t)number;
	return 0;
}

static int parse_command(struct ini_reader *reader, char *words, struct start_up *list,
			 struct start_up_step *step)
{
	const char *word = word_next(&words);
	int result;

	if (!word)
		return ini_fail(reader, "this command is empty; write command OP BYTE...");
	result = parse_byte(reader, word, &step->opcode);
	if (result < 0)
		return result;
	step->action = START_UP_COMMAND;
	step->offset = (uint16_t)list->byte_count;
	while ((word = word_next(&words))) {
		if (step->count == UINT8_MAX)
			return ini_fail(
				reader,
				"a command has at most %d parameters; check for a lost line break",
				UINT8_MAX);
		if (list->byte_count == START_UP_BYTES_MAX)
			return ini_fail(
				reader,
				"the start-up list is over its limit of %d parameters; shorten it",
				START_UP_BYTES_MAX);
		result = parse_byte(reader, word, &list->bytes[list->byte_count]);
		if (result < 0)
			return result;
		list->byte_count++;
		step->count++;
	}
	return 0;
}

static int64_t total_delay_ms(const struct start_up *list)
{
	int64_t total = 0;

	for (size_t i = 0; i < list->step_count; i++)
		total += list->steps[i].delay_ms;
	return total;
}

static int parse_delay(struct ini_reader *reader, char *words, const struct start_up *list,
		       struct start_up_step *step)
{
	const char *text = word_trim(words);
	int64_t delay_ms;

	if (number_parse_quantity(text, UNIT_MILLISECONDS, &delay_ms) < 0 || delay_ms < 0)
		return ini_fail(reader, "delay cannot be \"%.40s\"; give whole milliseconds", text);
	if (delay_ms > START_UP_DELAY_MAX_MS - total_delay_ms(list))
		return ini_fail(reader,
				"the delays come to more than their limit of %d ms; shorten them",
				START_UP_DELAY_MAX_MS);
	step->action = START_UP_DELAY;
	step->delay_ms = (uint16_t)delay_ms;
	return 0;
}

int start_up_add(struct ini_reader *reader, struct start_up *list)
{
	struct start_up_step step = { .line = reader->line };
	char *words = reader->statement;
	const char *keyword;
	int result;

	/* In this syntax a comment needs no blank beside it. */
	words[strcspn(words, "#")] = '\0';
	keyword = word_next(&words);
	if (!keyword)
		return 0;
	if (list->step_count == START_UP_STEPS_MAX)
		return ini_fail(reader,
				"the start-up list is over its limit of %d steps; shorten it",
				START_UP_STEPS_MAX);
	if (word_equal(keyword, "command"))
		result = parse_command(reader, words, list, &step);
	else if (word_equal(keyword, "delay"))
		result = parse_delay(reader, words, list, &step);
	else
		result = ini_fail(
			reader,
			"\"%.40s\" is no start-up step; write command OP BYTE... or delay MS",
			keyword);
	if (result < 0)
		return result;
	list->steps[list->step_count++] = step;
	return 0;
}

int start_up_load(struct log *log, const char *path, struct start_up *list)
{
	_cleanup_(free_text) char *text = NULL;
	struct ini_reader reader = { .log = log, .path = path, .reads_statements = true };
	int result = ini_load(log, path, &text);

	if (result < 0)
		return result;
	reader.rest = text;
	while ((result = ini_next(&reader)) > 0) {
		if (reader.statement)
			result = start_up_add(&reader, list);
		else if (!word_equal(reader.section, "start-up"))
			result = ini_fail(
				&reader,
				"a start-up file has only commands and delays; remove [%.40s]",
				reader.section);
		if (result < 0)
			return result;
	}
	return result;
}

uint64_t start_up_hash(uint64_t hash, const struct start_up *list)
{
	for (size_t i = 0; i < list->step_count; i++) {
		const struct start_up_step *step = &list->steps[i];
		const uint32_t head[] = { step->action, step->delay_ms, step->opcode, step->count };

		hash = hash_bytes(hash, head, sizeof(head));
	}
	return hash_bytes(hash, list->bytes, list->byte_count);
}
