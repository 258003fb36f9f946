// SPDX-License-Identifier: MIT
#include "util/text.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "util/word.h"

enum encoding { UTF8, UTF16_LITTLE, UTF16_BIG };

/* Without a mark, UTF-16 shows in the zero halves of the first characters. */
static enum encoding detect_encoding(const uint8_t *bytes, size_t size)
{
	if (size >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe)
		return UTF16_LITTLE;
	if (size >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff)
		return UTF16_BIG;
	if (size >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
		return UTF16_LITTLE;
	if (size >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
		return UTF16_BIG;
	return UTF8;
}

static size_t put_utf8(uint8_t *out, uint32_t code)
{
	static const uint8_t lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	size_t tail = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	for (size_t i = tail; i > 0; i--, code >>= 6)
		out[i] = (uint8_t)(0x80 | (code & 0x3f));
	out[0] = (uint8_t)(lead[tail] | code);
	return tail + 1;
}

/* Not iconv: small systems leave out its modules, and it would load one at run time. */
static size_t from_utf16(uint8_t *out, const uint8_t *bytes, size_t size, enum encoding encoding)
{
	size_t high = encoding == UTF16_LITTLE, used = 0;
	uint32_t pending = 0;

	for (size_t i = 0; i + 1 < size; i += 2) {
		uint32_t code = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];

		if ((code & 0xfc00) == 0xd800) {
			pending = code;
			continue;
		}
		if ((code & 0xfc00) == 0xdc00 && pending)
			code = 0x10000 + ((pending & 0x3ff) << 10 | (code & 0x3ff));
		pending = 0;
		used += put_utf8(out + used, code);
	}
	return used;
}

static void make_plain(char *text)
{
	static const struct {
		char from[4], to;
	} plain[] = {
		{ "\r\r\n", '\n' },	  { "\r\n", '\n' },	   { "\r", '\n' },
		{ "\f", '\n' },		  { "\x1a", '\0' }, /* DOS end of file */
		{ "\xef\xbb\xbf", '\0' }, /* byte-order mark */
		{ "\xe2\x80\x8b", '\0' }, /* zero-width space */
		{ "\xc2\xa0", ' ' },	  { "\xe2\x80\xaf", ' ' }, { "\xe2\x80\x89", ' ' },
		{ "\xe2\x80\x9c", '"' },  { "\xe2\x80\x9d", '"' }, { "\xe2\x80\x98", '\'' },
		{ "\xe2\x80\x99", '\'' }, { "\xe2\x88\x92", '-' }, { "\xe2\x80\x93", '-' },
	};
	char *to = text;

	while (*text) {
		size_t i = *text >= ' ' && *text <= '~' ? ARRAY_SIZE(plain) : 0;

		while (i < ARRAY_SIZE(plain) &&
		       strncmp(text, plain[i].from, strlen(plain[i].from)) != 0)
			i++;
		if (i == ARRAY_SIZE(plain)) {
			*to++ = *text++;
			continue;
		}
		text += strlen(plain[i].from);
		if (plain[i].to)
			*to++ = plain[i].to;
	}
	*to = '\0';
}

char *text_decode(const uint8_t *bytes, size_t size, bool *cut)
{
	enum encoding encoding = detect_encoding(bytes, size);
	char *text = calloc(1, size + size / 2 + 1);

	if (!text)
		return NULL;
	if (encoding == UTF8)
		memcpy(text, bytes, size);
	else
		size = from_utf16((uint8_t *)text, bytes, size, encoding);
	while (size > 0 && !text[size - 1])
		size--;
	if (cut)
		*cut = strlen(text) < size;
	make_plain(text);
	return text;
}

/* Reads one byte past the limit, so that the caller can tell a file that is over it. */
static ssize_t read_whole(int fd, char *bytes)
{
	size_t size = 0;

	while (size <= TEXT_SIZE_MAX) {
		ssize_t count = read(fd, bytes + size, TEXT_SIZE_MAX + 1 - size);

		if (count == 0)
			break;
		if (count < 0 && errno != EINTR)
			return -1;
		if (count > 0)
			size += (size_t)count;
	}
	return (ssize_t)size;
}

#define refuse(result, ...) (snprintf(error, TEXT_ERROR_SIZE, __VA_ARGS__), (result))

int text_load_bytes(const char *path, char **out, size_t *out_size, char error[TEXT_ERROR_SIZE])
{
	_cleanup_(close_fd) int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	_cleanup_(free_text) char *bytes = NULL;
	ssize_t size;

	if (fd < 0)
		return refuse(system_error(), "cannot open %s: %m; check its name and permissions",
			      path);
	bytes = malloc(TEXT_SIZE_MAX + 1);
	if (!bytes)
		return refuse(-ENOMEM, "out of memory");
	size = read_whole(fd, bytes);
	if (size < 0)
		return refuse(system_error(), "cannot read %s: %m; name a text file", path);
	if ((size_t)size > TEXT_SIZE_MAX)
		return refuse(
			-EFBIG,
			"%s is over the limit of 1 MiB for a text file; check that it is the right file",
			path);
	*out = bytes;
	*out_size = (size_t)size;
	bytes = NULL;
	return 0;
}

int text_load(const char *path, bool ends_at_nul, char **text, char error[TEXT_ERROR_SIZE])
{
	char *bytes = NULL, *decoded;
	size_t size = 0;
	bool cut;
	int result = text_load_bytes(path, &bytes, &size, error);

	if (!bytes)
		return result;
	decoded = text_decode((const uint8_t *)bytes, size, &cut);
	free(bytes);
	if (!decoded)
		return refuse(-ENOMEM, "out of memory");
	if (cut && !ends_at_nul) {
		free(decoded);
		return refuse(
			-EBADMSG,
			"%s has NUL bytes, so it is not text; check that it is the right file",
			path);
	}
	*text = decoded;
	return 0;
}

char *text_next_line(char **rest)
{
	return *rest && **rest ? strsep(rest, "\n") : NULL;
}

void text_strip_comment(char *line, const char *marks)
{
	for (char *c = line; *c; c++) {
		bool after_blank = c == line || is_blank(c[-1]);
		char *closing = NULL;

		if ((*c == '"' || *c == '\'') && (after_blank || strchr("=,!", c[-1])))
			closing = strchr(c + 1, *c);
		if (closing) {
			c = closing;
		} else if (strchr(marks, *c) && (after_blank || !c[1] || is_blank(c[1]))) {
			*c = '\0';
			return;
		}
	}
}
