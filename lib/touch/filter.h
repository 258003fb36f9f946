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
	struct filter_point last, step; /* the last sample believed, and how it got there */
	struct filter_point doubted, doubted_step;
	unsigned int doubts; /* samples in a row that were not believed */
	unsigned int agreeing; /* how many of the latest of them agree with each other */
};

void filter_start(struct filter *filter, struct filter_point at);
struct filter_point filter_step(struct filter *filter, struct filter_point sample, double seconds);
