// SPDX-License-Identifier: MIT
/*
 * The canvas is cut into strips, several to a pixel. Each notes how high and how low the line goes
 * in it, so that no peak is lost however many numbers there are.
 */
#include "fbpush/graph/plot.h"

#include <math.h>

#include "fbpush/fit.h"

#define STRIPS 4 /* to a pixel */
#define THICKNESS 2 /* of the line, in pixels */

/* In pixels from the top. It is empty if `top` is the greater. */
struct extent {
	double top, bottom;
};

struct strips {
	struct extent *extents;
	int count;
};

static const struct extent nothing = { .top = INFINITY, .bottom = -INFINITY };

static void widen(struct extent *extent, struct extent other)
{
	extent->top = fmin(extent->top, other.top);
	extent->bottom = fmax(extent->bottom, other.bottom);
}

/* fmin() and fmax() pass over missing values. */
static struct plot with_range(struct plot plot, const struct series *series)
{
	double least = plot.max, most = plot.min;

	for (size_t i = 0; i < series->count; i++) {
		least = fmin(least, series->values[i]);
		most = fmax(most, series->values[i]);
	}
	if (isnan(plot.min) && isnan(plot.max) && least == most)
		return (struct plot){ .min = -INFINITY, .max = INFINITY, .ink = plot.ink };
	if (isnan(plot.min))
		plot.min = least < plot.max || isnan(plot.max) ? least : -INFINITY;
	if (isnan(plot.max))
		plot.max = most > plot.min ? most : INFINITY;
	return plot;
}

/* From 0 at the bottom to 1 at the top. An end at infinity pushes the line to the other. */
static double level_of(struct plot plot, double value)
{
	if (isinf(plot.min))
		return isinf(plot.max) ? 0.5 : 1;
	return CLAMP((value - plot.min) / (plot.max - plot.min), 0, 1);
}

static double y_of(struct plot plot, double value, int height)
{
	return THICKNESS / 2.0 + (1 - level_of(plot, value)) * (height - THICKNESS);
}

/* @left and @right are in strips. */
static void add_segment(struct strips *strips, double left, double left_y, double right,
			double right_y)
{
	const double slope = right > left ? (right_y - left_y) / (right - left) : 0;
	const int last = MIN((int)right, strips->count - 1);

	for (int i = MIN((int)left, last); i <= last; i++) {
		const double from = left_y + slope * (fmax(i, left) - left);
		const double to = left_y + slope * (fmin(i + 1, right) - left);

		widen(&strips->extents[i],
		      (struct extent){ .top = fmin(from, to), .bottom = fmax(from, to) });
	}
}

static void add_series(struct strips *strips, struct plot plot, const struct series *series,
		       int height)
{
	const double *values = series->values;
	const double step = strips->count / fmax((double)series->count - 1, 1);

	for (int i = 0; i < strips->count; i++)
		strips->extents[i] = nothing;
	for (size_t i = 0; i < series->count; i++) {
		const bool goes_on = i + 1 < series->count && !isnan(values[i + 1]);
		const double left = (double)i * step;
		const double right = goes_on || series->count == 1 ? left + step : left;

		if (!isnan(values[i]))
			add_segment(strips, left, y_of(plot, values[i], height), right,
				    y_of(plot, values[goes_on ? i + 1 : i], height));
	}
}

/* What a round brush covers of a strip, as it follows the line. */
static struct extent brushed(const struct strips *strips, int strip)
{
	const int reach = THICKNESS * STRIPS / 2 - 1;
	struct extent covered = nothing;

	for (int i = MAX(strip - reach, 0); i <= MIN(strip + reach, strips->count - 1); i++) {
		const double across = (double)(i - strip) / STRIPS;
		const double down = sqrt(THICKNESS * THICKNESS / 4.0 - across * across);

		widen(&covered, (struct extent){ .top = strips->extents[i].top - down,
						 .bottom = strips->extents[i].bottom + down });
	}
	return covered;
}

static void fill_mask(pixman_image_t *mask, const struct strips *strips)
{
	uint8_t *cover = (uint8_t *)pixman_image_get_data(mask);
	const int stride = pixman_image_get_stride(mask);
	const int height = pixman_image_get_height(mask);

	for (int strip = 0; strip < strips->count; strip++) {
		const struct extent extent = brushed(strips, strip);

		for (int y = (int)CLAMP(extent.top, 0, height); y < fmin(extent.bottom, height);
		     y++) {
			const double share = fmin(extent.bottom, y + 1) - fmax(extent.top, y);
			uint8_t *pixel = &cover[y * stride + strip / STRIPS];

			*pixel = (uint8_t)fmin(*pixel + round(share * 256 / STRIPS), UINT8_MAX);
		}
	}
}

int plot_draw(struct job *job, struct plot plot, const struct series *series)
{
	const struct canvas *canvas = &job->canvas;
	_cleanup_(fit_unref) pixman_image_t *mask =
		pixman_image_create_bits(PIXMAN_a8, canvas->width, canvas->height, NULL, 0);
	struct strips strips = { .count = canvas->width * STRIPS };

	if (!mask)
		return cli_fail_memory(job->cli);
	strips.extents = calloc((size_t)strips.count, sizeof(*strips.extents));
	if (!strips.extents)
		return cli_fail_memory(job->cli);
	add_series(&strips, with_range(plot, series), series, canvas->height);
	fill_mask(mask, &strips);
	free(strips.extents);
	colour_paint(job->image, 0, 0, canvas->width, canvas->height, mask, plot.ink);
	return EXIT_OK;
}
