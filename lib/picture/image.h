/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/geometry.h"
#include "panel35.h"
#include "util/util.h"

#define FORMAT_COUNT (PANEL35_FORMAT_GREY8 + 1)

/* A caller's pixels, and where in the picture they go. Already clipped to it; may be empty. */
struct image {
	struct rect area;
	enum panel35_format format;
	const void *pixels;
	size_t stride;
	bool dither;
};

/* Bytes a pixel, or 0 for a value that is not a format. */
static inline size_t format_size(enum panel35_format format)
{
	static const uint8_t sizes[FORMAT_COUNT] = {
		[PANEL35_FORMAT_RGB565] = 2,   [PANEL35_FORMAT_RGB888] = 3,
		[PANEL35_FORMAT_BGR888] = 3,   [PANEL35_FORMAT_XRGB8888] = 4,
		[PANEL35_FORMAT_XBGR8888] = 4, [PANEL35_FORMAT_ARGB8888] = 4,
		[PANEL35_FORMAT_GREY8] = 1,
	};

	return (unsigned int)format < FORMAT_COUNT ? sizes[format] : 0;
}
