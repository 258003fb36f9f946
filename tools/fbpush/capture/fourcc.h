/* SPDX-License-Identifier: MIT */
/* Pixel formats by the four-letter codes that DRM and Wayland share. */
#pragma once

#include "util/raster.h"

struct fourcc_name {
	char text[5];
};

/* Letters that cannot be printed become '?'. */
struct fourcc_name fourcc_name(uint32_t code);
/* NULL unless it is packed RGB that we can read. */
const struct pixel_layout *fourcc_layout(uint32_t code);
