/* SPDX-License-Identifier: MIT */
/* Places and scales a picture on the canvas. */
#pragma once

#include <pixman.h>

#include "fbpush/fbpush.h"

/* Orientations are the codes of EXIF. */
#define ORIENTATION_UPRIGHT 1
#define ORIENTATION_MAX 8

/* One axis of a placement: a stretch of the source, and the canvas pixels that show it. */
struct fit_axis {
	double from, length; /* in the source */
	int to, size; /* on the canvas */
};

struct placement {
	struct fit_axis x, y;
};

/* Reads --smooth into the job. Only the reducer draws whole pixels. */
int fit_read_smooth(struct job *job);
/* Where a picture of that size goes on the job's canvas, in the picture's own axes. */
struct placement fit_place(const struct job *job, int source_width, int source_height,
			   int orientation);
/*
 * Draws @source, filtered, over the background. The placement is in the source's own axes, and
 * @orientation then turns the result upright.
 */
int fit_draw(struct job *job, pixman_image_t *source, struct placement at, int orientation);
/* Draws all of @source upright by the job's fit, and shows the canvas. */
int fit_show(struct job *job, pixman_image_t *source, int orientation);
void fit_unref(pixman_image_t **image);
