/* SPDX-License-Identifier: MIT */
/* Draws a series as a smooth line, from the left edge of the canvas to the right. */
#pragma once

#include "fbpush/fbpush.h"
#include "fbpush/graph/series.h"

struct plot {
	double min, max; /* at the bottom and the top; NAN to take it from the series */
	uint32_t ink;
};

int plot_draw(struct job *job, struct plot plot, const struct series *series);
