// SPDX-License-Identifier: MIT
#include "fbpush/text/reader.h"

#include <string.h>

#include "util/word.h"

#define BELL 0x07
#define CANCEL 0x18
#define SUBSTITUTE 0x1a
#define ESCAPE 0x1b
#define STRING_END 0x9c
#define PARAMETER_MAX 9999

static void put(struct reader *reader, uint32_t code)
{
	transcript_put(&reader->transcript, code, pen_look(&reader->pen));
}

static enum reader_state take_escape(struct reader *reader, char byte)
{
	if (byte <= '/')
		return IN_LONG_ESCAPE;
	if (reader->state == IN_LONG_ESCAPE)
		return IN_TEXT;
	if (byte != '[')
		return strchr("]PX^_k", byte) ? IN_STRING : IN_TEXT;
	reader->parameters = (struct parameters){ .count = 1 };
	return IN_SEQUENCE;
}

/* A meter of progress draws its line again with the last two. */
static void obey_sequence(struct reader *reader, char last)
{
	const int first = reader->parameters.values[0];

	if (last == 'm')
		pen_change(&reader->pen, &reader->parameters);
	else if (last == 'K' && first <= ERASE_LINE)
		transcript_erase(&reader->transcript, (enum erasure)first);
	else if (last == 'G' && first <= 1)
		put(reader, '\r');
}

static enum reader_state take_sequence(struct reader *reader, char byte)
{
	struct parameters *parameters = &reader->parameters;
	int *value = &parameters->values[parameters->count - 1];

	if (byte >= '@') {
		obey_sequence(reader, byte);
		return IN_TEXT;
	}
	if (is_digit(byte)) {
		*value = MIN(*value * 10 + (byte - '0'), PARAMETER_MAX);
		return IN_SEQUENCE;
	}
	if ((byte != ';' && byte != ':') || parameters->count == PARAMETERS_MAX)
		return IN_UNKNOWN_SEQUENCE;
	parameters->follows_colon[parameters->count++] = byte == ':';
	return IN_SEQUENCE;
}

/* Returns the next state. As in a terminal, a control character within a sequence acts at once. */
static enum reader_state take_code(struct reader *reader, uint32_t code)
{
	if (code == ESCAPE)
		return IN_ESCAPE;
	if (code == CANCEL || code == SUBSTITUTE)
		return IN_TEXT;
	if (reader->state == IN_STRING)
		return code == BELL || code == STRING_END ? IN_TEXT : IN_STRING;
	if (reader->state == IN_TEXT || code < ' ' || code > '~') {
		put(reader, code);
		return code < ' ' ? reader->state : IN_TEXT;
	}
	if (reader->state == IN_UNKNOWN_SEQUENCE)
		return code >= '@' ? IN_TEXT : IN_UNKNOWN_SEQUENCE;
	if (reader->state == IN_SEQUENCE)
		return take_sequence(reader, (char)code);
	return take_escape(reader, (char)code);
}

void reader_take(struct reader *reader, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		uint32_t codes[UTF8_CODES_MAX];
		const size_t count = utf8_take(&reader->utf8, bytes[i], codes);

		for (size_t j = 0; j < count; j++)
			reader->state = take_code(reader, codes[j]);
	}
}

void reader_end(struct reader *reader)
{
	uint32_t code;

	if (utf8_end(&reader->utf8, &code) > 0)
		take_code(reader, code);
}
