// SPDX-License-Identifier: MIT
#include "fbpush/image/reducer.h"

#include <math.h>
#include <stdlib.h>

/* What is left for the final filter, so that block edges do not show. */
#define HEADROOM 1.5
/* Keeps the sums of a block within 32 bits. */
#define BLOCK_MAX 2048
#define CHANNELS 4
/* Pixels that go through the profile at a time. */
#define BATCH 1024

double reducer_place(struct reducer *reducer, int width, int height, int orientation)
{
	struct placement *at = &reducer->at;

	reducer->orientation = orientation;
	*at = fit_place(reducer->job, width, height, orientation);
	if (reducer->job->whole_pixels)
		return 1;
	return fmin(at->x.length / at->x.size, at->y.length / at->y.size) / HEADROOM;
}

/* Also rewrites the placement in terms of cells. */
static struct reducer_axis plan_axis(const struct job *job, struct fit_axis *at, int size,
				     int shrunk_by)
{
	double from = at->from / shrunk_by;
	double length = at->length / shrunk_by;
	struct reducer_axis axis = {
		.first = MAX((int)from - 1, 0),
		.end = MIN((int)ceil(from + length) + 1, size),
	};

	if (job->whole_pixels) {
		axis.block = 1;
		axis.cells = at->size;
		axis.from = from;
		axis.scale = at->size / length;
		at->from = 0;
		at->length = at->size;
		return axis;
	}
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
	free(reducer->cells);
	reducer->x = plan_axis(reducer->job, &reducer->at.x, width, shrunk_by);
	reducer->y = plan_axis(reducer->job, &reducer->at.y, height, shrunk_by);
	reducer->cells = calloc((size_t)reducer->x.cells * (size_t)reducer->y.cells,
				words_per_cell(reducer) * sizeof(uint32_t));
	return reducer->cells ? EXIT_OK : cli_fail_memory(reducer->job->cli);
}

static uint32_t premultiply(uint32_t value, uint32_t alpha)
{
	return alpha == 0xff ? value : (value * alpha + 127) / 255;
}

static uint32_t to_cell(const uint8_t *rgba)
{
	const uint32_t alpha = rgba[3];

	return alpha << 24 | premultiply(rgba[0], alpha) << 16 | premultiply(rgba[1], alpha) << 8 |
	       premultiply(rgba[2], alpha);
}

/* The first cell whose middle is in that source pixel, or past it. */
static int first_cell_of(const struct reducer_axis *axis, int pixel)
{
	const double cell = ceil((pixel - axis->from) * axis->scale - 0.5);

	return (int)CLAMP(cell, 0, axis->cells);
}

static void add_whole_pixels(struct reducer *reducer, int y, int x, int step, const uint8_t *rgba,
			     int count)
{
	const int top = first_cell_of(&reducer->y, y);
	const int bottom = first_cell_of(&reducer->y, y + 1);

	for (; count > 0 && top < bottom; count--, x += step, rgba += 4) {
		const int left = first_cell_of(&reducer->x, x);
		const int right = first_cell_of(&reducer->x, x + 1);

		for (int row = top; row < bottom; row++)
			for (int column = left; column < right; column++)
				reducer->cells[row * reducer->x.cells + column] = to_cell(rgba);
	}
}

void reducer_add(struct reducer *reducer, int y, int x, int step, const uint8_t *rgba, int count)
{
	const struct reducer_axis across = reducer->x;
	const struct reducer_axis down = reducer->y;
	const bool sums = has_blocks(reducer);
	uint32_t *row;

	if (y < down.first || y >= down.end)
		return;
	if (reducer->job->whole_pixels) {
		add_whole_pixels(reducer, y, x, step, rgba, count);
		return;
	}
	row = reducer->cells + (size_t)((y - down.first) / down.block) * (size_t)across.cells *
				       words_per_cell(reducer);
	for (; count > 0 && x < across.end; count--, x += step, rgba += 4) {
		const uint32_t alpha = rgba[3];
		uint32_t *cell;

		if (x < across.first)
			continue;
		if (!sums) {
			row[x - across.first] = to_cell(rgba);
			continue;
		}
		cell = row + (size_t)((x - across.first) / across.block) * CHANNELS;
		cell[0] += alpha;
		cell[1] += premultiply(rgba[0], alpha);
		cell[2] += premultiply(rgba[1], alpha);
		cell[3] += premultiply(rgba[2], alpha);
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

static void from_cell(uint32_t cell, uint8_t *rgba)
{
	const uint32_t alpha = cell >> 24;

	for (unsigned int i = 0; i < 3; i++) {
		const uint32_t value = cell >> (16 - 8 * i) & 0xff;

		rgba[i] =
			(uint8_t)(alpha == 0xff || alpha == 0 ? value :
								(value * 255 + alpha / 2) / alpha);
	}
	rgba[3] = (uint8_t)alpha;
}

static void convert_colours(struct reducer *reducer)
{
	const int total = reducer->x.cells * reducer->y.cells;
	uint8_t batch[BATCH][CHANNELS];

	for (int done = 0; done < total; done += BATCH) {
		const int count = MIN(total - done, BATCH);
		uint32_t *cells = reducer->cells + done;

		for (int i = 0; i < count; i++)
			from_cell(cells[i], batch[i]);
		profile_convert(reducer->profile, (uint8_t *)batch, count);
		for (int i = 0; i < count; i++)
			cells[i] = to_cell(batch[i]);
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
	if (reducer->profile)
		convert_colours(reducer);
	return fit_draw(reducer->job, image, reducer->at, reducer->orientation);
}

int reducer_show(struct reducer *reducer)
{
	int status = reducer_draw(reducer);

	if (status != EXIT_OK)
		return status;
	return job_show(reducer->job);
}

void reducer_free(struct reducer *reducer)
{
	profile_free(&reducer->profile);
	free(reducer->cells);
	reducer->cells = NULL;
}
