// SPDX-License-Identifier: MIT
/* Covers the changes with spans, row by row, and decides how much effort a frame gets. */
#include <string.h>

#include "picture/plan-steps.h"

/*
 * The limits on effort. They are for a glass of REFERENCE_AREA and grow with the area of a larger
 * one, so that the work for each pixel stays bounded. Each is a trade of words for time. The
 * figures are from the frames of tests/bench/plan-cost.c at that area, with the limit lifted.
 */
#define REFERENCE_AREA 76800

/* With more runs, shapes get the middle beam. The wide one took 1.4 times as long, for nothing. */
#define MANY_RUNS 700

/* With more runs, the frame is one shape. Shapes took 1.6 times as long, for 0.2% of the words. */
#define RUNS_MAX 1500

/*
 * With more unbroken stretches of changed pixels, gaps of one pixel are filled first. That cost no
 * words, and saves an eighth of the time.
 */
#define GRAINY_STRETCHES 3000
#define GRAINY_GAP 1

/*
 * With more still, wider gaps are filled. That halves the time, but is the one dear limit: such
 * frames took 1.5 times the words, and upright lines six pixels apart nearly six times.
 */
#define VERY_GRAINY_STRETCHES 9000
#define VERY_GRAINY_GAP 5

/*
 * In the scenes of tests/bench, a beam of 4 sends up to 0.4% more words than one of 8, and a beam
 * of 2 up to 20% more.
 */
#define WIDE_BEAM BEAM_MAX
#define MIDDLE_BEAM 4
#define NARROW_BEAM 3
#define NARROWEST_BEAM 2

enum part { PART_SHAPE, PART_STRAND };

static int scaled_limit(const struct plan *plan, int limit)
{
	size_t area = MAX(size_area(plan->size), REFERENCE_AREA);

	return (int)((uint64_t)limit * area / REFERENCE_AREA);
}

int plan_runs_max(const struct plan *plan)
{
	return scaled_limit(plan, RUNS_MAX);
}

static void copy_run_to_part(struct plan *plan, const struct run *run)
{
	const uint64_t *from = masks_row(plan->changed, run->y);
	uint64_t *to = masks_row(plan->work->part, run->y);
	size_t last = mask_word(run->end - 1);
	uint64_t within = UINT64_MAX << mask_bit(run->left);

	for (size_t i = mask_word(run->left); i < last; i++) {
		to[i] |= from[i] & within;
		within = UINT64_MAX;
	}
	within &= UINT64_MAX >> (MASK_WORD_BITS - 1 - mask_bit(run->end - 1));
	to[last] |= from[last] & within;
}

/* Plans the shape or the strand that begins with run @first. */
static void plan_part(struct plan *plan, int first, enum part part, struct band_search search)
{
	const struct run *runs = plan->work->runs;
	struct rect area = { .left = runs[first].left, .top = runs[first].y };
	int index = first;

	while (index != NO_RUN) {
		const struct run *run = &runs[index];

		copy_run_to_part(plan, run);
		area.left = MIN(area.left, run->left);
		area.right = MAX(area.right, run->end);
		area.bottom = run->y + 1;
		index = part == PART_STRAND ? run->next_in_strand : run->next_in_shape;
	}
	plan_bands(plan, plan->work->part, area, search);
	masks_clear(plan->work->part, area.top, area.bottom);
}

/* What `found` would cost from @first to @end - 1, if each top row is paid for only once. */
static int64_t added_cost(struct plan *plan, size_t first, size_t end)
{
	const struct span *found = plan->work->found;
	int *top_users = plan->work->top_users;
	int64_t cost = 0;

	for (size_t i = first; i < end; i++) {
		cost += plan_span_cost(plan) + (int64_t)found[i].count * plan->costs.pixel;
		if (top_users[found[i].top] == 0)
			cost += plan->costs.axis;
		top_users[found[i].top]++;
	}
	for (size_t i = first; i < end; i++)
		top_users[found[i].top]--;
	return cost;
}

static bool shape_forks(const struct run *runs, int first)
{
	for (int i = runs[first].next_in_shape; i != NO_RUN; i = runs[i].next_in_shape)
		if (runs[i].strand == i)
			return true;
	return false;
}

/*
 * Bands suit a shape such as a chart's line badly, as each cuts across all its slopes. So a shape
 * that forks is planned both whole and strand by strand, and the cheaper plan is kept.
 */
static void plan_forked_shape(struct plan *plan, int first, struct band_search search)
{
	const struct band_search alone = { .top_cost = plan->costs.axis, .beam = search.beam };
	struct plan_work *work = plan->work;
	size_t whole = work->found_count;
	size_t strands, end;

	plan_part(plan, first, PART_SHAPE, alone);
	strands = work->found_count;
	for (int i = first; i != NO_RUN; i = work->runs[i].next_in_shape)
		if (work->runs[i].strand == i)
			plan_part(plan, i, PART_STRAND, search);
	end = work->found_count;

	if (added_cost(plan, strands, end) < added_cost(plan, whole, strands)) {
		memmove(work->found + whole, work->found + strands,
			(end - strands) * sizeof(*work->found));
		work->found_count = whole + (end - strands);
	} else {
		work->found_count = strands;
	}
}

/*
 * The more runs share a row, the likelier it is that another span pays for a top row anyway. This
 * is a whole row command at one run to a row, and falls towards nothing.
 */
static int likely_top_cost(const struct plan *plan, int run_count)
{
	const struct run *runs = plan->work->runs;
	int rows = 1;

	for (int i = 1; i < run_count; i++)
		if (runs[i].y != runs[i - 1].y)
			rows++;
	return (int)((int64_t)plan->costs.axis * 2 * rows / (rows + run_count));
}

static void plan_each_shape(struct plan *plan, int run_count)
{
	struct plan_work *work = plan->work;
	const struct band_search search = {
		.top_cost = likely_top_cost(plan, run_count),
		.beam = run_count > scaled_limit(plan, MANY_RUNS) ? MIDDLE_BEAM : WIDE_BEAM,
	};

	memset(work->top_users, 0, (size_t)plan->size.height * sizeof(*work->top_users));
	for (int first = 0; first < run_count; first++) {
		size_t before = work->found_count;

		if (work->runs[first].shape != first)
			continue;
		if (shape_forks(work->runs, first))
			plan_forked_shape(plan, first, search);
		else
			plan_part(plan, first, PART_SHAPE, search);
		for (size_t i = before; i < work->found_count; i++)
			work->top_users[work->found[i].top]++;
	}
}

static void plan_as_one_shape(struct plan *plan, int top, int bottom, int beam)
{
	const struct rect area = { .top = top, .right = plan->size.width, .bottom = bottom };
	const struct band_search search = { .top_cost = plan->costs.axis, .beam = beam };

	plan_bands(plan, plan->changed, area, search);
}

/* Marks gaps of up to @gap pixels as changed. It misses some at the ends of a mask's words. */
static inline void fill_gaps(struct plan *plan, int top, int bottom, int gap)
{
	const uint64_t *end = masks_row(plan->changed, bottom);

	for (uint64_t *word = masks_row(plan->changed, top); word < end; word++) {
		uint64_t filled = *word;

		for (int i = 0; i < gap; i++)
			filled |= filled << 1;
		for (int i = 0; i < gap; i++)
			filled &= filled >> 1;
		*word |= filled;
	}
}

/* A stretch that crosses from one word of a mask into the next counts twice. */
static int count_stretches(const struct plan *plan, int top, int bottom)
{
	const uint64_t *end = masks_row(plan->changed, bottom);
	int count = 0;

	for (const uint64_t *word = masks_row(plan->changed, top); word < end; word++)
		if (*word)
			count += __builtin_popcountll(*word & ~(*word << 1));
	return count;
}

void plan_cover(struct plan *plan, int top, int bottom)
{
	int stretches = count_stretches(plan, top, bottom);
	int run_count;

	plan->work->found_count = 0;
	plan->work->overflowed = false;

	if (stretches > scaled_limit(plan, VERY_GRAINY_STRETCHES)) {
		fill_gaps(plan, top, bottom, VERY_GRAINY_GAP);
		plan_as_one_shape(plan, top, bottom, NARROWEST_BEAM);
		return;
	}
	if (stretches > scaled_limit(plan, GRAINY_STRETCHES)) {
		fill_gaps(plan, top, bottom, GRAINY_GAP);
		plan_as_one_shape(plan, top, bottom, NARROW_BEAM);
		return;
	}

	run_count = plan_find_shapes(plan, top, bottom);
	if (run_count < 0)
		plan_as_one_shape(plan, top, bottom, NARROW_BEAM);
	else
		plan_each_shape(plan, run_count);
}
