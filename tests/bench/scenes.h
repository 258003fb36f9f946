/* SPDX-License-Identifier: MIT */
/* Repeatable 320x240 RGB565 animations of the kinds that these panels show. */
#pragma once

#include "paint.h"

#define WIDTH 320
#define HEIGHT 240

typedef uint16_t frame565[HEIGHT][WIDTH];

struct scene {
	const char *name;
	void (*draw)(frame565 frame, int tick);
	double limit; /* the most bus words allowed, as a share of fbcp's policy */
};

/* Ends with a NULL name. */
extern const struct scene scenes[];
