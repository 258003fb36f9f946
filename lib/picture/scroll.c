// SPDX-License-Identifier: MIT
#include "picture/scroll.h"

#include <string.h>

#define ROWS_MIN 8 /* fewer changed rows are not worth a search */
#define VOTES_MIN 3
#define SCROLLBAR 16 /* pixels at each side that need not move with the rest */

struct search {
	const struct frame *frame;
	struct scroll now;
	struct rect area;
	int unmoved[GLASS_HEIGHT]; /* what each row costs with no new scroll */
};

static const uint8_t *wanted_row(const struct search *search, int y)
{
	return search->frame->wanted + frame_offset(search->frame, 0, y);
}

static const uint8_t *memory_row(const struct search *search, int row)
{
	return search->frame->shown + frame_offset(search->frame, 0, row);
}

static const uint8_t *glass_row(const struct search *search, int y)
{
	return memory_row(search, scroll_memory_row(search->now, y));
}

static uint64_t word_at(const uint8_t *bytes)
{
	uint64_t word;

	memcpy(&word, bytes, sizeof(word));
	return word;
}

/* A rough count, in groups of four pixels, of what turning one row into another takes. */
static int row_cost(const struct search *search, const uint8_t *a, const uint8_t *b)
{
	size_t stride = search->frame->stride, step = 4 * search->frame->layout.pixel_size;
	int cost = 0;

	if (memcmp(a, b, stride) == 0)
		return 0;
	for (size_t at = 0; at < stride; at += step)
		cost += ((word_at(a + at) ^ word_at(b + at)) |
			 (word_at(a + at + step - 8) ^ word_at(b + at + step - 8))) != 0;
	return cost + 1;
}

static uint32_t row_hash(const struct search *search, const uint8_t *row)
{
	size_t margin = SCROLLBAR * search->frame->layout.pixel_size;
	uint64_t hash = 0;

	for (size_t at = margin; at < search->frame->stride - margin; at += 16)
		hash = (hash << 7 | hash >> 57) * UINT64_C(0x9e3779b97f4a7c15) + word_at(row + at) +
		       3 * word_at(row + at + 8);
	return (uint32_t)(hash ^ hash >> 32);
}

/* Each changed row votes for every shift that explains it. Runs of equal rows vote once. */
static int find_shift(const struct search *search)
{
	int top = search->area.top, bottom = search->area.bottom, best = 0;
	uint16_t votes[2 * GLASS_HEIGHT] = { 0 };
	uint32_t old[GLASS_HEIGHT], previous = 0;
	int16_t bucket[512], chain[GLASS_HEIGHT];

	memset(bucket, 0xff, sizeof(bucket));
	for (int y = top; y < bottom; y++) {
		old[y] = row_hash(search, glass_row(search, y));
		if (y > top && old[y] == old[y - 1])
			continue;
		chain[y] = bucket[old[y] % ARRAY_SIZE(bucket)];
		bucket[old[y] % ARRAY_SIZE(bucket)] = (int16_t)y;
	}
	for (int y = top; y < bottom; y++) {
		uint32_t hash = row_hash(search, wanted_row(search, y));

		for (int from = bucket[hash % ARRAY_SIZE(bucket)];
		     from >= 0 && hash != previous && hash != old[y]; from = chain[from])
			if (old[from] == hash)
				votes[GLASS_HEIGHT + from - y]++;
		previous = hash;
	}
	for (int size = 1; size < bottom - top; size++)
		for (int shift = -size; shift <= size; shift += 2 * size)
			if (votes[GLASS_HEIGHT + shift] > votes[GLASS_HEIGHT + best])
				best = shift;
	return votes[GLASS_HEIGHT + best] >= VOTES_MIN ? best : 0;
}

/*
 * The stretch of rows that gains most from the shift, with the rows that it uncovers. Blank rows
 * at its ends are taken in, as the next frame's content will be there.
 */
static struct scroll find_band(const struct search *search, int shift)
{
	int first = MAX(0, -shift), end = MIN(GLASS_HEIGHT, GLASS_HEIGHT - shift);
	int best = 0, sum = 0, start = first, top = first, bottom = first;

	for (int y = first; y < end; y++) {
		int moved = row_cost(search, wanted_row(search, y), glass_row(search, y + shift));

		sum += search->unmoved[y] - moved;
		if (sum < 0) {
			sum = 0;
			start = y + 1;
		} else if (sum > best || (sum == best && moved == 0 && bottom == y)) {
			best = sum;
			top = start;
			bottom = y + 1;
		}
	}
	top += MIN(shift, 0);
	bottom += MAX(shift, 0);
	return (struct scroll){ (uint16_t)top, (uint16_t)(best ? bottom - top : 0) };
}

/* @band moved by @shift from an offset of @from. */
static struct scroll shifted(struct scroll band, int from, int shift)
{
	band.offset = (uint16_t)(band.height ? ((from + shift) % band.height + band.height) %
						       band.height :
					       0);
	return band;
}

/* With @under as the present scroll, as if memory were in the order of the glass. */
static int cost_of(const struct search *search, struct scroll scroll, struct scroll under)
{
	int cost = 0;

	for (int y = 0; y < GLASS_HEIGHT; y++) {
		int row = scroll_memory_row(under, scroll_memory_row(scroll, y));

		cost += row == scroll_memory_row(search->now, y) ?
				search->unmoved[y] :
				row_cost(search, wanted_row(search, y), memory_row(search, row));
	}
	return cost;
}

struct scroll scroll_choose(const struct frame *frame, struct scroll now, struct rect area,
			    int *regret)
{
	struct search search = { .frame = frame, .now = now, .area = area };
	const struct scroll none = { 0 };
	struct scroll choice = now, band, kept;
	int staying = 0, shift, cost, afresh;

	shift = area.bottom - area.top >= ROWS_MIN ? find_shift(&search) : 0;
	if (shift == 0)
		return now;
	for (int y = area.top; y < area.bottom; y++)
		staying += search.unmoved[y] =
			row_cost(&search, wanted_row(&search, y), glass_row(&search, y));
	band = shifted(find_band(&search, shift), 0, shift);
	/* The estimate is rough and a scroll has its own commands, so it must win clearly. */
	cost = staying * 2 / 3 - 16;
	kept = shifted(now, now.offset, shift);
	afresh = now.height ? cost_of(&search, kept, none) : cost;
	if (afresh < cost) {
		cost = afresh;
		choice = kept;
	}
	if (band.height == 0 || (band.top == now.top && band.height == now.height))
		return choice;
	/*
	 * A new band scrambles what the old one had wrapped, which costs about a frame. It is taken
	 * once the old one has lost that much against it.
	 */
	*regret = MAX(*regret + cost - cost_of(&search, band, now), 0);
	afresh = cost_of(&search, band, none);
	if (afresh >= cost + (now.offset && choice.offset != now.offset ? *regret : 0) ||
	    afresh > GLASS_HEIGHT * (GLASS_WIDTH / 4 - 2))
		return choice;
	*regret = 0;
	return band;
}
