/* SPDX-License-Identifier: MIT */
/* Finds a band of rows that has moved, so that the chip can scroll it instead of being sent it. */
#pragma once

#include "picture/frame.h"

/* The glass shows the @height rows of memory from @top on moved up by @offset, wrapping round. */
struct scroll {
	uint16_t top, height, offset;
};

/* Which row of memory the glass shows at @y. */
static inline int scroll_memory_row(struct scroll scroll, int y)
{
	int within = y - scroll.top;

	if (within < 0 || within >= scroll.height)
		return y;
	within += scroll.offset;
	return scroll.top + (within < scroll.height ? within : within - scroll.height);
}

/*
 * The scroll under which `shown` comes nearest to `wanted`, whose rows outside @area are known
 * to be unchanged. @regret carries over what keeping an ill-fitting band has cost so far.
 */
struct scroll scroll_choose(const struct frame *frame, struct scroll now, struct rect area,
			    int *regret);
