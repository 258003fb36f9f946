// SPDX-License-Identifier: MIT
/* Cuts the changed rows into runs, and joins those into shapes and strands. */
#include "picture/plan-steps.h"

/* The runs of the nearest row above that the present row may still touch. */
struct row_above {
	int first, end;
};

/* The "find" of union-find: it follows `shape` to the first run, and shortens the way. */
static int shape_of(struct run *runs, int index)
{
	while (runs[index].shape != index) {
		runs[index].shape = runs[runs[index].shape].shape;
		index = runs[index].shape;
	}
	return index;
}

/*
 * Joins a run to the shapes of all runs above that come within @reach of it, and to the strand
 * of the one that it overlaps most.
 */
static void connect_run(struct run *runs, int index, struct row_above *above, int reach)
{
	struct run *run = &runs[index];
	struct run *best = NULL;
	int best_overlap = -reach - 1;

	while (above->first < above->end && runs[above->first].end + reach < run->left)
		above->first++;

	for (int i = above->first; i < above->end && runs[i].left <= run->end + reach; i++) {
		int overlap = MIN(runs[i].end, run->end) - MAX(runs[i].left, run->left);
		int ours = shape_of(runs, index);
		int theirs = shape_of(runs, i);

		runs[MAX(ours, theirs)].shape = MIN(ours, theirs);
		if (runs[i].next_in_strand == NO_RUN && overlap > best_overlap) {
			best_overlap = overlap;
			best = &runs[i];
		}
	}
	if (best) {
		best->next_in_strand = index;
		run->strand = best->strand;
	}
}

/* Going backwards leaves each shape's list in reading order. */
static void list_shapes(struct run *runs, int count)
{
	for (int i = count - 1; i >= 0; i--) {
		int first = shape_of(runs, i);

		if (first != i) {
			runs[i].next_in_shape = runs[first].next_in_shape;
			runs[first].next_in_shape = i;
		}
	}
}

int plan_find_shapes(struct plan *plan, int top, int bottom)
{
	struct run *runs = plan->work->runs;
	const int width = plan->size.width;
	const int gap = plan_widest_gap(plan, 1);
	const int reach = plan_widest_gap(plan, 2);
	struct row_above above = { 0 };
	int count = 0;

	for (int y = top; y < bottom; y++) {
		const uint64_t *mask = masks_row(plan->changed, y);
		bool may_jump;
		int next;

		above.end = count;
		for (int x = mask_next(mask, 0, width, true); x < width; x = next) {
			if (count == plan->work->runs_max)
				return -E2BIG;
			runs[count] = (struct run){
				.y = y,
				.left = x,
				.end = mask_piece(mask, x, width, gap, &next),
				.shape = count,
				.strand = count,
				.next_in_shape = NO_RUN,
				.next_in_strand = NO_RUN,
			};
			connect_run(runs, count, &above, reach);
			count++;
		}

		/* A shape may jump one empty row. */
		may_jump =
			count == above.end && above.first < count && runs[above.first].y == y - 1;
		if (!may_jump)
			above.first = above.end;
	}
	list_shapes(runs, count);
	return count;
}
