// SPDX-License-Identifier: MIT
#include "fbpush/image/source.h"

#include <string.h>

static void read_more(struct source *source)
{
	uint8_t *room = source->bytes + source->end;
	ssize_t count = read(source->input->fd, room, sizeof(source->bytes) - source->end);

	/* That one knows which errors mean only to wait. */
	if (count < 0)
		count = input_read(source->input, room, 1);
	if (count < 0)
		source->error = errno;
	if (count <= 0)
		source->ended = true;
	else
		source->end += (size_t)count;
}

size_t source_fill(struct source *source, size_t wanted)
{
	size_t held = source->end - source->start;

	if (held >= wanted || source->ended)
		return held;
	memmove(source->bytes, source_bytes(source), held);
	source->start = 0;
	source->end = held;
	while (source->end < wanted && !source->ended)
		read_more(source);
	return source->end;
}

int source_at(struct source *source, size_t offset)
{
	if (source_fill(source, offset + 1) <= offset)
		return EOF;
	return source_bytes(source)[offset];
}

bool source_matches(struct source *source, size_t offset, const char *pattern, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		if (pattern[i] != '?' && source_at(source, offset + i) != (uint8_t)pattern[i])
			return false;
	}
	return true;
}

int source_fail(const struct source *source, struct cli *cli)
{
	errno = source->error;
	return input_fail(cli, source->input);
}
