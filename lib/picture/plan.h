/* SPDX-License-Identifier: MIT */
/*
 * Covers changed pixels with few bus words. A span costs one word to begin, five more for each
 * axis of its window that differs from the last span's, and its pixels. It may end in mid-row.
 * Costs are in half words, as a packed pixel takes one and a half.
 */
#pragma once

#include "picture/image.h"

#define MASK_WORDS (GLASS_WIDTH / 64)
#define BEGIN_COST 2
#define AXIS_COST 10
/* On an 8-bit bus a gap of three pixels is worth a new span, and a row has room for this many. */
#define SPANS_MAX (GLASS_HEIGHT * GLASS_WIDTH / 4)
/* With more runs than this, a frame is planned as one shape, to bound the time. */
#define RUNS_MAX 1500

typedef uint64_t row_mask[MASK_WORDS];

struct span {
	uint16_t left, right, top; /* inclusive */
	uint16_t rows;
	uint32_t count; /* pixels */
};

/* Changes in one row, with no gap that would be worth a span of its own. */
struct run {
	uint16_t y, left, end;
	uint16_t shape, strand; /* the first run of each */
	uint16_t next_in_shape, next_in_strand; /* 0 at the end */
};

struct plan {
	int pixel_cost;
	row_mask changed[GLASS_HEIGHT]; /* the input; all zero between frames */
	struct span *spans; /* the output, in the order to send */
	size_t count;

	row_mask part[GLASS_HEIGHT];
	struct run runs[RUNS_MAX];
	struct span found[SPANS_MAX], ordered[SPANS_MAX];
};

/* Plans rows @top to @bottom - 1. @window is the one that the chip has now. */
void plan_spans(struct plan *plan, int top, int bottom, struct span window);

/* bands.c. Adds to `found` the best cover of @masks by bands of rows. Returns its cost. */
int plan_bands(struct plan *plan, row_mask *masks, struct rect area, int top_cost,
	       unsigned int beam);
/* order.c. Fills `spans` from `found`. Returns what sending them costs. */
int plan_order(struct plan *plan, struct span window);

/* The first bit from @x on that is @set, or @end if there is none before it. */
static inline int mask_next(const uint64_t *mask, int x, int end, bool set)
{
	while (x < end) {
		uint64_t word = (set ? mask[x >> 6] : ~mask[x >> 6]) >> (x & 63);

		if (word)
			return MIN(x + __builtin_ctzll(word), end);
		x = (x | 63) + 1;
	}
	return end;
}

/* One past the last set bit before @end, or @start if there is none from there on. */
static inline int mask_end(const uint64_t *mask, int start, int end)
{
	while (end > start) {
		uint64_t word = mask[(end - 1) >> 6] << (63 - ((end - 1) & 63));

		if (word)
			return MAX(end - __builtin_clzll(word), start);
		end = (end - 1) & ~63;
	}
	return start;
}

/* The end of the piece that begins at @x, passing gaps of up to @gap; and where the next begins. */
static inline int mask_piece(const uint64_t *mask, int x, int end, int gap, int *next)
{
	do {
		x = mask_next(mask, x, end, false);
		*next = mask_next(mask, x, end, true);
		if (*next - x > gap)
			break;
	} while (*next < end && (x = *next));
	return x;
}
