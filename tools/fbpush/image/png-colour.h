/* SPDX-License-Identifier: MIT */
/* The chunks in which a PNG describes its colours. */
#pragma once

#include <png.h>

#include "fbpush/image/profile.h"

/* Call before the header is read. */
void keep_colour_chunks(png_structp png);
/* As profile_from_icc(). @icc_warned says that libpng has warned of an iCCP chunk. */
const char *profile_from_png(struct profile **profile, png_structp png, png_infop info,
			     bool icc_warned);
