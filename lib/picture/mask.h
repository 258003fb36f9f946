/* SPDX-License-Identifier: MIT */
/* A mask has one bit for each pixel of a row: pixel x is bit x % 64 of word x / 64. */
#pragma once

#include <string.h>

#include "base/geometry.h"

#define MASK_WORD_BITS 64

/* A mask for each row of the glass. */
struct masks {
	uint64_t *words;
	size_t words_per_row;
};

static inline uint64_t *masks_row(struct masks masks, int y)
{
	return masks.words + (size_t)y * masks.words_per_row;
}

static inline void masks_clear(struct masks masks, int top, int bottom)
{
	memset(masks_row(masks, top), 0,
	       (size_t)(bottom - top) * masks.words_per_row * sizeof(*masks.words));
}

/* Rows @top to @bottom - 1, from the leftmost bit that is set in them to the rightmost. */
struct rect masks_bounds(struct masks masks, int top, int bottom);
/* Copies the columns of @from, which is clear outside @area, to the rows of @to. */
void masks_transpose(struct masks to, struct masks from, struct rect area);

/* The word that has the bit of pixel @x. */
static inline size_t mask_word(int x)
{
	return (unsigned int)x / MASK_WORD_BITS;
}

static inline int mask_bit(int x)
{
	return (int)((unsigned int)x % MASK_WORD_BITS);
}

/* The first bit from @x on that is @set, or @end if there is none before it. */
static inline int mask_next(const uint64_t *mask, int x, int end, bool set)
{
	while (x < end) {
		uint64_t word = set ? mask[mask_word(x)] : ~mask[mask_word(x)];

		word >>= mask_bit(x);
		if (word)
			return MIN(x + __builtin_ctzll(word), end);
		x += MASK_WORD_BITS - mask_bit(x);
	}
	return end;
}

/* One past the last set bit before @end, or @start if there is none from there on. */
static inline int mask_end(const uint64_t *mask, int start, int end)
{
	while (end > start) {
		int last = end - 1;
		uint64_t word = mask[mask_word(last)] << (MASK_WORD_BITS - 1 - mask_bit(last));

		if (word)
			return MAX(end - __builtin_clzll(word), start);
		end = last - mask_bit(last);
	}
	return start;
}

static inline bool mask_is_clear(const uint64_t *mask, int start, int end)
{
	return mask_next(mask, start, end, true) == end;
}

/*
 * A piece is a stretch of set bits with no gap wider than @gap. Returns the end of the piece that
 * begins at @x. @next gets the start of the following one, or @end.
 */
static inline int mask_piece(const uint64_t *mask, int x, int end, int gap, int *next)
{
	for (;;) {
		int clear = mask_next(mask, x, end, false);

		x = mask_next(mask, clear, end, true);
		if (x - clear > gap || x == end) {
			*next = x;
			return clear;
		}
	}
}
