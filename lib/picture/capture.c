// SPDX-License-Identifier: MIT
#include "picture/capture.h"

#include <pixman.h>
#include <string.h>

#include "util/hash.h"

void capture_finish(struct capture *capture)
{
	free(capture->seen);
	free(capture->scratch);
	free(capture->screen.pixels);
	*capture = (struct capture){ 0 };
}

static bool same_layout(const struct raster *a, const struct raster *b)
{
	return a->width == b->width && a->height == b->height && a->pixel_size == b->pixel_size &&
	       a->red.shift == b->red.shift && a->red.bits == b->red.bits &&
	       a->green.bits == b->green.bits;
}

static int start_over(struct capture *capture, const struct raster *picture)
{
	size_t pixels = (size_t)picture->width * picture->height;

	capture_finish(capture);
	capture->seen = calloc(pixels, picture->pixel_size);
	capture->scratch = calloc(picture->width, picture->pixel_size);
	capture->screen = (struct panel35_screen){ calloc(pixels, sizeof(uint32_t)),
						   (int)picture->width, (int)picture->height };
	if (!capture->seen || !capture->scratch || !capture->screen.pixels)
		return -ENOMEM;
	capture->layout = *picture;
	return 1;
}

static uint64_t hash_cursor(const struct scanout *scanout)
{
	const struct raster *cursor = &scanout->cursor;
	const uint64_t place =
		(uint64_t)(uint32_t)scanout->cursor_x << 32 | (uint32_t)scanout->cursor_y;

	if (!cursor->bytes)
		return 0;
	return hash_bytes(HASH_START ^ place * UINT64_C(0x9e3779b97f4a7c15), cursor->bytes,
			  (cursor->height - 1) * cursor->stride + 4 * (size_t)cursor->width);
}

static void draw_cursor(struct capture *capture, const struct scanout *scanout)
{
	const struct raster *cursor = &scanout->cursor;
	const struct panel35_screen *screen = &capture->screen;
	pixman_image_t *from =
		pixman_image_create_bits(PIXMAN_a8r8g8b8, (int)cursor->width, (int)cursor->height,
					 (uint32_t *)(void *)cursor->bytes, (int)cursor->stride);
	pixman_image_t *to = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, screen->width, screen->height, screen->pixels, 4 * screen->width);

	if (from && to)
		pixman_image_composite32(PIXMAN_OP_OVER, from, NULL, to, 0, 0, 0, 0,
					 scanout->cursor_x, scanout->cursor_y, (int)cursor->width,
					 (int)cursor->height);
	if (from)
		pixman_image_unref(from);
	if (to)
		pixman_image_unref(to);
	capture->cursor_top = MAX(scanout->cursor_y, 0);
	capture->cursor_bottom = MIN(scanout->cursor_y + (int)cursor->height, screen->height);
}

static void convert_row(struct capture *capture, size_t y)
{
	const struct raster *layout = &capture->layout;

	raster_unpack(layout, capture->seen + y * layout->width * layout->pixel_size,
		      capture->screen.pixels + y * layout->width, layout->width);
}

/* A still screen costs one comparison of its bytes, and nothing else. */
int capture_update(struct capture *capture, const struct scanout *scanout)
{
	const struct raster *picture = &scanout->picture;
	size_t row_size = (size_t)picture->width * picture->pixel_size;
	int changed = same_layout(picture, &capture->layout) ? 0 : start_over(capture, picture);
	uint64_t cursor_hash = hash_cursor(scanout);

	for (unsigned int y = 0; changed >= 0 && y < picture->height; y++) {
		const uint8_t *row = raster_row(picture, y, capture->scratch);

		if (memcmp(row, capture->seen + y * row_size, row_size) == 0)
			continue;
		memcpy(capture->seen + y * row_size, row, row_size);
		convert_row(capture, y);
		changed = 1;
	}
	if (changed < 0 || (!changed && cursor_hash == capture->cursor_hash))
		return changed;
	for (; capture->cursor_top < capture->cursor_bottom; capture->cursor_top++)
		convert_row(capture, (size_t)capture->cursor_top);
	capture->cursor_hash = cursor_hash;
	if (scanout->cursor.bytes)
		draw_cursor(capture, scanout);
	return 1;
}
