// SPDX-License-Identifier: MIT
/*
 * Orders spans so that they share window commands: those with one top row go together, and the
 * last of one top has the columns of the first of the next wherever two match.
 */
#include <string.h>

#include "picture/plan.h"

/* A span of one row ends before its window's right edge matters. */
static bool fits_columns(const struct span *span, const struct span *window)
{
	return span->left == window->left && window->right < GLASS_WIDTH &&
	       (span->rows == 1 ? span->right <= window->right : span->right == window->right);
}

static void swap(struct span *a, struct span *b)
{
	struct span held = *a;

	*a = *b;
	*b = held;
}

/* Fills @ends with where each top's spans end in `ordered`. */
static void sort_by_top(struct plan *plan, uint16_t ends[GLASS_HEIGHT])
{
	unsigned int total = 0;

	memset(ends, 0, GLASS_HEIGHT * sizeof(*ends));
	for (size_t i = 0; i < plan->count; i++)
		ends[plan->found[i].top]++;
	for (size_t y = 0; y < GLASS_HEIGHT; y++) {
		total += ends[y];
		ends[y] = (uint16_t)(total - ends[y]);
	}
	for (size_t i = 0; i < plan->count; i++)
		plan->ordered[ends[plan->found[i].top]++] = plan->found[i];
}

/* Looks for a pair across two neighbouring groups, and moves it to where they meet. */
static bool link_groups(struct span *free_from, struct span *middle, struct span *end,
			uint16_t *at_left, struct span *all)
{
	for (struct span *next = middle; next < end; next++)
		at_left[next->left] = (uint16_t)(next - all);
	for (struct span *span = middle - 1; span >= free_from; span--) {
		struct span *next = all + at_left[span->left];

		if (next < middle || next >= end ||
		    !(fits_columns(next, span) || fits_columns(span, next)))
			continue;
		swap(span, middle - 1);
		swap(next, middle);
		return true;
	}
	return false;
}

/* A one-row span keeps the window if it can, and else opens one that the next span can keep. */
static int settle_windows(struct plan *plan, struct span window)
{
	struct span *end = plan->spans + plan->count;
	int cost = 0;

	for (struct span *span = plan->spans; span < end; span++) {
		if (fits_columns(span, &window))
			span->right = window.right;
		else if (span->rows == 1)
			span->right =
				span + 1 < end && span[1].rows > 1 && fits_columns(span, span + 1) ?
					span[1].right :
					GLASS_WIDTH - 1;
		cost += BEGIN_COST + ((int)span->count * plan->pixel_cost + 1) / 2 * 2;
		cost += span->left != window.left || span->right != window.right ? AXIS_COST : 0;
		cost += span->top != window.top ? AXIS_COST : 0;
		window = *span;
	}
	return cost;
}

int plan_order(struct plan *plan, struct span window)
{
	uint16_t ends[GLASS_HEIGHT], at_left[GLASS_WIDTH] = { 0 };
	struct span *all = plan->spans = plan->ordered, *start = all, *free_from = all;

	sort_by_top(plan, ends);
	for (size_t y = 0; y < GLASS_HEIGHT; y++) {
		struct span *end = all + ends[y];
		bool linked;

		if (end == start)
			continue;
		linked = start > all && link_groups(free_from, start, end, at_left, all);
		free_from = start + (linked && end - start > 1);
		start = end;
	}
	return settle_windows(plan, window);
}
