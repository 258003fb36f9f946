/* SPDX-License-Identifier: MIT */
/* Kinds of animation, for a canvas of any size. Each variant has its own layout, fonts and data. */
#pragma once

#include "paint.h"

struct scene_kind {
	const char *name;
	void (*draw)(struct canvas *canvas, int variant, int tick);
	bool upright;
	double limit; /* the most time on the wire, as a share of one box's */
};

/* Ends with a NULL name. */
extern const struct scene_kind scene_kinds[];
