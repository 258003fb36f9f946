/* SPDX-License-Identifier: MIT */
/* Steadies one contact on a resistive film. Positions are in pixels, or near enough. */
#pragma once

#include "util/util.h"

struct filter_point {
	double x, y;
};

/* The 1-euro filter of Casiez, Roussel and Vogel (CHI 2012), for one axis. */
struct one_euro {
	double value, speed;
};

struct filter {
	struct one_euro x, y;
	struct filter_point last; /* the last sample that was believed */
	struct filter_point step; /* how far it had moved, for each sample */

	unsigned int outliers; /* samples since then, which were held back */
	struct filter_point outlier; /* the latest of them */
	struct filter_point outlier_step;
};

void filter_start(struct filter *filter, struct filter_point at);
struct filter_point filter_step(struct filter *filter, struct filter_point sample, double seconds);
