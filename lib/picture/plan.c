// SPDX-License-Identifier: MIT
/*
 * Splits the changes into shapes that can be planned apart, so that one's bands do not cut up
 * another. A shape that forks, such as a chart's line, is also tried strand by strand.
 */
#include "picture/plan.h"

#include <string.h>

#define NARROW_BEAM 3
#define WIDE_BEAM 8
/* Frames with this many runs get the wide beam. */
#define FEW_RUNS 700
/* In stretches of changed pixels */
#define GRAINY (2 * RUNS_MAX)
#define VERY_GRAINY 9000

static uint16_t shape_of(struct run *runs, uint16_t index)
{
	while (runs[index].shape != index)
		index = runs[index].shape = runs[runs[index].shape].shape;
	return index;
}

/* Joins a run to the shapes of those above that it touches, and to the strand that it best
 * continues. */
static void connect(struct run *runs, uint16_t index, uint16_t *above, uint16_t row_start,
		    int reach)
{
	struct run *run = &runs[index], *best = NULL;
	int best_overlap = -reach - 1;

	while (*above < row_start && runs[*above].end + reach < run->left)
		++*above;
	for (uint16_t i = *above; i < row_start && runs[i].left <= run->end + reach; i++) {
		int overlap = MIN(runs[i].end, run->end) - MAX(runs[i].left, run->left);
		uint16_t ours = shape_of(runs, index), theirs = shape_of(runs, i);

		runs[MAX(ours, theirs)].shape = MIN(ours, theirs);
		if (!runs[i].next_in_strand && overlap > best_overlap) {
			best_overlap = overlap;
			best = &runs[i];
		}
	}
	if (best) {
		best->next_in_strand = index;
		run->strand = best->strand;
	}
}

/* Returns how many runs there are, or -1 if there are too many. */
static int find_runs(struct plan *plan, int top, int bottom)
{
	int gap = (BEGIN_COST + AXIS_COST) / plan->pixel_cost, next;
	uint16_t count = 0, above = 0;

	for (int y = top; y < bottom; y++) {
		uint16_t row_start = count;

		for (int x = mask_next(plan->changed[y], 0, GLASS_WIDTH, true); x < GLASS_WIDTH;
		     x = next) {
			int end = mask_piece(plan->changed[y], x, GLASS_WIDTH, gap, &next);

			if (count == RUNS_MAX)
				return -1;
			plan->runs[count] = (struct run){ (uint16_t)y, (uint16_t)x, (uint16_t)end,
							  count, count };
			connect(plan->runs, count++, &above, row_start, gap / 2);
		}
		/* A shape may jump one empty row. */
		if (count > row_start || (above < count && plan->runs[above].y + 1 < y))
			above = row_start;
	}
	for (uint16_t i = count; i-- > 0;) {
		struct run *first = &plan->runs[shape_of(plan->runs, i)];

		if (first != &plan->runs[i]) {
			plan->runs[i].next_in_shape = first->next_in_shape;
			first->next_in_shape = i;
		}
	}
	return count;
}

static void copy_run(struct plan *plan, const struct run *run)
{
	for (int word = run->left >> 6; word <= (run->end - 1) >> 6; word++) {
		uint64_t from = ~UINT64_C(0) << MAX(run->left - 64 * word, 0);
		uint64_t to = ~UINT64_C(0) >> MAX(64 * word + 64 - run->end, 0);

		plan->part[run->y][word] |= plan->changed[run->y][word] & from & to;
	}
}

/* Plans the shape or the strand that begins with run @first. Returns its cost. */
static int plan_part(struct plan *plan, uint16_t first, bool strand, int top_cost,
		     unsigned int beam)
{
	struct rect area = { GLASS_WIDTH, plan->runs[first].y, 0, 0 };
	uint16_t index = first;
	int cost;

	do {
		const struct run *run = &plan->runs[index];

		copy_run(plan, run);
		area = (struct rect){ MIN(area.left, run->left), area.top,
				      MAX(area.right, run->end), run->y + 1 };
		index = strand ? run->next_in_strand : run->next_in_shape;
	} while (index);
	cost = plan_bands(plan, plan->part, area, top_cost, beam);
	memset(plan->part[area.top], 0, (size_t)(area.bottom - area.top) * sizeof(row_mask));
	return cost;
}

/* What spans cost if each top row is paid for once, and not at all where @paid says it is. */
static int shared_cost(const struct plan *plan, size_t first, size_t end, const bool *paid)
{
	bool seen[GLASS_HEIGHT];
	int cost = 0;

	memcpy(seen, paid, sizeof(seen));
	for (const struct span *span = plan->found + first; span < plan->found + end; span++) {
		cost += BEGIN_COST + AXIS_COST + (int)span->count * plan->pixel_cost +
			(seen[span->top] ? 0 : AXIS_COST);
		seen[span->top] = true;
	}
	return cost;
}

static void plan_shape(struct plan *plan, uint16_t first, int top_cost, unsigned int beam,
		       bool *paid)
{
	size_t start = plan->count, middle;
	bool forks = false;
	uint16_t index = first;

	for (uint16_t i = plan->runs[first].next_in_shape; i && !forks;
	     i = plan->runs[i].next_in_shape)
		forks = plan->runs[i].strand == i;
	plan_part(plan, first, false, forks ? AXIS_COST : top_cost, beam);
	middle = plan->count;
	while (forks && middle < SPANS_MAX / 2) {
		if (plan->runs[index].strand == index)
			plan_part(plan, index, true, top_cost, beam);
		index = plan->runs[index].next_in_shape;
		if (index)
			continue;
		if (shared_cost(plan, middle, plan->count, paid) <
		    shared_cost(plan, start, middle, paid)) {
			memmove(plan->found + start, plan->found + middle,
				(plan->count - middle) * sizeof(struct span));
			middle = start + plan->count - middle;
		}
		break;
	}
	plan->count = middle;
	for (size_t i = start; i < middle; i++)
		paid[plan->found[i].top] = true;
}

/* Fine grain makes for thousands of tiny spans. Filling gaps of up to @gap bounds the work. */
static void fill_gaps(struct plan *plan, int top, int bottom, int gap)
{
	for (int y = top; y < bottom; y++) {
		for (uint64_t *word = plan->changed[y]; word < plan->changed[y] + MASK_WORDS;
		     word++) {
			uint64_t closed = *word;

			for (int i = 0; i < gap; i++)
				closed |= closed << 1;
			for (int i = 0; i < gap; i++)
				closed &= closed >> 1;
			*word |= closed;
		}
	}
}

static int count_edges(const struct plan *plan, int top, int bottom)
{
	int edges = 0;

	for (int y = top; y < bottom; y++)
		for (size_t i = 0; i < MASK_WORDS; i++)
			edges += __builtin_popcountll(plan->changed[y][i] &
						      ~(plan->changed[y][i] << 1));
	return edges;
}

void plan_spans(struct plan *plan, int top, int bottom, struct span window)
{
	const struct span whole = { 0, GLASS_WIDTH - 1, (uint16_t)top, (uint16_t)(bottom - top),
				    (uint32_t)(GLASS_WIDTH * (bottom - top)) };
	int edges = count_edges(plan, top, bottom);
	bool grainy = edges > GRAINY, paid[GLASS_HEIGHT] = { 0 };
	int runs, cost, rows = 0;

	if (grainy)
		fill_gaps(plan, top, bottom, edges > VERY_GRAINY ? 5 : 1);
	runs = grainy ? -1 : find_runs(plan, top, bottom);
	plan->count = 0;
	if (runs < 0)
		plan_bands(plan, plan->changed, (struct rect){ 0, top, GLASS_WIDTH, bottom },
			   AXIS_COST, edges > VERY_GRAINY ? 2 : NARROW_BEAM);
	for (int i = 0; i < runs; i++)
		rows += i == 0 || plan->runs[i].y != plan->runs[i - 1].y;
	/* The more runs share a row, the likelier that another span pays for a top anyway. */
	for (int i = 0; i < runs; i++)
		if (plan->runs[i].shape == i)
			plan_shape(plan, (uint16_t)i, AXIS_COST * 2 * rows / (rows + runs),
				   runs > FEW_RUNS ? NARROW_BEAM + 1 : WIDE_BEAM, paid);
	cost = plan_order(plan, window);
	if (cost > BEGIN_COST + (int)whole.count * plan->pixel_cost +
			   (window.top == top ? 0 : AXIS_COST) +
			   (window.left == 0 && window.right == whole.right ? 0 : AXIS_COST)) {
		plan->spans[0] = whole;
		plan->count = 1;
	}
	memset(plan->changed[top], 0, (size_t)(bottom - top) * sizeof(row_mask));
}
