/* SPDX-License-Identifier: MIT */
/* What the planner's files share. plan.h explains the method. */
#pragma once

#include "picture/plan.h"

#define NO_RUN (-1)
#define BEAM_MAX 8

/*
 * Changes in one row, with no gap that would be worth a span of its own. Runs are numbered in
 * reading order. A strand is a part of a shape that has at most one run in each row.
 */
struct run {
	int y, left, end;
	int shape, strand; /* the first run of each */
	int next_in_shape, next_in_strand; /* or NO_RUN */
};

struct plan_work {
	struct plan *transposed; /* plans the columns as if they were rows; or NULL */
	bool is_transposed; /* so its spans cannot end in mid-row */

	struct run *runs;
	int runs_max;

	struct masks part; /* the shape or strand in hand; otherwise clear */
	int *top_users; /* for each row, how many spans start in it */

	struct masks band_columns; /* BEAM_MAX rows, for bands.c */
	int *band_starts; /* one for each row */

	struct span *found; /* in no order */
	size_t found_count, found_max;
	bool overflowed; /* some spans did not fit into `found` */

	int64_t price; /* of `spans`, the cheapest plan so far */

	struct span *ordered; /* as many as `found` */
	size_t *group_ends; /* one for each row, for order.c */
	size_t *span_at_left; /* one for each column */
};

/* How plan_bands() searches. */
struct band_search {
	int top_cost; /* what a band is taken to pay for its top row */
	int beam; /* how many bands it keeps open: from 2 to BEAM_MAX */
};

/* What a span costs beside its pixels, if it shares its top row with the one before. */
static inline int plan_span_cost(const struct plan *plan)
{
	return plan->costs.begin + plan->costs.axis;
}

/* The widest gap in a band of @rows that costs no more to send than to skip. */
static inline int plan_widest_gap(const struct plan *plan, int rows)
{
	return plan_span_cost(plan) / (rows * plan->costs.pixel);
}

/* cover.c. How many runs a frame may have, and still be cut into shapes. */
int plan_runs_max(const struct plan *plan);
/* cover.c. Fills `found` from rows @top to @bottom - 1 of `changed`, whose gaps it may fill. */
void plan_cover(struct plan *plan, int top, int bottom);
/* shapes.c. Fills `runs` from rows @top to @bottom - 1. Returns how many, or -E2BIG. */
int plan_find_shapes(struct plan *plan, int top, int bottom);
/* bands.c. Adds to `found` a cover of @masks, which are clear to the left and right of @area. */
void plan_bands(struct plan *plan, struct masks masks, struct rect area, struct band_search search);
/* order.c. Fills `ordered` from `found`. */
void plan_order(struct plan *plan, struct span window);
