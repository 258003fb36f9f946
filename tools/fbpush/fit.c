// SPDX-License-Identifier: MIT
#include "fbpush/fit.h"

#include <math.h>
#include <stdlib.h>

#define FILTER_PHASE_BITS 4

static struct fit_axis place_axis(int source, int canvas, double scale)
{
	int size = (int)fmax(1, fmin(round(source * scale), canvas));
	double length = source * scale > canvas + 0.5 ? canvas / scale : source;
	double from = (source - length) / 2;

	/* Unscaled pixels must stay on the grid. */
	return (struct fit_axis){ scale == 1 ? floor(from) : from, length, (canvas - size) / 2,
				  size };
}

struct placement fit_place(enum fit fit, int source_width, int source_height, int width, int height)
{
	double across = (double)width / source_width, down = (double)height / source_height;

	if (fit == FIT_CONTAIN)
		across = down = fmin(across, down);
	else if (fit == FIT_COVER)
		across = down = fmax(across, down);
	else if (fit == FIT_NONE)
		across = down = 1;
	return (struct placement){ place_axis(source_width, width, across),
				   place_axis(source_height, height, down) };
}

void fit_unref(pixman_image_t **image)
{
	if (*image)
		pixman_image_unref(*image);
	*image = NULL;
}

/* Shrinking averages the area that each pixel covers. Enlarging interpolates. */
static bool choose_filter(pixman_image_t *source, double step_x, double step_y)
{
	pixman_fixed_t *taps;
	int count;
	bool done;

	if (step_x == 1 && step_y == 1)
		return pixman_image_set_filter(source, PIXMAN_FILTER_NEAREST, NULL, 0);
	/* At exactly a half, interpolation is that average, and pixman has a fast path for it. */
	if ((step_x <= 1 && step_y <= 1) || (step_x == 2 && step_y == 2))
		return pixman_image_set_filter(source, PIXMAN_FILTER_BILINEAR, NULL, 0);
	taps = pixman_filter_create_separable_convolution(
		&count, pixman_double_to_fixed(fmax(step_x, 1)),
		pixman_double_to_fixed(fmax(step_y, 1)), PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX,
		PIXMAN_KERNEL_BOX, PIXMAN_KERNEL_BOX, FILTER_PHASE_BITS, FILTER_PHASE_BITS);
	done = taps &&
	       pixman_image_set_filter(source, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, taps, count);
	free(taps);
	return done;
}

/* One row of the matrix that takes a canvas position to a source position. */
static void map_axis(pixman_fixed_t *row, const struct fit_axis *axis, int driven_by, bool reversed)
{
	double step = axis->length / axis->size;

	row[driven_by] = pixman_double_to_fixed(reversed ? -step : step);
	row[2] = pixman_double_to_fixed(reversed ? axis->from + axis->length : axis->from);
}

int fit_draw(struct job *job, pixman_image_t *source, struct placement at, int orientation)
{
	static const bool x_reversed[9] = { [2] = true, [3] = true, [7] = true, [8] = true };
	static const bool y_reversed[9] = { [3] = true, [4] = true, [6] = true, [7] = true };
	struct canvas *canvas = &job->canvas;
	bool swap = orientation_swaps_axes(orientation);
	const struct fit_axis *across = swap ? &at.y : &at.x, *down = swap ? &at.x : &at.y;
	pixman_transform_t transform = { .matrix[2][2] = pixman_fixed_1 };
	__attribute__((cleanup(fit_unref))) pixman_image_t *target = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, canvas->width, canvas->height, canvas->pixels, canvas->width * 4);

	map_axis(transform.matrix[0], &at.x, swap, x_reversed[orientation]);
	map_axis(transform.matrix[1], &at.y, !swap, y_reversed[orientation]);
	if (!target || !pixman_image_set_transform(source, &transform) ||
	    !choose_filter(source, at.x.length / at.x.size, at.y.length / at.y.size))
		return cli_fail_memory(job->cli);
	pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
	canvas_clear(canvas, job->background);
	pixman_image_composite32(PIXMAN_OP_OVER, source, NULL, target, 0, 0, 0, 0, across->to,
				 down->to, across->size, down->size);
	return EXIT_OK;
}

int fit_show(struct job *job, pixman_image_t *source)
{
	struct placement at =
		fit_place(job->fit, pixman_image_get_width(source), pixman_image_get_height(source),
			  job->canvas.width, job->canvas.height);
	int status = fit_draw(job, source, at, ORIENTATION_UPRIGHT);

	if (status != EXIT_OK)
		return status;
	return canvas_show(job->cli, &job->canvas, job->draw_flags);
}
