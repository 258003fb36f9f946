/* SPDX-License-Identifier: MIT */
/*
 * Covers the changed pixels of a frame with spans that are cheap to send.
 *
 * A span is a window and a count of pixels, which fill the window row by row from its top left.
 * It may end in mid-row. It costs `begin`, plus `axis` if its columns differ from those of the span
 * before, plus `axis` if its top row does, plus `pixel` for each pixel, changed or not.
 *
 * An example in bus words, where begin = 1, axis = 5 and pixel = 1:
 *
 *	     x = 0         10        20        30        40
 *	y = 0    ####..##................................###
 *	    1    ########................................###
 *	    2    ###.....................................###
 *
 *  1. Each row is cut into runs (shapes.c). The gap of 2 stays inside a run, as sending it costs
 *     less than the 6 of another span. The gap of 32 does not.
 *  2. Runs that touch from row to row make a shape (shapes.c). Here there are two. Each is planned
 *     alone, so that what suits one does not cut up the other.
 *  3. A shape is cut into bands of rows, and a band into spans (bands.c). Here each shape is one
 *     span. The left one is 8 wide and ends after 19 pixels; the right one has 9.
 *  4. The spans are put in an order in which they share axes (order.c). These two share their top
 *     row: (1 + 5 + 5 + 19) + (1 + 5 + 9) = 45 words. A window round it all would take 140.
 *
 * Every band cuts across all of its shape. Where spans are dear, as on SPI, that suits lines of
 * text or a chart only if they lie one way. So there steps 1 to 3 (cover.c) are also taken with
 * columns in place of rows, and the cheaper plan is kept.
 *
 * This is a heuristic whose work is bounded. Its result never costs more than one tight box around
 * the changes.
 */
#pragma once

#include "base/geometry.h"
#include "picture/mask.h"

/* In any one unit. `pixel` is at least 1, and none is negative or above a million. */
struct plan_costs {
	int begin; /* the command that starts a span's pixels */
	int axis; /* a command that sets the window's columns, or its rows */
	int pixel;
};

struct span {
	uint16_t left, right; /* inclusive */
	uint16_t top;
	uint16_t rows;
	uint32_t count; /* of pixels */
};

struct plan {
	struct size size;
	struct plan_costs costs;

	/* The input, which plan_spans() clears. */
	struct masks changed;

	/* The output, in the order to send. */
	struct span *spans;
	size_t count;

	/* Working memory. See plan-steps.h. */
	struct plan_work *work;
};

/* Returns 0 or -ENOMEM; plan_finish() is due either way. */
int plan_init(struct plan *plan, struct size size, struct plan_costs costs);
void plan_finish(struct plan *plan);
/*
 * Plans rows @top to @bottom - 1, of which the first and the last have a change, allocating
 * nothing. @window is the one that the chip has now.
 */
void plan_spans(struct plan *plan, int top, int bottom, struct span window);
/* What it costs to send @spans to a chip that has @window. */
int64_t plan_price(struct plan_costs costs, const struct span *spans, size_t count,
		   struct span window);
