/* SPDX-License-Identifier: MIT */
/* Cuts an image that has marks into plain ones. */
#include "picture/image.h"

#include <string.h>

/* In the image's own coordinates. */
static const uint8_t *marks_of_row(const struct image *image, int y)
{
	return image->marks + (size_t)y * image_marks_stride(image);
}

/* The end of the band of rows that are marked as row @top is. */
static int end_of_band(const struct image *image, int top)
{
	const struct size size = rect_size(image->area);
	int y = top + 1;

	while (y < size.height &&
	       memcmp(marks_of_row(image, top), marks_of_row(image, y), (size_t)size.width) == 0)
		y++;
	return y;
}

static struct image piece_of(const struct image *image, struct rect run, uint8_t mark)
{
	return (struct image){
		.area = {
			.left = image->area.left + run.left,
			.top = image->area.top + run.top,
			.right = image->area.left + run.right,
			.bottom = image->area.top + run.bottom,
		},
		.format = mark & MARK_BLEND ? PANEL35_FORMAT_ARGB8888 : PANEL35_FORMAT_XRGB8888,
		.pixels = (const uint8_t *)image->pixels + (size_t)run.top * image->stride +
			  (size_t)run.left * sizeof(uint32_t),
		.stride = image->stride,
		.dither = mark & MARK_DITHER,
	};
}

static bool next_marked_piece(struct pieces *pieces)
{
	const struct image *image = pieces->image;
	const struct size size = rect_size(image->area);
	struct rect *run = &pieces->run;
	uint8_t mark = 0;

	while (mark == 0) {
		const uint8_t *marks;

		if (run->bottom == 0 || run->right == size.width) {
			if (run->bottom == size.height)
				return false;
			*run = (struct rect){ .top = run->bottom,
					      .bottom = end_of_band(image, run->bottom) };
		}
		marks = marks_of_row(image, run->top);
		run->left = run->right++;
		mark = marks[run->left];
		while (run->right < size.width && marks[run->right] == mark)
			run->right++;
	}
	pieces->piece = piece_of(image, *run, mark);
	return true;
}

bool image_next_piece(struct pieces *pieces)
{
	if (rect_is_empty(pieces->image->area))
		return false;
	if (pieces->image->marks)
		return next_marked_piece(pieces);
	if (pieces->piece.pixels)
		return false;
	pieces->piece = *pieces->image;
	return true;
}
