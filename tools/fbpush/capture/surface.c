// SPDX-License-Identifier: MIT
#include "fbpush/capture/surface.h"

#include <string.h>

/* A tile of the T format has 2x2 quarters, and a quarter 4x4 blocks. Widths are in bytes. */
#define BLOCK_WIDTH 16
#define BLOCK_HEIGHT 4
#define BLOCK_SIZE (BLOCK_WIDTH * BLOCK_HEIGHT)
#define QUARTER_WIDTH (4 * BLOCK_WIDTH)
#define QUARTER_HEIGHT (4 * BLOCK_HEIGHT)
#define QUARTER_SIZE (QUARTER_WIDTH * QUARTER_HEIGHT)
#define TILE_WIDTH (2 * QUARTER_WIDTH)
#define TILE_HEIGHT (2 * QUARTER_HEIGHT)
#define TILE_SIZE (TILE_WIDTH * TILE_HEIGHT)

static bool has_whole_tiles(const struct raster *raster)
{
	uint64_t tile_rows = ((uint64_t)raster->y + raster->height + TILE_HEIGHT - 1) / TILE_HEIGHT;

	if (raster->stride % TILE_WIDTH != 0 || raster->pixel.size % 2 != 0)
		return false;
	return tile_rows * TILE_HEIGHT * raster->stride <= raster->size;
}

bool surface_is_valid(const struct surface *surface)
{
	if (!raster_is_valid(&surface->raster))
		return false;
	return !surface->t_tiled || has_whole_tiles(&surface->raster);
}

/* Odd rows of tiles run backwards, and go round their quarters from the opposite corner. */
static size_t tiled_offset(size_t stride, size_t byte, size_t y)
{
	static const uint8_t even_order[2][2] = { { 0, 3 }, { 1, 2 } };
	static const uint8_t odd_order[2][2] = { { 2, 1 }, { 3, 0 } };
	size_t tiles_across = stride / TILE_WIDTH;
	size_t tile_row = y / TILE_HEIGHT;
	size_t tile_column = byte / TILE_WIDTH;
	size_t quarter_row = y / QUARTER_HEIGHT % 2;
	size_t quarter_column = byte / QUARTER_WIDTH % 2;
	size_t quarter = even_order[quarter_row][quarter_column];
	size_t block = 4 * (y / BLOCK_HEIGHT % 4) + byte / BLOCK_WIDTH % 4;

	if (tile_row % 2) {
		tile_column = tiles_across - 1 - tile_column;
		quarter = odd_order[quarter_row][quarter_column];
	}
	return TILE_SIZE * (tile_row * tiles_across + tile_column) + QUARTER_SIZE * quarter +
	       BLOCK_SIZE * block + BLOCK_WIDTH * (y % BLOCK_HEIGHT) + byte % BLOCK_WIDTH;
}

static void gather_row(const struct raster *raster, unsigned int y, uint8_t *to)
{
	size_t byte = (size_t)raster->x * raster->pixel.size;
	size_t end = byte + (size_t)raster->width * raster->pixel.size;

	while (byte < end) {
		size_t run = MIN(BLOCK_WIDTH - byte % BLOCK_WIDTH, end - byte);

		memcpy(to, raster->bytes + tiled_offset(raster->stride, byte, raster->y + y), run);
		to += run;
		byte += run;
	}
}

const uint8_t *surface_row(const struct surface *surface, unsigned int y, uint8_t *scratch)
{
	if (!surface->t_tiled)
		return raster_row(&surface->raster, y);
	gather_row(&surface->raster, y, scratch);
	return scratch;
}

static bool is_byte_at(struct channel channel, unsigned int shift)
{
	return channel.shift == shift && channel.bits == 8;
}

static bool is_native(const struct pixel_layout *pixel)
{
	if (__BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || pixel->size != 4)
		return false;
	return is_byte_at(pixel->red, 16) && is_byte_at(pixel->green, 8) &&
	       is_byte_at(pixel->blue, 0);
}

static uint32_t extract(uint32_t word, struct channel channel)
{
	return channel_resize(word >> channel.shift, channel.bits, 8);
}

void pixels_unpack(const struct pixel_layout *pixel, const uint8_t *from, uint32_t *to,
		   size_t count)
{
	if (is_native(pixel)) {
		memcpy(to, from, count * sizeof(*to));
		return;
	}
	for (size_t i = 0; i < count; i++) {
		uint32_t word = 0;

		for (unsigned int byte = 0; byte < pixel->size; byte++)
			word |= (uint32_t)*from++ << 8 * byte;
		to[i] = extract(word, pixel->red) << 16 | extract(word, pixel->green) << 8 |
			extract(word, pixel->blue);
	}
}
