/* SPDX-License-Identifier: MIT */
#include "fbpush/term/sieve.h"

#include <string.h>

#define ESCAPE '\033'
#define CANCEL '\030'
#define SUBSTITUTE '\032'
#define ARGUMENTS_MAX 16 /* libvterm has room for no more, and does not check */
#define DIGITS_MAX 5
#define REPEAT 'b'
#define NO_BREAK_SPACE 0xa0

static bool is_safe(const struct sieve *sieve)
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

/* libvterm takes U+0080 to U+009F to be -1 wide, and leaves its screen. They become spaces. */
static char without_high_controls(struct sieve *sieve, char byte)
{
	const unsigned char code = (unsigned char)byte;
	const bool is_control = sieve->follows_c2 && code < NO_BREAK_SPACE;

	if (code < 0x80)
		return byte;
	sieve->follows_c2 = code == 0xc2;
	return is_control ? (char)NO_BREAK_SPACE : byte;
}

static char *pass_plain(struct sieve *sieve, char byte, char *out)
{
	if (byte == '\n' && sieve->adds_returns)
		*out++ = '\r';
	*out++ = without_high_controls(sieve, byte);
	sieve->may_repeat = byte >= ' ' && byte <= '~';
	return out;
}

static char *end_sequence(struct sieve *sieve, char *out)
{
	if (sieve->sequence[1] != '[' || is_safe(sieve)) {
		memcpy(out, sieve->sequence, sieve->length);
		out += sieve->length;
	}
	sieve->length = 0;
	sieve->may_repeat = false;
	return out;
}

/* An escape has bytes up to '/' before its last; after a '[', also those up to '?'. */
static bool ends_sequence(const struct sieve *sieve, unsigned char byte)
{
	if (sieve->length == 2 && byte == '[')
		return false;
	return byte > (sieve->sequence[1] == '[' ? '?' : '/');
}

/* As in a terminal, a control character within a sequence acts at once, or cancels it. */
static char *pass_in_sequence(struct sieve *sieve, char byte, char *out)
{
	const unsigned char code = (unsigned char)byte;

	if (byte == CANCEL || byte == SUBSTITUTE || code > '~') {
		sieve->length = 0;
		return out;
	}
	if (code < ' ')
		return pass_plain(sieve, byte, out);
	if (sieve->length == SIEVE_SEQUENCE_MAX) {
		sieve->is_too_long = true;
		sieve->length--;
	}
	sieve->sequence[sieve->length++] = byte;
	return ends_sequence(sieve, code) ? end_sequence(sieve, out) : out;
}

size_t sieve_pass(struct sieve *sieve, const char *in, size_t size, char *out)
{
	char *end = out;

	for (size_t i = 0; i < size; i++) {
		if (in[i] == ESCAPE) {
			sieve->sequence[0] = ESCAPE;
			sieve->length = 1;
			sieve->is_too_long = false;
		} else if (sieve->length > 0) {
			end = pass_in_sequence(sieve, in[i], end);
		} else {
			end = pass_plain(sieve, in[i], end);
		}
	}
	return (size_t)(end - out);
}
