// SPDX-License-Identifier: MIT
#include "fbpush/capture/copy.h"

#include <pixman.h>
#include <string.h>

#include "util/hash.h"

void screen_copy_finish(struct screen_copy *copy)
{
	free(copy->pixels);
	free(copy->seen);
	free(copy->scratch);
	*copy = (struct screen_copy){ 0 };
}

static bool has_shape_of(const struct screen_copy *copy, const struct raster *raster)
{
	return copy->width == (int)raster->width && copy->height == (int)raster->height &&
	       memcmp(&copy->layout, &raster->pixel, sizeof(copy->layout)) == 0;
}

/* Makes it black, which in every layout is all zeros. */
static int start_over(struct screen_copy *copy, const struct raster *raster)
{
	size_t area = (size_t)raster->width * raster->height;

	screen_copy_finish(copy);
	copy->pixels = calloc(area, sizeof(*copy->pixels));
	copy->seen = calloc(area, raster->pixel.size);
	copy->scratch = calloc(raster->width, raster->pixel.size);
	if (!copy->pixels || !copy->seen || !copy->scratch)
		return -ENOMEM;
	copy->width = (int)raster->width;
	copy->height = (int)raster->height;
	copy->layout = raster->pixel;
	return 0;
}

static void convert_row(struct screen_copy *copy, size_t y)
{
	size_t width = (size_t)copy->width;

	pixels_unpack(&copy->layout, copy->seen + y * width * copy->layout.size,
		      copy->pixels + y * width, width);
}

/* Returns whether there were any. A still screen costs one comparison of its bytes. */
static bool take_changed_rows(struct screen_copy *copy, const struct surface *picture)
{
	size_t row_size = (size_t)copy->width * copy->layout.size;
	bool changed = false;

	for (unsigned int y = 0; y < picture->raster.height; y++) {
		const uint8_t *row = surface_row(picture, y, copy->scratch);
		uint8_t *seen = copy->seen + y * row_size;

		if (memcmp(row, seen, row_size) == 0)
			continue;
		memcpy(seen, row, row_size);
		convert_row(copy, y);
		changed = true;
	}
	return changed;
}

/* Of its place and its pixels. */
static uint64_t hash_cursor(const struct scanout *scanout)
{
	const struct raster *cursor = &scanout->cursor;
	const int place[] = { scanout->cursor_x, scanout->cursor_y };
	size_t size;

	if (!cursor->bytes)
		return 0;
	size = (cursor->height - 1) * cursor->stride + sizeof(uint32_t) * cursor->width;
	return hash_bytes(hash_bytes(HASH_START, place, sizeof(place)), cursor->bytes, size);
}

static void erase_cursor(struct screen_copy *copy)
{
	for (int y = copy->cursor_top; y < copy->cursor_bottom; y++)
		convert_row(copy, (size_t)y);
	copy->cursor_top = 0;
	copy->cursor_bottom = 0;
}

static void draw_cursor(struct screen_copy *copy, const struct scanout *scanout)
{
	const struct raster *cursor = &scanout->cursor;
	pixman_image_t *from =
		pixman_image_create_bits(PIXMAN_a8r8g8b8, (int)cursor->width, (int)cursor->height,
					 (uint32_t *)(void *)cursor->bytes, (int)cursor->stride);
	pixman_image_t *to = pixman_image_create_bits(PIXMAN_x8r8g8b8, copy->width, copy->height,
						      copy->pixels, 4 * copy->width);

	if (from && to)
		pixman_image_composite32(PIXMAN_OP_OVER, from, NULL, to, 0, 0, 0, 0,
					 scanout->cursor_x, scanout->cursor_y, (int)cursor->width,
					 (int)cursor->height);
	if (from)
		pixman_image_unref(from);
	if (to)
		pixman_image_unref(to);
	copy->cursor_top = MAX(scanout->cursor_y, 0);
	copy->cursor_bottom = MIN(scanout->cursor_y + (int)cursor->height, copy->height);
}

int screen_copy_update(struct screen_copy *copy, const struct scanout *scanout)
{
	const struct raster *raster = &scanout->picture.raster;
	bool new_shape = !has_shape_of(copy, raster);
	uint64_t cursor_hash = hash_cursor(scanout);
	bool turned = scanout->orientation != copy->orientation;
	bool new_rows;

	if (new_shape && start_over(copy, raster) < 0)
		return -ENOMEM;
	new_rows = take_changed_rows(copy, &scanout->picture);
	if (!new_shape && !new_rows && !turned && cursor_hash == copy->cursor_hash)
		return 0;
	erase_cursor(copy);
	if (scanout->cursor.bytes)
		draw_cursor(copy, scanout);
	copy->cursor_hash = cursor_hash;
	copy->orientation = scanout->orientation;
	return 1;
}
