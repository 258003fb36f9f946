/* SPDX-License-Identifier: MIT */
/*
 * Takes an image's rows from a decoder, in any order. It keeps only the part that will show, and
 * averages blocks of pixels until little scaling is left, so memory does not grow with the image.
 * With --smooth no, it keeps just the pixel that is nearest to each of the canvas's.
 */
#pragma once

#include "fbpush/fit.h"
#include "fbpush/image/profile.h"

struct reducer_axis {
	int first, end; /* the source pixels that are kept */
	int block; /* how many of them make a cell */
	int cells;
	double from,
		scale; /* with --smooth no: where the cells begin, and how many a pixel makes */
};

struct reducer {
	struct job *job;
	struct placement at;
	int orientation;
	struct reducer_axis x, y;
	uint32_t *cells; /* premultiplied ARGB; or, for blocks, four sums each */
	struct profile
		*profile; /* of the pixels, or NULL. It is applied to the few that are left */
};

/* Works out the placement. Returns by how much a decoder may shrink the image on its own. */
double reducer_place(struct reducer *reducer, int width, int height, int orientation);
/* Prepares for rows of an image that the decoder has shrunk by @shrunk_by, to this size. */
int reducer_start(struct reducer *reducer, int width, int height, int shrunk_by);
/* Adds @count pixels of row @y, at @x, @x + @step and so on, as bytes R, G, B and plain alpha. */
void reducer_add(struct reducer *reducer, int y, int x, int step, const uint8_t *rgba, int count);
/* Draws the image on the job's canvas. */
int reducer_draw(struct reducer *reducer);
/* The same, and shows the canvas. */
int reducer_show(struct reducer *reducer);
/* Frees the profile too. */
void reducer_free(struct reducer *reducer);
