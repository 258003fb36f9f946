/* SPDX-License-Identifier: MIT */
/* Finds a band of rows that has moved, so that the chip can scroll it instead of being sent it. */
#pragma once

#include "picture/frame.h"
#include "picture/plan.h"

/* The glass shows the @height rows of memory from @top on moved up by @offset, wrapping round. */
struct scroll {
	uint16_t top, height, offset;
};

static inline bool scroll_equal(struct scroll a, struct scroll b)
{
	return a.top == b.top && a.height == b.height && a.offset == b.offset;
}

/* Which row of memory the glass shows at @y. */
static inline int scroll_memory_row(struct scroll scroll, int y)
{
	int within = y - scroll.top;

	if (within < 0 || within >= scroll.height)
		return y;
	within += scroll.offset;
	return scroll.top + (within < scroll.height ? within : within - scroll.height);
}

/* Where the glass shows that @row of memory. */
static inline int scroll_glass_row(struct scroll scroll, int row)
{
	scroll.offset = (uint16_t)(scroll.height - scroll.offset);
	return scroll_memory_row(scroll, row);
}

struct scroll_finder;

/* Returns NULL if memory ran out. @frame must outlive the finder. */
struct scroll_finder *scroll_finder_new(const struct frame *frame, struct plan_costs costs);
void scroll_finder_free(struct scroll_finder *finder);
/* Forgets what earlier frames have said about the band. */
void scroll_finder_reset(struct scroll_finder *finder);
/*
 * The scroll under which the frame's `shown` comes nearest to its `wanted`, whose rows outside
 * @area are known to be unchanged. It allocates nothing.
 */
struct scroll scroll_choose(struct scroll_finder *finder, struct scroll now, struct rect area);
