// SPDX-License-Identifier: MIT
/*
 * Cuts a shape into bands of rows, and each band into side-by-side spans, by dynamic programming
 * over where the last band starts. Only the few most promising starts are kept.
 */
#include <limits.h>
#include <string.h>

#include "picture/plan.h"

#define BEAM_MAX 12
#define SPAN_COST (BEGIN_COST + AXIS_COST)

struct candidate {
	row_mask columns; /* those with a change in any of its rows */
	int start, base, cost;
};

/* Sending a gap costs its area; leaving it costs a span. */
static int widest_gap(const struct plan *plan, int rows)
{
	return SPAN_COST / (rows * plan->pixel_cost);
}

static int band_cost(const struct plan *plan, const uint64_t *columns, const uint64_t *last_row,
		     int rows, struct rect area)
{
	int gap = widest_gap(plan, rows), cost = 0, next;

	for (int x = mask_next(columns, area.left, area.right, true); x < area.right; x = next) {
		int end = mask_piece(columns, x, area.right, gap, &next);
		int tail = rows > 1 ? mask_end(last_row, x, end) : end;

		cost += SPAN_COST + plan->pixel_cost * ((end - x) * (rows - 1) + tail - x);
	}
	return cost;
}

/* Trims the rows that one piece of a band does not need. Returns its cost. */
static int add_span(struct plan *plan, row_mask *masks, struct rect piece)
{
	int width = piece.right - piece.left, first = piece.top, tail, cost = SPAN_COST;
	struct span *span = &plan->found[plan->count++];

	while ((tail = mask_end(masks[piece.bottom - 1], piece.left, piece.right)) == piece.left)
		piece.bottom--;
	while (mask_next(masks[first], piece.left, piece.right, true) == piece.right)
		first++;
	if ((first - piece.top) * width * plan->pixel_cost > AXIS_COST) {
		piece.top = first;
		cost += AXIS_COST;
	}
	*span = (struct span){ (uint16_t)piece.left, (uint16_t)(piece.right - 1),
			       (uint16_t)piece.top, (uint16_t)(piece.bottom - piece.top),
			       (uint32_t)(width * (piece.bottom - piece.top - 1) + tail -
					  piece.left) };
	return cost + (int)span->count * plan->pixel_cost;
}

static int add_band(struct plan *plan, row_mask *masks, struct rect band)
{
	int gap = widest_gap(plan, band.bottom - band.top), cost = 0, next;
	row_mask columns = { 0 };

	for (int y = band.top; y < band.bottom; y++)
		for (size_t i = 0; i < MASK_WORDS; i++)
			columns[i] |= masks[y][i];
	for (int x = mask_next(columns, band.left, band.right, true); x < band.right; x = next)
		cost += add_span(plan, masks,
				 (struct rect){ x, band.top,
						mask_piece(columns, x, band.right, gap, &next),
						band.bottom });
	return cost;
}

/* Drops the dearest, but never the newest, which has only just paid for its window. */
static void make_room(struct candidate *candidates, unsigned int *count)
{
	unsigned int worst = 0;

	for (unsigned int i = 1; i + 1 < *count; i++)
		if (candidates[i].cost >= candidates[worst].cost)
			worst = i;
	memmove(candidates + worst, candidates + worst + 1,
		(--*count - worst) * sizeof(*candidates));
}

int plan_bands(struct plan *plan, row_mask *masks, struct rect area, int top_cost,
	       unsigned int beam)
{
	struct candidate candidates[BEAM_MAX];
	int16_t starts[GLASS_HEIGHT]; /* of the best band that ends at each row; -1 for an empty row
				       */
	unsigned int count = 0;
	int best = 0, cost = 0;

	for (int y = area.top; y < area.bottom; y++) {
		starts[y] = -1;
		if (mask_next(masks[y], area.left, area.right, true) == area.right)
			continue;
		if (count == MIN(beam, BEAM_MAX))
			make_room(candidates, &count);
		candidates[count++] = (struct candidate){ .start = y, .base = best + top_cost };
		best = INT_MAX;
		for (struct candidate *c = candidates; c < candidates + count; c++) {
			for (size_t i = 0; i < MASK_WORDS; i++)
				c->columns[i] |= masks[y][i];
			c->cost = c->base +
				  band_cost(plan, c->columns, masks[y], y + 1 - c->start, area);
			if (c->cost < best) {
				best = c->cost;
				starts[y] = (int16_t)c->start;
			}
		}
	}
	for (int y = area.bottom - 1; y >= area.top; y--) {
		if (starts[y] < 0)
			continue;
		cost += top_cost +
			add_band(plan, masks,
				 (struct rect){ area.left, starts[y], area.right, y + 1 });
		y = starts[y];
	}
	return cost;
}
