/* SPDX-License-Identifier: MIT */
/* Pixels in a graphics device's memory, in whatever layout it has. Words are little-endian. */
#pragma once

#include "util/util.h"

struct raster {
	uint8_t *bytes;
	size_t size, stride;
	unsigned int x, y, width, height; /* the visible part */
	unsigned int pixel_size; /* 1 to 4 bytes */
	struct channel {
		unsigned int shift, bits;
	} red, green, blue;
	bool t_tiled; /* Broadcom's VC4 T format */
};

/* Whether the visible part lies within `size`, and the channels within a pixel. */
bool raster_is_sound(const struct raster *raster);
/* The bytes of visible row @y: in place if they lie in a line, else gathered in @scratch. */
const uint8_t *raster_row(const struct raster *raster, unsigned int y, uint8_t *scratch);
/* Both convert @count pixels, from and to 0x..RRGGBB. */
void raster_unpack(const struct raster *raster, const uint8_t *from, uint32_t *to, size_t count);
void raster_pack(const struct raster *raster, const uint32_t *from, uint8_t *to, size_t count);
