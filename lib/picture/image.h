/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/geometry.h"
#include "panel35.h"
#include "util/util.h"

#define FORMAT_COUNT (PANEL35_FORMAT_GREY8 + 1)

/* What to do with one pixel of an image that has marks. 0 leaves the picture's as it is. */
enum { MARK_OPAQUE = 1, MARK_BLEND = 2, MARK_DITHER = 4 };

/* A caller's pixels, and where in the picture they go. Already clipped to it; may be empty. */
struct image {
	struct rect area;
	enum panel35_format format;
	const void *pixels;
	size_t stride;
	bool dither;
	/* NULL, or one for each pixel. Then the format is XRGB8888, or ARGB8888 if any may blend.
	 */
	const uint8_t *marks;
};

/* A walk over the rectangles of an image that are marked alike. Set only `image` to begin. */
struct pieces {
	const struct image *image;
	struct image piece; /* has no marks, and is not empty */
	struct rect run; /* the piece, within the image */
};

/* Returns false after the last. An image with no marks is one piece. */
bool image_next_piece(struct pieces *pieces);

static inline size_t image_marks_stride(const struct image *image)
{
	return image->stride / sizeof(uint32_t);
}

/* No glass has fewer colours than RGB565. */
static inline bool image_wants_dither(const struct image *image)
{
	return image->dither && image->format != PANEL35_FORMAT_RGB565;
}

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
