// SPDX-License-Identifier: MIT
/*
 * Row hashes say how far the content has moved. They cover only the columns in which most has
 * changed, so that a sidebar does not hide that. The band is then the stretch of rows that gains
 * most from the shift. The chip moves whole rows, so its costs include putting a sidebar back.
 * Costs here are estimates, in groups of GROUP_PIXELS that have a change.
 */
#include "picture/scroll.h"

#include <string.h>

#define GROUP_PIXELS 4

/* These thresholds guard against scrolling in vain. They are judgements, not measured optima. */

/* Fewer changed rows than this are not worth a search. */
#define ROWS_MIN 8
/* One or two rows can match by chance. */
#define VOTES_MIN 3
/* Moving columns are sought in strips this wide, on about this many rows. */
#define STRIP_PIXELS 16
#define SAMPLED_ROWS 24
/* A strip with under this part of the busiest one's changes is taken to stand still. */
#define QUIET_DIVISOR 4
/* The estimate is rough, so a scroll must save a third, and this many groups besides. */
#define SAVING_MIN 16
/* A band is of no use unless it leaves at least this many groups of an average row unchanged. */
#define ROW_SAVING_MIN 2

#define BUCKETS 512
#define NO_ROW (-1)

struct row_facts {
	uint32_t hash; /* of what the glass shows there now */
	int next_in_bucket; /* or NO_ROW */
	int unmoved_cost; /* with no new scroll */
};

/* Strips from `first` to `end` - 1. */
struct strips {
	int first, end;
};

struct scroll_finder {
	const struct frame *frame;
	int height;
	int strip_count;
	size_t strip_size; /* in bytes */
	int saving_min;
	int loss; /* what keeping an ill-fitting band has cost so far */

	/* These last for one search. */
	struct scroll now;
	int *strip_changes; /* for each strip, how many of the sampled rows differ in it */
	struct strips hashed;
	struct row_facts *rows;
	int *votes; /* for a shift of N rows, at height + N */
	int buckets[BUCKETS]; /* the last row with each hash, or NO_ROW */
};

struct scroll_finder *scroll_finder_new(const struct frame *frame, struct plan_costs costs)
{
	struct scroll_finder *finder = calloc(1, sizeof(*finder));
	/* A scroll takes two commands, each much like the one that sets an axis. */
	int commands = 2 * costs.axis / (GROUP_PIXELS * costs.pixel);

	if (!finder)
		return NULL;
	finder->frame = frame;
	finder->height = frame->layout.size.height;
	finder->strip_count = frame->layout.size.width / STRIP_PIXELS;
	finder->strip_size = STRIP_PIXELS * frame->layout.pixel_size;
	finder->saving_min = MAX(SAVING_MIN, commands);
	finder->strip_changes =
		calloc((size_t)finder->strip_count + 1, sizeof(*finder->strip_changes));
	finder->rows = calloc((size_t)finder->height, sizeof(*finder->rows));
	finder->votes = calloc(2 * (size_t)finder->height, sizeof(*finder->votes));
	if (!finder->strip_changes || !finder->rows || !finder->votes) {
		scroll_finder_free(finder);
		return NULL;
	}
	return finder;
}

void scroll_finder_free(struct scroll_finder *finder)
{
	if (!finder)
		return;
	free(finder->strip_changes);
	free(finder->rows);
	free(finder->votes);
	free(finder);
}

void scroll_finder_reset(struct scroll_finder *finder)
{
	finder->loss = 0;
}

static const uint8_t *wanted_row(const struct scroll_finder *finder, int y)
{
	return finder->frame->wanted + frame_offset(finder->frame, 0, y);
}

static const uint8_t *memory_row(const struct scroll_finder *finder, int row)
{
	return finder->frame->shown + frame_offset(finder->frame, 0, row);
}

static const uint8_t *glass_row(const struct scroll_finder *finder, int y)
{
	return memory_row(finder, scroll_memory_row(finder->now, y));
}

static uint64_t word_at(const uint8_t *bytes)
{
	uint64_t word;

	memcpy(&word, bytes, sizeof(word));
	return word;
}

/* The groups that differ, and one more for the window. A part of a group at the end is left out. */
static int row_cost(const struct frame *frame, const uint8_t *a, const uint8_t *b)
{
	size_t group_size = GROUP_PIXELS * frame->layout.pixel_size;
	int cost = 1;

	if (memcmp(a, b, frame->stride) == 0)
		return 0;

	/* A group is one word or two, so its first and its last cover it. */
	for (size_t end = group_size; end <= frame->stride; end += group_size) {
		size_t first = end - group_size;
		size_t last = end - sizeof(uint64_t);

		if (word_at(a + first) != word_at(b + first) ||
		    word_at(a + last) != word_at(b + last))
			cost++;
	}
	return cost;
}

/* Fills `strip_changes`, and returns the highest. */
static int sample_strips(struct scroll_finder *finder, int top, int bottom)
{
	/* An odd step does not keep time with lines of text, whose height is mostly even. */
	const int step = (bottom - top) / SAMPLED_ROWS | 1;
	int *changes = finder->strip_changes;
	int most = 0;

	memset(changes, 0, (size_t)finder->strip_count * sizeof(*changes));
	for (int y = top; y < bottom; y += step) {
		const uint8_t *wanted = wanted_row(finder, y);
		const uint8_t *shown = glass_row(finder, y);

		for (int strip = 0; strip < finder->strip_count; strip++) {
			size_t at = (size_t)strip * finder->strip_size;

			if (memcmp(wanted + at, shown + at, finder->strip_size) != 0)
				changes[strip]++;
			most = MAX(most, changes[strip]);
		}
	}
	return most;
}

/*
 * The unbroken run of busy strips that has the most changes, less the strip at each end: those may
 * hold the edge of a sidebar, or a scroll bar that moves on its own.
 */
static struct strips find_moving_strips(struct scroll_finder *finder, int top, int bottom)
{
	const int most = sample_strips(finder, top, bottom);
	struct strips best = { 0 };
	int first = 0, sum = 0, best_sum = 0;

	for (int strip = 0; strip < finder->strip_count; strip++) {
		int changes = finder->strip_changes[strip];

		if (changes * QUIET_DIVISOR < most) {
			first = strip + 1;
			sum = 0;
			continue;
		}
		sum += changes;
		if (sum > best_sum) {
			best_sum = sum;
			best = (struct strips){ .first = first, .end = strip + 1 };
		}
	}
	if (best.end - best.first <= 2)
		return best;
	return (struct strips){ .first = best.first + 1, .end = best.end - 1 };
}

static uint32_t row_hash(const struct scroll_finder *finder, const uint8_t *row)
{
	const size_t step = 2 * sizeof(uint64_t);
	const size_t end = (size_t)finder->hashed.end * finder->strip_size;
	uint64_t hash = 0;

	for (size_t at = (size_t)finder->hashed.first * finder->strip_size; at < end; at += step) {
		hash = (hash << 7 | hash >> 57) * UINT64_C(0x9e3779b97f4a7c15);
		hash += word_at(row + at) + 3 * word_at(row + at + sizeof(uint64_t));
	}
	return (uint32_t)(hash ^ hash >> 32);
}

/* Files the rows now on the glass under their hashes. Of equal rows in a run, only the first. */
static void index_glass_rows(struct scroll_finder *finder, int top, int bottom)
{
	struct row_facts *rows = finder->rows;

	for (size_t i = 0; i < BUCKETS; i++)
		finder->buckets[i] = NO_ROW;

	for (int y = top; y < bottom; y++) {
		rows[y].hash = row_hash(finder, glass_row(finder, y));
		if (y > top && rows[y].hash == rows[y - 1].hash)
			continue;
		rows[y].next_in_bucket = finder->buckets[rows[y].hash % BUCKETS];
		finder->buckets[rows[y].hash % BUCKETS] = y;
	}
}

/*
 * Each changed row votes for every shift that explains it. Returns the winner, or 0. A positive
 * shift moves the content up.
 */
static int find_shift(struct scroll_finder *finder, int top, int bottom)
{
	const struct row_facts *rows = finder->rows;
	int *votes = finder->votes + finder->height;
	uint32_t previous = 0;
	int best = 0;

	finder->hashed = find_moving_strips(finder, top, bottom);
	index_glass_rows(finder, top, bottom);
	memset(finder->votes, 0, 2 * (size_t)finder->height * sizeof(*votes));

	for (int y = top; y < bottom; y++) {
		uint32_t hash = row_hash(finder, wanted_row(finder, y));
		bool repeats = hash == previous;

		previous = hash;
		if (repeats || hash == rows[y].hash)
			continue;
		for (int from = finder->buckets[hash % BUCKETS]; from != NO_ROW;
		     from = rows[from].next_in_bucket)
			if (rows[from].hash == hash)
				votes[from - y]++;
	}

	/* In a tie the shorter way wins, as it uncovers fewer rows. */
	for (int distance = 1; distance < bottom - top; distance++) {
		if (votes[-distance] > votes[best])
			best = -distance;
		if (votes[distance] > votes[best])
			best = distance;
	}
	return votes[best] >= VOTES_MIN ? best : 0;
}

/* Notes what each row costs with no new scroll, and returns the sum. */
static int measure_unmoved(struct scroll_finder *finder, int top, int bottom)
{
	int sum = 0;

	for (int y = 0; y < finder->height; y++) {
		int cost = 0;

		if (y >= top && y < bottom)
			cost = row_cost(finder->frame, wanted_row(finder, y), glass_row(finder, y));
		finder->rows[y].unmoved_cost = cost;
		sum += cost;
	}
	return sum;
}

/* @scroll, moved on by @shift rows. */
static struct scroll shifted(struct scroll scroll, int shift)
{
	int offset;

	if (scroll.height == 0)
		return (struct scroll){ .top = scroll.top };
	offset = (scroll.offset + shift) % scroll.height;
	scroll.offset = (uint16_t)(offset < 0 ? offset + scroll.height : offset);
	return scroll;
}

/*
 * The stretch of rows that gains most from the shift, with the rows that it uncovers. Blank rows
 * at its ends are taken in, as the next frame's content will be there. Its height is 0 if no row
 * gains.
 */
static struct scroll find_band(const struct scroll_finder *finder, int shift)
{
	int first = MAX(0, -shift);
	int end = MIN(finder->height, finder->height - shift);
	int start = first, gain = 0;
	int top = first, bottom = first, best_gain = 0;

	for (int y = first; y < end; y++) {
		int moved_cost = row_cost(finder->frame, wanted_row(finder, y),
					  glass_row(finder, y + shift));
		bool extends_for_free = moved_cost == 0 && bottom == y;

		gain += finder->rows[y].unmoved_cost - moved_cost;
		if (gain < 0) {
			gain = 0;
			start = y + 1;
		} else if (gain > best_gain || (gain == best_gain && extends_for_free)) {
			best_gain = gain;
			top = start;
			bottom = y + 1;
		}
	}
	if (best_gain == 0)
		return (struct scroll){ 0 };

	top += MIN(shift, 0);
	bottom += MAX(shift, 0);
	return (struct scroll){ .top = (uint16_t)top, .height = (uint16_t)(bottom - top) };
}

/* What the frame costs under @scroll, if memory were first put in the order that @order shows. */
static int cost_in_order(const struct scroll_finder *finder, struct scroll scroll,
			 struct scroll order)
{
	int cost = 0;

	for (int y = 0; y < finder->height; y++) {
		int row = scroll_memory_row(order, scroll_memory_row(scroll, y));

		if (row == scroll_memory_row(finder->now, y))
			cost += finder->rows[y].unmoved_cost;
		else
			cost += row_cost(finder->frame, wanted_row(finder, y),
					 memory_row(finder, row));
	}
	return cost;
}

static int cost_under(const struct scroll_finder *finder, struct scroll scroll)
{
	return cost_in_order(finder, scroll, (struct scroll){ 0 });
}

/*
 * Whether to take up @band, when the best without it is @choice, at @cost. A new band scrambles
 * the rows that the old one had wrapped round, which costs about a frame, once. So an old band
 * that is still moving is kept until it has lost that much against the new one.
 */
static bool should_change_band(struct scroll_finder *finder, struct scroll band,
			       struct scroll choice, int cost)
{
	int groups_per_row = finder->frame->layout.size.width / GROUP_PIXELS;
	int settled_cost = cost_in_order(finder, band, finder->now);
	int changing_cost = cost_under(finder, band);
	bool old_band_moves = finder->now.offset != 0 && choice.offset != finder->now.offset;

	finder->loss = MAX(finder->loss + cost - settled_cost, 0);
	/* Beyond the cost of a whole frame it decides nothing, and it must not overflow. */
	finder->loss = MIN(finder->loss, 2 * finder->height * (groups_per_row + 1));

	if (changing_cost > finder->height * (groups_per_row - ROW_SAVING_MIN))
		return false;
	if (old_band_moves)
		return changing_cost < cost + finder->loss;
	return changing_cost < cost;
}

struct scroll scroll_choose(struct scroll_finder *finder, struct scroll now, struct rect area)
{
	struct scroll choice = now;
	struct scroll band;
	int shift, cost;

	if (area.bottom - area.top < ROWS_MIN)
		return now;
	finder->now = now;
	shift = find_shift(finder, area.top, area.bottom);
	if (shift == 0)
		return now;

	/* There are three choices: not to scroll, to move the present band, or a new band. */
	cost = measure_unmoved(finder, area.top, area.bottom) * 2 / 3 - finder->saving_min;

	if (now.height > 0) {
		struct scroll moved = shifted(now, shift);
		int moved_cost = cost_under(finder, moved);

		if (moved_cost < cost) {
			choice = moved;
			cost = moved_cost;
		}
	}

	band = shifted(find_band(finder, shift), shift);
	if (band.height == 0 || (band.top == now.top && band.height == now.height))
		return choice;
	if (!should_change_band(finder, band, choice, cost))
		return choice;
	finder->loss = 0;
	return band;
}
