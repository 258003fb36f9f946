// SPDX-License-Identifier: MIT
#include "fbpush/fit.h"

#include <math.h>
#include <stdlib.h>

#define FILTER_PHASE_BITS 4

/* What makes a picture upright: first its own axes are reversed, and then they are swapped. */
static const struct turning {
	bool reverse_x, reverse_y, swap;
} turnings[ORIENTATION_MAX + 1] = {
	[2] = { .reverse_x = true },
	[3] = { .reverse_x = true, .reverse_y = true },
	[4] = { .reverse_y = true },
	[5] = { .swap = true },
	[6] = { .reverse_y = true, .swap = true },
	[7] = { .reverse_x = true, .reverse_y = true, .swap = true },
	[8] = { .reverse_x = true, .swap = true },
};

int fit_read_smooth(struct job *job)
{
	const char *text = cli_option(job->cli, "smooth");
	const int smooth = text ? word_to_bool(text) : 1;

	if (smooth < 0)
		return cli_fail(job->cli, EXIT_USAGE, "--smooth cannot be \"%s\"; use yes or no",
				text);
	job->whole_pixels = !smooth;
	return EXIT_OK;
}

static struct fit_axis place_axis(const struct job *job, int source, int canvas, double scale)
{
	int size = (int)fmax(1, fmin(round(source * scale), canvas));
	double length = source * scale > canvas + 0.5 ? canvas / scale : source;
	double from = (source - length) / 2;

	/* Unscaled and whole pixels must stay on the grid. */
	if (from > 0 && (scale == 1 || job->whole_pixels))
		from = floor((source * scale - canvas) / 2) / scale;
	return (struct fit_axis){
		.from = from,
		.length = length,
		.to = (canvas - size) / 2,
		.size = size,
	};
}

struct placement fit_place(const struct job *job, int source_width, int source_height,
			   int orientation)
{
	const bool swap = turnings[orientation].swap;
	const int width = swap ? job->canvas.height : job->canvas.width;
	const int height = swap ? job->canvas.width : job->canvas.height;
	double across = (double)width / source_width;
	double down = (double)height / source_height;

	switch (job->fit) {
	case FIT_CONTAIN:
		across = fmin(across, down);
		if (job->whole_pixels && across > 1)
			across = floor(across);
		down = across;
		break;
	case FIT_COVER:
		across = fmax(across, down);
		if (job->whole_pixels && across > 1)
			across = ceil(across);
		down = across;
		break;
	case FIT_NONE:
		across = 1;
		down = 1;
		break;
	case FIT_STRETCH:
		break;
	}
	return (struct placement){
		.x = place_axis(job, source_width, width, across),
		.y = place_axis(job, source_height, height, down),
	};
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
static void map_axis(pixman_fixed_t *row, const struct fit_axis *axis, int canvas_axis,
		     bool reversed)
{
	double step = axis->length / axis->size;

	row[canvas_axis] = pixman_double_to_fixed(reversed ? -step : step);
	row[2] = pixman_double_to_fixed(reversed ? axis->from + axis->length : axis->from);
}

int fit_draw(struct job *job, pixman_image_t *source, struct placement at, int orientation)
{
	const struct turning *turning = &turnings[orientation];
	struct canvas *canvas = &job->canvas;
	const struct fit_axis *across = turning->swap ? &at.y : &at.x;
	const struct fit_axis *down = turning->swap ? &at.x : &at.y;
	pixman_transform_t transform = { .matrix[2][2] = pixman_fixed_1 };
	_cleanup_(fit_unref) pixman_image_t *target = pixman_image_create_bits(
		PIXMAN_a8r8g8b8, canvas->width, canvas->height, canvas->pixels, canvas->width * 4);

	map_axis(transform.matrix[0], &at.x, turning->swap ? 1 : 0, turning->reverse_x);
	map_axis(transform.matrix[1], &at.y, turning->swap ? 0 : 1, turning->reverse_y);
	if (!target || !pixman_image_set_transform(source, &transform) ||
	    !choose_filter(source, at.x.length / at.x.size, at.y.length / at.y.size))
		return cli_fail_memory(job->cli);
	pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
	canvas_clear(canvas, job->background);
	pixman_image_composite32(PIXMAN_OP_OVER, source, NULL, target, 0, 0, 0, 0, across->to,
				 down->to, across->size, down->size);
	return EXIT_OK;
}

int fit_show(struct job *job, pixman_image_t *source, int orientation)
{
	struct placement at = fit_place(job, pixman_image_get_width(source),
					pixman_image_get_height(source), orientation);
	int status = fit_draw(job, source, at, orientation);

	if (status != EXIT_OK)
		return status;
	return job_show(job);
}
