// SPDX-License-Identifier: MIT
#include "fbpush/text/reader.h"

#include <string.h>
#include <utf8proc.h>

#include "util/word.h"

#define BELL 0x07
#define CANCEL 0x18
#define SUBSTITUTE 0x1a
#define ESCAPE 0x1b
#define STRING_END 0x9c
#define REPLACEMENT 0xfffd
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

static void end_character(struct reader *reader)
{
	int32_t code;

	if (reader->unfinished_count == 0)
		return;
	if (utf8proc_iterate(reader->unfinished, reader->unfinished_count, &code) < 0)
		code = REPLACEMENT;
	reader->unfinished_count = 0;
	reader->state = take_code(reader, (uint32_t)code);
}

static bool continues_character(uint8_t byte)
{
	return (byte & 0xc0) == 0x80;
}

void reader_take(struct reader *reader, const char *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		const uint8_t byte = (uint8_t)bytes[i];

		if (!continues_character(byte))
			end_character(reader);
		reader->unfinished[reader->unfinished_count++] = byte;
		if (reader->unfinished_count >= utf8proc_utf8class[reader->unfinished[0]])
			end_character(reader);
	}
}

void reader_end(struct reader *reader)
{
	end_character(reader);
}
