/* SPDX-License-Identifier: MIT */
/*
 * Takes an image's rows from a decoder, in any order. It keeps only the part that will show, and
 * averages blocks of pixels until little scaling is left, so memory does not grow with the image.
 */
#pragma once

#include "fbpush/fit.h"

struct reducer_axis {
	int first, end; /* the source pixels that are kept */
	int block; /* how many of them make a cell */
	int cells;
};

struct reducer {
	struct job *job;
	struct placement at;
	int orientation;
	struct reducer_axis x, y;
	uint32_t *cells; /* premultiplied ARGB; or, for blocks, four sums each */
};

/* Works out the placement. Returns by how much a decoder may shrink the image on its own. */
double reducer_place(struct reducer *reducer, int width, int height, int orientation);
/* Prepares for rows of an image that the decoder has shrunk by @shrunk_by, to this size. */
int reducer_start(struct reducer *reducer, int width, int height, int shrunk_by);
/* Adds @count pixels of row @y, at @x, @x + @step and so on, as bytes R, G, B and plain alpha. */
void reducer_add(struct reducer *reducer, int y, int x, int step, const uint8_t *rgba, int count);
/* Draws the image on the job's canvas. */
int reducer_draw(struct reducer *reducer);
void reducer_free(struct reducer *reducer);
