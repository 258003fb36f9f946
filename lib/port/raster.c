// SPDX-License-Identifier: MIT
/* pixman has names for a few dozen layouts only, where a framebuffer may give any. */
#include "port/raster.h"

#include <string.h>

#define SIDE_MAX 16384
#define TILE_ROWS 32
#define TILE_BYTES_ACROSS 128
#define BLOCK_BYTES_ACROSS 16

static bool fits_pixel(const struct raster *raster, struct channel channel)
{
	return channel.bits >= 1 && channel.bits <= 16 && channel.shift < 32 &&
	       channel.shift + channel.bits <= 8 * raster->pixel_size;
}

bool raster_is_sound(const struct raster *raster)
{
	uint64_t across = ((uint64_t)raster->x + raster->width) * raster->pixel_size;
	uint64_t rows = (uint64_t)raster->y + raster->height;

	if (raster->width < 1 || raster->width > SIDE_MAX || raster->height < 1 ||
	    raster->height > SIDE_MAX || raster->pixel_size > 4 ||
	    !fits_pixel(raster, raster->red) || !fits_pixel(raster, raster->green) ||
	    !fits_pixel(raster, raster->blue) || across > raster->stride)
		return false;
	if (raster->t_tiled)
		return raster->stride % TILE_BYTES_ACROSS == 0 && raster->pixel_size % 2 == 0 &&
		       (rows + TILE_ROWS - 1) / TILE_ROWS * TILE_ROWS * raster->stride <=
			       raster->size;
	return (rows - 1) * raster->stride + across <= raster->size;
}

/*
 * A 4 KiB tile has four 1 KiB quarters, each of 4x4 blocks of 16 bytes by 4 rows. Odd rows of
 * tiles run backwards, and go round their quarters from the opposite corner.
 */
static size_t tiled_offset(size_t stride, size_t byte, size_t y)
{
	static const uint8_t quarters[2][2][2] = { { { 0, 3 }, { 1, 2 } }, { { 2, 1 }, { 3, 0 } } };
	size_t tiles_across = stride / TILE_BYTES_ACROSS, row = y / TILE_ROWS,
	       column = byte / TILE_BYTES_ACROSS;

	if (row % 2)
		column = tiles_across - 1 - column;
	return 4096 * (row * tiles_across + column) +
	       1024 * (size_t)quarters[row % 2][y / 16 % 2][byte / 64 % 2] + 256 * (y / 4 % 4) +
	       64 * (byte / 16 % 4) + 16 * (y % 4) + byte % 16;
}

const uint8_t *raster_row(const struct raster *raster, unsigned int y, uint8_t *scratch)
{
	size_t first = (size_t)raster->x * raster->pixel_size,
	       size = (size_t)raster->width * raster->pixel_size;

	y += raster->y;
	if (!raster->t_tiled)
		return raster->bytes + y * raster->stride + first;
	for (size_t done = 0, run; done < size; done += run) {
		run = MIN(BLOCK_BYTES_ACROSS - (first + done) % BLOCK_BYTES_ACROSS, size - done);
		memcpy(scratch + done,
		       raster->bytes + tiled_offset(raster->stride, first + done, y), run);
	}
	return scratch;
}

static bool is_native(const struct raster *raster)
{
	return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && raster->pixel_size == 4 &&
	       raster->red.shift == 16 && raster->green.shift == 8 && raster->blue.shift == 0 &&
	       raster->red.bits == 8 && raster->green.bits == 8 && raster->blue.bits == 8;
}

/* Widens by repeating the bits, so that white stays white. */
static uint32_t resize(uint32_t value, unsigned int bits, unsigned int wanted)
{
	uint64_t wide = value & ((UINT64_C(1) << bits) - 1);

	for (; bits < wanted && bits < 32; bits *= 2)
		wide |= wide << bits;
	return (uint32_t)(wide >> (bits - wanted));
}

void raster_unpack(const struct raster *raster, const uint8_t *from, uint32_t *to, size_t count)
{
	if (is_native(raster)) {
		memcpy(to, from, count * sizeof(*to));
		return;
	}
	for (size_t i = 0; i < count; i++) {
		uint32_t word = 0;

		for (unsigned int byte = 0; byte < raster->pixel_size; byte++)
			word |= (uint32_t)*from++ << 8 * byte;
		to[i] = resize(word >> raster->red.shift, raster->red.bits, 8) << 16 |
			resize(word >> raster->green.shift, raster->green.bits, 8) << 8 |
			resize(word >> raster->blue.shift, raster->blue.bits, 8);
	}
}

static uint32_t place(uint32_t value, struct channel channel)
{
	return resize(value, 8, channel.bits) << channel.shift;
}

/* Bits of no colour are set, in case they are alpha. */
void raster_pack(const struct raster *raster, const uint32_t *from, uint8_t *to, size_t count)
{
	uint32_t spare = ~(place(0xff, raster->red) | place(0xff, raster->green) |
			   place(0xff, raster->blue));

	for (size_t i = 0; i < count; i++) {
		uint32_t word = spare | place(from[i] >> 16, raster->red) |
				place(from[i] >> 8, raster->green) | place(from[i], raster->blue);

		for (unsigned int byte = 0; byte < raster->pixel_size; byte++)
			*to++ = (uint8_t)(word >> 8 * byte);
	}
}
