/* SPDX-License-Identifier: MIT */
/*
 * When an update can be sent without tearing. The beam is the row that the controller is sending
 * to the glass. An update does not tear if each of its rows is written after one pass of the beam
 * has left that row, and before the next pass reaches it. All times are in nanoseconds.
 */
#pragma once

#include "picture/update.h"

struct beam {
	int64_t line_time;
	int64_t period; /* of a pass, blanking included */
	int64_t cost_ps; /* what the bus takes for a unit of the plan's costs, in picoseconds */
	bool mirrored; /* the beam starts at the last row of the frame */
};

/* The least and the most time from the start of an update until the beam starts to show it. */
struct leeway {
	int64_t least, most;
};

/* Negative if the update tears whenever it is sent. */
static inline int64_t leeway_width(struct leeway leeway)
{
	return leeway.most - leeway.least;
}

/*
 * Goes through an update's spans: as planned, or in slices. A slice is a few rows that are next to
 * each other both in memory and on the glass. Slices come in the order of the beam, which suits
 * scrolled or mirrored memory and spans that stand side by side, but they take more windows.
 */
struct span_walk {
	const struct update *update;
	bool mirrored;
	int lines_done; /* of the glass, with the present slice */
	int top, bottom; /* the present slice, in memory */
	size_t next; /* in the plan */
};

struct span_walk span_walk_as_planned(const struct update *update);
struct span_walk span_walk_in_slices(const struct update *update, bool mirrored);
/* Returns false after the last. */
bool span_walk_next(struct span_walk *walk, struct span *span);

/* For an update that is sent as @walk has it, just after its scroll has taken the place of @old. */
struct leeway beam_leeway(const struct beam *beam, struct span_walk walk, struct scroll old);
