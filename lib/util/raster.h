/* SPDX-License-Identifier: MIT */
/* Pixels in a graphics device's memory. Words are little-endian. */
#pragma once

#include "util/util.h"

struct channel {
	unsigned int shift, bits;
};

/* pixman has names for a few dozen of these only, where a framebuffer may give any. */
struct pixel_layout {
	unsigned int size; /* 1 to 4 bytes */
	struct channel red, green, blue;
};

struct raster {
	uint8_t *bytes;
	size_t size, stride;
	unsigned int x, y, width, height; /* the visible part */
	struct pixel_layout pixel;
};

/* Whether the visible part lies within `size`, and the channels within a pixel. */
bool raster_is_valid(const struct raster *raster);

/* The first visible pixel of visible row @y. */
static inline uint8_t *raster_row(const struct raster *raster, unsigned int y)
{
	return raster->bytes + (size_t)(raster->y + y) * raster->stride +
	       (size_t)raster->x * raster->pixel.size;
}

/* The low @bits of @value as @wanted bits. Widening repeats them, so that white stays white. */
static inline uint32_t channel_resize(uint32_t value, unsigned int bits, unsigned int wanted)
{
	uint64_t wide = value & ((UINT64_C(1) << bits) - 1);

	for (; bits < wanted && bits < 32; bits *= 2)
		wide |= wide << bits;
	return (uint32_t)(wide >> (bits - wanted));
}
