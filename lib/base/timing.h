/* SPDX-License-Identifier: MIT */
/* The timing of a parallel RGB signal. */
#pragma once

#include "base/geometry.h"

/* In pixel clocks, or in lines. */
struct timing_axis {
	int32_t front, sync, back, active;
};

struct timing {
	int32_t clock_hz;
	struct timing_axis h, v;
	int32_t hsync_high, vsync_high, de_high;
	int32_t drive_on_rising; /* the pixel clock edge on which the source changes data */
};

static inline int32_t timing_total(const struct timing_axis *axis)
{
	return axis->active + axis->front + axis->sync + axis->back;
}

static inline struct size timing_size(const struct timing *timing)
{
	return (struct size){ .width = timing->h.active, .height = timing->v.active };
}

/* Frames a second. */
static inline double timing_rate(const struct timing *timing)
{
	return (double)timing->clock_hz / timing_total(&timing->h) / timing_total(&timing->v);
}
