/* SPDX-License-Identifier: MIT */
/* Input that can be looked at before it is taken. It never waits for more than was asked for. */
#pragma once

#include "fbpush/input.h"

/* Twice the longest segment of a JPEG. */
#define SOURCE_AHEAD_MAX (128 << 10)

struct source {
	const struct input *input;
	bool ended;
	int error; /* errno, if that is why it ended */
	size_t start, end; /* of what has been read and not taken */
	uint8_t bytes[SOURCE_AHEAD_MAX];
};

/* Waits for @wanted bytes, or the end. Returns how many are at source_bytes(). */
size_t source_fill(struct source *source, size_t wanted);
/* The byte that far ahead, or EOF. */
int source_at(struct source *source, size_t offset);
/* Whether the bytes that far ahead are these. In @pattern, '?' stands for any byte. */
bool source_matches(struct source *source, size_t offset, const char *pattern, size_t size);
#define source_has(source, offset, literal) \
	source_matches(source, offset, literal, sizeof(literal) - 1)
/* Prints `error`, and returns its status. */
int source_fail(const struct source *source, struct cli *cli);

static inline const uint8_t *source_bytes(const struct source *source)
{
	return source->bytes + source->start;
}

static inline void source_take(struct source *source, size_t count)
{
	source->start += count;
}
