// SPDX-License-Identifier: MIT
#include "fbpush/reducer.h"

#include <math.h>
#include <stdlib.h>

/* What is left for the final filter, so that block edges do not show. */
#define HEADROOM 1.5
/* Keeps the sums of a block within 32 bits. */
#define BLOCK_MAX 2048
#define CHANNELS 4

double reducer_place(struct reducer *reducer, int width, int height, int orientation)
{
	const struct canvas *canvas = &reducer->job->canvas;
	bool swap = orientation_swaps_axes(orientation);
	struct placement *at = &reducer->at;

	reducer->orientation = orientation;
	*at = fit_place(reducer->job->fit, width, height, swap ? canvas->height : canvas->width,
			swap ? canvas->width : canvas->height);
	return fmin(at->x.length / at->x.size, at->y.length / at->y.size) / HEADROOM;
}

/* Also rewrites the placement in terms of cells. */
static struct reducer_axis plan_axis(struct fit_axis *at, int size, int shrunk_by)
{
	double from = at->from / shrunk_by;
	double length = at->length / shrunk_by;
	struct reducer_axis axis = {
		.first = MAX((int)from - 1, 0),
		.end = MIN((int)ceil(from + length) + 1, size),
	};

	axis.block = (int)fmax(1, fmin(length / at->size / HEADROOM, BLOCK_MAX));
	axis.cells = (axis.end - axis.first + axis.block - 1) / axis.block;
	at->from = (from - axis.first) / axis.block;
	at->length = length / axis.block;
	return axis;
}

static bool has_blocks(const struct reducer *reducer)
{
	return reducer->x.block > 1 || reducer->y.block > 1;
}

static size_t words_per_cell(const struct reducer *reducer)
{
	return has_blocks(reducer) ? CHANNELS : 1;
}

int reducer_start(struct reducer *reducer, int width, int height, int shrunk_by)
{
	reducer_free(reducer);
	reducer->x = plan_axis(&reducer->at.x, width, shrunk_by);
	reducer->y = plan_axis(&reducer->at.y, height, shrunk_by);
	reducer->cells = calloc((size_t)reducer->x.cells * (size_t)reducer->y.cells,
				words_per_cell(reducer) * sizeof(uint32_t));
	return reducer->cells ? EXIT_OK : cli_fail_memory(reducer->job->cli);
}

static uint32_t premultiply(uint32_t value, uint32_t alpha)
{
	return alpha == 0xff ? value : (value * alpha + 127) / 255;
}

void reducer_add(struct reducer *reducer, int y, int x, int step, const uint8_t *rgba, int count)
{
	const struct reducer_axis across = reducer->x;
	const struct reducer_axis down = reducer->y;
	const bool sums = has_blocks(reducer);
	uint32_t *row;

	if (y < down.first || y >= down.end)
		return;
	row = reducer->cells + (size_t)((y - down.first) / down.block) * (size_t)across.cells *
				       words_per_cell(reducer);
	for (; count > 0 && x < across.end; count--, x += step, rgba += 4) {
		uint32_t alpha = rgba[3];
		uint32_t red = premultiply(rgba[0], alpha);
		uint32_t green = premultiply(rgba[1], alpha);
		uint32_t blue = premultiply(rgba[2], alpha);
		uint32_t *cell;

		if (x < across.first)
			continue;
		if (!sums) {
			row[x - across.first] = alpha << 24 | red << 16 | green << 8 | blue;
			continue;
		}
		cell = row + (size_t)((x - across.first) / across.block) * CHANNELS;
		cell[0] += alpha;
		cell[1] += red;
		cell[2] += green;
		cell[3] += blue;
	}
}

static uint32_t pixels_in(const struct reducer_axis *axis, int cell)
{
	return (uint32_t)MIN(axis->block, axis->end - axis->first - cell * axis->block);
}

/* In place: each average lands at or before the sums that it came from. */
static void average_blocks(struct reducer *reducer)
{
	const uint32_t *sums = reducer->cells;
	uint32_t *average = reducer->cells;

	for (int y = 0; y < reducer->y.cells; y++) {
		for (int x = 0; x < reducer->x.cells; x++) {
			uint32_t count = pixels_in(&reducer->x, x) * pixels_in(&reducer->y, y);
			uint32_t argb = 0;

			for (size_t channel = 0; channel < CHANNELS; channel++)
				argb = argb << 8 | (*sums++ + count / 2) / count;
			*average++ = argb;
		}
	}
}

int reducer_draw(struct reducer *reducer)
{
	_cleanup_(fit_unref) pixman_image_t *image =
		pixman_image_create_bits(PIXMAN_a8r8g8b8, reducer->x.cells, reducer->y.cells,
					 reducer->cells, reducer->x.cells * 4);

	if (!image)
		return cli_fail_memory(reducer->job->cli);
	if (has_blocks(reducer))
		average_blocks(reducer);
	return fit_draw(reducer->job, image, reducer->at, reducer->orientation);
}

void reducer_free(struct reducer *reducer)
{
	free(reducer->cells);
	reducer->cells = NULL;
}
