/* SPDX-License-Identifier: MIT */
#include "fbpush/term/sieve.h"

#include <string.h>
#include <utf8proc.h>

#define ESCAPE '\033'
#define CANCEL '\030'
#define SUBSTITUTE '\032'
#define ARGUMENTS_MAX 16 /* libvterm has room for no more, and does not check */
#define DIGITS_MAX 5
#define REPEAT 'b'
#define NO_BREAK_SPACE 0xa0

static bool is_safe_sequence(const struct sieve *sieve)
{
	size_t arguments = 1, digits = 0;

	if (sieve->is_too_long)
		return false;
	/* It repeats a character of no width for ever. */
	if (sieve->sequence[sieve->length - 1] == REPEAT && !sieve->may_repeat)
		return false;
	for (size_t i = 0; i < sieve->length; i++) {
		const char byte = sieve->sequence[i];

		arguments += byte == ';' || byte == ':';
		digits = byte >= '0' && byte <= '9' ? digits + 1 : 0;
		if (digits > DIGITS_MAX)
			return false;
	}
	return arguments <= ARGUMENTS_MAX;
}

/* libvterm takes U+0080 to U+009F to be -1 wide, and leaves its screen. */
static char *pass_plain(struct sieve *sieve, uint32_t code, char *out)
{
	if (code > '~' && code < NO_BREAK_SPACE)
		return out;
	if (code == '\n' && sieve->adds_returns)
		*out++ = '\r';
	if (code == '\a')
		sieve->is_in_string = false;
	sieve->may_repeat = code >= ' ' && code <= '~' && !sieve->is_in_string;
	return out + utf8proc_encode_char((int32_t)code, (uint8_t *)out);
}

/* libvterm lets these begin a sequence even as the last byte of a longer escape. */
static bool is_safe_escape(const struct sieve *sieve)
{
	return sieve->length == 2 || !strchr("[]P", sieve->sequence[sieve->length - 1]);
}

static char *end_sequence(struct sieve *sieve, char *out)
{
	const char kind = sieve->sequence[1];

	if (kind == '[' ? is_safe_sequence(sieve) : is_safe_escape(sieve)) {
		sieve->is_in_string = strchr("]PX^_", kind) != NULL;
		memcpy(out, sieve->sequence, sieve->length);
		out += sieve->length;
	}
	sieve->length = 0;
	sieve->may_repeat = false;
	return out;
}

/* An escape has bytes up to '/' before its last; after a '[', also those up to '?'. */
static bool ends_sequence(const struct sieve *sieve, uint32_t byte)
{
	if (sieve->length == 2 && byte == '[')
		return false;
	return byte > (sieve->sequence[1] == '[' ? '?' : '/');
}

/* As in a terminal, a control character within a sequence acts at once, or cancels it. */
static char *pass_in_sequence(struct sieve *sieve, uint32_t code, char *out)
{
	if (code == CANCEL || code == SUBSTITUTE || code > '~') {
		sieve->length = 0;
		return out;
	}
	if (code < ' ')
		return pass_plain(sieve, code, out);
	if (sieve->length == SIEVE_SEQUENCE_MAX) {
		sieve->is_too_long = true;
		sieve->length--;
	}
	sieve->sequence[sieve->length++] = (char)code;
	return ends_sequence(sieve, code) ? end_sequence(sieve, out) : out;
}

static char *pass_code(struct sieve *sieve, uint32_t code, char *out)
{
	if (code == ESCAPE) {
		sieve->sequence[0] = ESCAPE;
		sieve->length = 1;
		sieve->is_too_long = false;
		return out;
	}
	if (sieve->length > 0)
		return pass_in_sequence(sieve, code, out);
	return pass_plain(sieve, code, out);
}

size_t sieve_pass(struct sieve *sieve, const char *in, size_t size, char *out)
{
	char *end = out;

	for (size_t i = 0; i < size; i++) {
		uint32_t codes[UTF8_CODES_MAX];
		const size_t count = utf8_take(&sieve->utf8, in[i], codes);

		for (size_t j = 0; j < count; j++)
			end = pass_code(sieve, codes[j], end);
	}
	return (size_t)(end - out);
}
