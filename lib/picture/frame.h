/* SPDX-License-Identifier: MIT */
/* The library's copy of the picture: the way round, and in the format, that the glass gets it. */
#pragma once

#include <pixman.h>

#include "picture/image.h"

struct frame_layout {
	struct size size; /* of the glass, as the controller's memory has it */
	int turn; /* of that memory, in degrees clockwise from the glass lying down */
	size_t pixel_size; /* 2 for 565, or 4 */
	int coarse_depth; /* 16 or 18 if only so many bits of a 4-byte pixel are shown; else 0 */
	bool bgr;
	int rotate; /* of the picture on the glass */
};

struct frame {
	struct frame_layout layout;
	size_t stride; /* a row's pixels, padded to a multiple of 4 bytes */
	size_t size; /* of `wanted`, and of `shown`, in bytes */
	uint8_t *wanted; /* what was drawn */
	uint8_t *shown; /* what the panel has, in the order of its memory */

	pixman_image_t *target, *dithered_target; /* both wrap `wanted` */
	uint32_t *staging; /* a caller's pixels, on their way in or out */
	pixman_image_t *sources[FORMAT_COUNT]; /* all wrap `staging` */
	bool is_turned; /* `sources` suit the layout's rotation */
};

/* Starts out black. Returns 0 or -ENOMEM; frame_finish() is due either way. */
int frame_init(struct frame *frame, struct frame_layout layout);
void frame_finish(struct frame *frame);
/* Changes how pixels that come and go are turned. Returns 0 or -ENOMEM. */
int frame_turn(struct frame *frame, int rotate);
void frame_clear(struct frame *frame);
/* Draws into `wanted`, allocating nothing. Returns the part of the glass that it covered. */
struct rect frame_draw(struct frame *frame, const struct image *image);
/* Copies to `shown`, for a panel that does not scroll, and returns the bounds of what differed. */
struct rect frame_take_changes(struct frame *frame, struct rect area);
/* Turns @glass, laid out as `wanted` is, back into a whole picture. Returns 0 or -ENOMEM. */
int frame_export(struct frame *frame, void *glass, enum panel35_format format, void *pixels,
		 size_t stride);

static inline size_t frame_offset(const struct frame *frame, int x, int y)
{
	return (size_t)y * frame->stride + (size_t)x * frame->layout.pixel_size;
}
