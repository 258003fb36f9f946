// SPDX-License-Identifier: MIT
/* Makes a few plans for a frame, and keeps the cheapest. plan.h has the method. */
#include <string.h>

#include "picture/plan-steps.h"

/*
 * Where a span costs as much as this many pixels, a frame is also planned by columns. That doubles
 * the time, which is little beside that of such a bus.
 */
#define DEAR_SPAN_PIXELS 32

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

static int allocate(struct plan *plan, struct size size, struct plan_costs costs)
{
	size_t rows = (size_t)size.height;
	struct plan_work *work = calloc(1, sizeof(*work));

	*plan = (struct plan){ .size = size, .costs = costs, .work = work };
	if (!work)
		return -ENOMEM;

	work->runs_max = plan_runs_max(plan);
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
	work->ordered = calloc(work->found_max, sizeof(*work->ordered));
	work->group_ends = calloc(rows, sizeof(*work->group_ends));
	work->span_at_left = calloc((size_t)size.width, sizeof(*work->span_at_left));
	if (!plan->changed.words || !plan->spans || !work->runs || !work->part.words ||
	    !work->top_users || !work->band_columns.words || !work->band_starts || !work->found ||
	    !work->ordered || !work->group_ends || !work->span_at_left)
		return -ENOMEM;
	return 0;
}

int plan_init(struct plan *plan, struct size size, struct plan_costs costs)
{
	struct plan *transposed;
	int result = allocate(plan, size, costs);

	if (result < 0 || plan_widest_gap(plan, 1) < DEAR_SPAN_PIXELS)
		return result;

	transposed = calloc(1, sizeof(*transposed));
	if (!transposed)
		return -ENOMEM;
	plan->work->transposed = transposed;
	result = allocate(transposed, size_turned(size, 90), costs);
	if (result < 0)
		return result;
	transposed->work->is_transposed = true;
	return 0;
}

static void release(struct plan *plan)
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
	free(work->ordered);
	free(work->group_ends);
	free(work->span_at_left);
	free(work);
	*plan = (struct plan){ 0 };
}

void plan_finish(struct plan *plan)
{
	if (plan->work && plan->work->transposed) {
		release(plan->work->transposed);
		free(plan->work->transposed);
	}
	release(plan);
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

/* The span that covers the changes in @area, whose last row has one. */
static struct span span_over(const struct plan *plan, struct rect area)
{
	const struct size size = rect_size(area);
	int tail = mask_end(masks_row(plan->changed, area.bottom - 1), area.left, area.right);

	return (struct span){
		.left = (uint16_t)area.left,
		.right = (uint16_t)(area.right - 1),
		.top = (uint16_t)area.top,
		.rows = (uint16_t)size.height,
		.count = (uint32_t)(size.width * (size.height - 1) + tail - area.left),
	};
}

/* Fills `found` with a cover of the changes in @box that is made column by column. */
static void cover_by_columns(struct plan *plan, struct rect box)
{
	struct plan_work *work = plan->work;
	struct plan *transposed = work->transposed;

	masks_transpose(transposed->changed, plan->changed, box);
	plan_cover(transposed, box.left, box.right);
	masks_clear(transposed->changed, box.left, box.right);

	work->found_count = transposed->work->found_count;
	work->overflowed = transposed->work->overflowed;
	for (size_t i = 0; i < work->found_count; i++) {
		const struct span *span = &transposed->work->found[i];
		const struct rect area = {
			.left = span->top,
			.top = span->left,
			.right = span->top + span->rows,
			.bottom = span->right + 1,
		};

		work->found[i] = span_over(plan, area);
	}
}

/* Makes @spans the plan, if they cost less than it does. */
static void offer(struct plan *plan, const struct span *spans, size_t count, struct span window)
{
	int64_t price = plan_price(plan->costs, spans, count, window);

	if (price >= plan->work->price)
		return;
	plan->work->price = price;
	memcpy(plan->spans, spans, count * sizeof(*spans));
	plan->count = count;
}

static void offer_found(struct plan *plan, struct span window)
{
	struct plan_work *work = plan->work;

	if (work->overflowed)
		return;
	plan_order(plan, window);
	offer(plan, work->ordered, work->found_count, window);
}

static void offer_area(struct plan *plan, struct rect area, struct span window)
{
	const struct span span = span_over(plan, area);

	offer(plan, &span, 1, window);
}

void plan_spans(struct plan *plan, int top, int bottom, struct span window)
{
	const struct rect box = masks_bounds(plan->changed, top, bottom);
	const struct rect rows = { .top = top, .right = plan->size.width, .bottom = bottom };

	plan->work->price = INT64_MAX;
	/* Columns go first, as plan_cover() may fill gaps along the rows. */
	if (plan->work->transposed) {
		cover_by_columns(plan, box);
		offer_found(plan, window);
	}
	plan_cover(plan, top, bottom);
	offer_found(plan, window);
	offer_area(plan, box, window);
	/* The chip may have this window already. */
	offer_area(plan, rows, window);
	masks_clear(plan->changed, top, bottom);
}
