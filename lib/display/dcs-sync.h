/* SPDX-License-Identifier: MIT */
/* Times updates by a controller's scan line, so that they do not tear. See picture/beam.h. */
#pragma once

#include "base/timing.h"
#include "display/dcs.h"
#include "picture/beam.h"

struct dcs_sync {
	struct dcs *dcs; /* it must be readable */
	const struct timing *timing;
	bool mirrored; /* top to bottom */
	bool always; /* for small updates too, and however slow the bus is */
	uint32_t *cost_ps; /* the bus's pace, as struct beam has it; 0 until it is measured */
};

/*
 * Waits, for less than one pass of the beam, until @update can follow the scroll @old without
 * tearing. It may change @walk, the order in which to send it. Returns 1 if it must now be sent
 * without a pause, 0 if it is not timed or tears anyway, or an error.
 */
int dcs_sync_wait(const struct dcs_sync *sync, struct scroll old, struct span_walk *walk);
/* Learns the bus's pace from spans of @cost that took this long, if they were a large update. */
void dcs_sync_learn(const struct dcs_sync *sync, const struct update *update, int64_t cost,
		    uint64_t nanoseconds);
