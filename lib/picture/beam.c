// SPDX-License-Identifier: MIT
#include "picture/beam.h"

#define SLICE_ROWS 16

static int glass_height(const struct update *update)
{
	return update->frame->layout.size.height;
}

/* Turns a row of the frame into its place in the beam's pass, or back. */
static int flip(const struct update *update, bool mirrored, int y)
{
	return mirrored ? glass_height(update) - 1 - y : y;
}

struct span_walk span_walk_as_planned(const struct update *update)
{
	return (struct span_walk){
		.update = update,
		.lines_done = glass_height(update),
		.bottom = glass_height(update),
	};
}

struct span_walk span_walk_in_slices(const struct update *update, bool mirrored)
{
	return (struct span_walk){ .update = update,
				   .mirrored = mirrored,
				   .next = update->plan.count };
}

static int next_memory_row(const struct span_walk *walk)
{
	return scroll_memory_row(walk->update->scroll,
				 flip(walk->update, walk->mirrored, walk->lines_done));
}

static void begin_slice(struct span_walk *walk)
{
	const int end = MIN(walk->lines_done + SLICE_ROWS, glass_height(walk->update));

	walk->next = 0;
	walk->top = next_memory_row(walk);
	walk->bottom = walk->top;
	for (; walk->lines_done < end; walk->lines_done++) {
		int row = next_memory_row(walk);

		if (row == walk->bottom)
			walk->bottom++;
		else if (row == walk->top - 1 && walk->mirrored)
			walk->top--;
		else
			break;
	}
}

static int span_width(const struct span *span)
{
	return span->right - span->left + 1;
}

/* Cuts @span down to rows @top to @bottom - 1. Returns false if it has none of them. */
static bool clip_span(struct span *span, int top, int bottom)
{
	const int width = span_width(span);
	const int first = MAX(top - span->top, 0) * width;
	const int end = MIN((bottom - span->top) * width, (int)span->count);

	if (end <= first)
		return false;
	span->top = (uint16_t)MAX(top, span->top);
	span->count = (uint32_t)(end - first);
	span->rows = (uint16_t)((end - first + width - 1) / width);
	return true;
}

bool span_walk_next(struct span_walk *walk, struct span *span)
{
	const struct plan *plan = &walk->update->plan;

	for (;;) {
		while (walk->next < plan->count) {
			*span = plan->spans[walk->next++];
			if (clip_span(span, walk->top, walk->bottom))
				return true;
		}
		if (walk->lines_done == glass_height(walk->update))
			return false;
		begin_slice(walk);
	}
}

/* Narrows @leeway for a line that changes between two times. */
static void allow_for_line(struct leeway *leeway, const struct beam *beam, int line, int64_t from,
			   int64_t until)
{
	leeway->least = MAX(leeway->least, until - line * beam->line_time);
	leeway->most = MIN(leeway->most, from + beam->period - (line + 1) * beam->line_time);
}

/* A scroll changes a whole band at once. Its two ends stand for the rest. */
static void allow_for_band(struct leeway *leeway, const struct beam *beam,
			   const struct update *update, struct scroll scroll)
{
	if (scroll.height == 0)
		return;
	allow_for_line(leeway, beam, flip(update, beam->mirrored, scroll.top), 0, 0);
	allow_for_line(leeway, beam, flip(update, beam->mirrored, scroll.top + scroll.height - 1),
		       0, 0);
}

static int64_t time_for(const struct beam *beam, int64_t cost)
{
	return cost * beam->cost_ps / 1000;
}

struct leeway beam_leeway(const struct beam *beam, struct span_walk walk, struct scroll old)
{
	const struct update *update = walk.update;
	const struct plan_costs costs = update->plan.costs;
	struct leeway leeway = { .least = -beam->period, .most = 2 * beam->period };
	struct span span, window = { .top = UINT16_MAX };
	int64_t spent = 0;

	if (!scroll_equal(old, update->scroll)) {
		allow_for_band(&leeway, beam, update, old);
		allow_for_band(&leeway, beam, update, update->scroll);
	}
	while (span_walk_next(&walk, &span)) {
		const int64_t row_cost = (int64_t)span_width(&span) * costs.pixel;
		const int64_t end = spent + plan_price(costs, &span, 1, window);

		spent = end - (int64_t)span.count * costs.pixel;
		for (int row = span.top; row < span.top + span.rows; row++) {
			int y = scroll_glass_row(update->scroll, row);
			int64_t from = time_for(beam, spent);

			spent = MIN(spent + row_cost, end);
			allow_for_line(&leeway, beam, flip(update, beam->mirrored, y), from,
				       time_for(beam, spent));
		}
		window = span;
	}
	return leeway;
}
