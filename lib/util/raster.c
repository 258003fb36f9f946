// SPDX-License-Identifier: MIT
#include "util/raster.h"

#define SIDE_MAX 16384

static bool fits_pixel(struct channel channel, unsigned int pixel_size)
{
	return channel.bits >= 1 && channel.bits <= 16 && channel.shift < 32 &&
	       channel.shift + channel.bits <= 8 * pixel_size;
}

static bool is_valid_pixel(const struct pixel_layout *pixel)
{
	return pixel->size <= 4 && fits_pixel(pixel->red, pixel->size) &&
	       fits_pixel(pixel->green, pixel->size) && fits_pixel(pixel->blue, pixel->size);
}

static bool is_valid_side(unsigned int side)
{
	return side >= 1 && side <= SIDE_MAX;
}

bool raster_is_valid(const struct raster *raster)
{
	uint64_t row_end = ((uint64_t)raster->x + raster->width) * raster->pixel.size;
	uint64_t rows = (uint64_t)raster->y + raster->height;

	if (!is_valid_side(raster->width) || !is_valid_side(raster->height))
		return false;
	if (!is_valid_pixel(&raster->pixel) || row_end > raster->stride)
		return false;
	return (rows - 1) * raster->stride + row_end <= raster->size;
}
