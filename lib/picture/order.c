// SPDX-License-Identifier: MIT
/*
 * Orders spans so that they share window commands. Those with one top row go together, as a group,
 * and share a row command. Two neighbouring groups are linked if a span of each can use the same
 * columns: the one goes last in its group, the other first, and they share a column command.
 * Linking saves up to 0.5% of the words in the scenes of tests/bench.
 */
#include <string.h>

#include "picture/plan-steps.h"

/* Places in `ordered`. */
struct group {
	size_t first, end;
};

/* A span of one row ends before its window's right edge matters. */
static bool fits_columns(const struct span *span, const struct span *window)
{
	if (span->left != window->left)
		return false;
	if (span->rows == 1)
		return span->right <= window->right;
	return span->right == window->right;
}

static void swap_spans(struct span *a, struct span *b)
{
	struct span held = *a;

	*a = *b;
	*b = held;
}

/* A counting sort from `found` into `ordered`. It leaves the end of each row's group behind. */
static void sort_by_top(struct plan *plan)
{
	const struct span *found = plan->work->found;
	size_t *places = plan->work->group_ends;
	size_t total = 0;

	memset(places, 0, (size_t)plan->size.height * sizeof(*places));
	for (size_t i = 0; i < plan->work->found_count; i++)
		places[found[i].top]++;

	for (int y = 0; y < plan->size.height; y++) {
		size_t in_row = places[y];

		places[y] = total;
		total += in_row;
	}

	for (size_t i = 0; i < plan->work->found_count; i++)
		plan->work->ordered[places[found[i].top]++] = found[i];
}

/* Looks for a pair that can share columns, and moves it to where the groups meet. */
static bool link_groups(struct plan *plan, struct group upper, struct group lower)
{
	size_t *span_at_left = plan->work->span_at_left;
	struct span *spans = plan->work->ordered;

	for (size_t i = lower.first; i < lower.end; i++)
		span_at_left[spans[i].left] = i;

	for (size_t i = upper.end; i > upper.first; i--) {
		struct span *span = &spans[i - 1];
		size_t match = span_at_left[span->left];

		/* The table still has the entries of earlier groups. */
		if (match < lower.first || match >= lower.end)
			continue;
		if (fits_columns(&spans[match], span) || fits_columns(span, &spans[match])) {
			swap_spans(span, &spans[upper.end - 1]);
			swap_spans(&spans[match], &spans[lower.first]);
			return true;
		}
	}
	return false;
}

static void link_all_groups(struct plan *plan)
{
	struct group upper = { 0 };

	for (int y = 0; y < plan->size.height; y++) {
		struct group lower = { .first = upper.end, .end = plan->work->group_ends[y] };
		bool linked;

		if (lower.first == lower.end)
			continue;
		linked = upper.end > 0 && link_groups(plan, upper, lower);

		/* A linked span must stay first. One that is alone in its group is last as well. */
		upper = lower;
		if (linked && upper.end - upper.first > 1)
			upper.first++;
	}
}

/*
 * A span of one row can have any right edge beyond its pixels. It keeps the window if it can, and
 * otherwise opens one that the next span can keep.
 */
static void choose_right_edges(struct plan *plan, struct span window)
{
	const struct span *end = plan->work->ordered + plan->work->found_count;

	for (struct span *span = plan->work->ordered; span < end; span++) {
		const struct span *next = span + 1;

		if (span->rows == 1) {
			if (window.right < plan->size.width && fits_columns(span, &window))
				span->right = window.right;
			else if (next < end && next->rows > 1 && fits_columns(span, next))
				span->right = next->right;
			else
				span->right = (uint16_t)(plan->size.width - 1);
		}
		window = *span;
	}
}

void plan_order(struct plan *plan, struct span window)
{
	sort_by_top(plan);
	link_all_groups(plan);
	choose_right_edges(plan, window);
}
