// SPDX-License-Identifier: MIT
/* Runs the planner's steps, and decides how much effort a frame gets. plan.h has the method. */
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

/* More spans than this cost more than a whole frame, even if each has only one pixel. */
static size_t most_useful_spans(const struct plan *plan)
{
	uint64_t whole = (uint64_t)size_area(plan->size) * (uint64_t)plan->costs.pixel;

	return (size_t)(whole / (uint64_t)(plan_span_cost(plan) + plan->costs.pixel)) + 1;
}

static struct masks new_masks(int width, size_t rows)
{
	struct masks masks = { .words_per_row = mask_word(width - 1) + 1 };

	masks.words = calloc(rows * masks.words_per_row, sizeof(*masks.words));
	return masks;
}

int plan_init(struct plan *plan, struct size size, struct plan_costs costs)
{
	size_t rows = (size_t)size.height;
	struct plan_work *work = calloc(1, sizeof(*work));

	*plan = (struct plan){ .size = size, .costs = costs, .work = work };
	if (!work)
		return -ENOMEM;

	work->runs_max = scaled_limit(plan, RUNS_MAX);
	/* A shape that forks has two plans in `found` for a moment. */
	work->found_max = 2 * most_useful_spans(plan);

	plan->changed = new_masks(size.width, rows);
	plan->spans = calloc(work->found_max, sizeof(*plan->spans));
	work->runs = calloc((size_t)work->runs_max, sizeof(*work->runs));
	work->part = new_masks(size.width, rows);
	work->top_users = calloc(rows, sizeof(*work->top_users));
	work->band_columns = new_masks(size.width, BEAM_MAX);
	work->band_starts = calloc(rows, sizeof(*work->band_starts));
	work->found = calloc(work->found_max, sizeof(*work->found));
	work->group_ends = calloc(rows, sizeof(*work->group_ends));
	work->span_at_left = calloc((size_t)size.width, sizeof(*work->span_at_left));
	if (!plan->changed.words || !plan->spans || !work->runs || !work->part.words ||
	    !work->top_users || !work->band_columns.words || !work->band_starts || !work->found ||
	    !work->group_ends || !work->span_at_left)
		return -ENOMEM;
	return 0;
}

void plan_finish(struct plan *plan)
{
	struct plan_work *work = plan->work;

	if (!work)
		return;
	free(plan->changed.words);
	free(plan->spans);
	free(work->runs);
	free(work->part.words);
	free(work->top_users);
	free(work->band_columns.words);
	free(work->band_starts);
	free(work->found);
	free(work->group_ends);
	free(work->span_at_left);
	free(work);
	*plan = (struct plan){ 0 };
}

int64_t plan_price(struct plan_costs costs, const struct span *spans, size_t count,
		   struct span window)
{
	int64_t price = 0;

	for (const struct span *span = spans; span < spans + count; span++) {
		int64_t pixels = (int64_t)span->count * costs.pixel;

		/* Where the unit is half a bus word, an odd sum is padded to a whole word. */
		price += costs.begin + pixels + (pixels & 1);
		if (span->left != window.left || span->right != window.right)
			price += costs.axis;
		if (span->top != window.top)
			price += costs.axis;
		window = *span;
	}
	return price;
}

static void clear_rows(struct masks masks, int top, int bottom)
{
	memset(masks_row(masks, top), 0,
	       (size_t)(bottom - top) * masks.words_per_row * sizeof(*masks.words));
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
	clear_rows(plan->work->part, area.top, area.bottom);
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

static void find_spans(struct plan *plan, int top, int bottom)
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

void plan_spans(struct plan *plan, int top, int bottom, struct span window)
{
	const struct span whole = {
		.right = (uint16_t)(plan->size.width - 1),
		.top = (uint16_t)top,
		.rows = (uint16_t)(bottom - top),
		.count = (uint32_t)(plan->size.width * (bottom - top)),
	};
	int64_t price;

	find_spans(plan, top, bottom);
	clear_rows(plan->changed, top, bottom);
	plan_order(plan, window);

	price = plan_price(plan->costs, plan->spans, plan->count, window);
	if (plan->work->overflowed || price > plan_price(plan->costs, &whole, 1, window)) {
		plan->spans[0] = whole;
		plan->count = 1;
	}
}
