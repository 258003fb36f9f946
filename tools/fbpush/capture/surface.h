/* SPDX-License-Identifier: MIT */
/* Reading pixels in whatever layout another program has chosen. */
#pragma once

#include "util/raster.h"

struct surface {
	struct raster raster;
	bool t_tiled; /* Broadcom's VC4 T format; else the rows lie one after another */
};

/* Whether all of the visible part can be read. */
bool surface_is_valid(const struct surface *surface);
/* The bytes of visible row @y: in place if they lie in a line, else gathered in @scratch. */
const uint8_t *surface_row(const struct surface *surface, unsigned int y, uint8_t *scratch);
/* Converts @count pixels to 0x..RRGGBB. */
void pixels_unpack(const struct pixel_layout *pixel, const uint8_t *from, uint32_t *to,
		   size_t count);
