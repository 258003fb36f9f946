/* SPDX-License-Identifier: MIT */
/* pixman dithers only to a format's own depth. These pixels have more bits than reach the glass. */
#include "picture/dither.h"

#define THRESHOLDS 16

static const uint8_t bayer[4][4] = {
	{ 0, 8, 2, 10 },
	{ 12, 4, 14, 6 },
	{ 3, 11, 1, 9 },
	{ 15, 7, 13, 5 },
};

/* The 8-bit value that a level of @bits stands for. */
static uint32_t widen(uint32_t level, unsigned int bits)
{
	return level << (8 - bits) | level >> (2 * bits - 8);
}

/* Chooses one of the two levels that @value lies between. */
static uint32_t dither_channel(uint32_t value, unsigned int bits, uint32_t threshold)
{
	uint32_t level = value >> (8 - bits);
	uint32_t below, above;

	if (widen(level, bits) == value)
		return value;
	if (widen(level, bits) > value)
		level--;
	below = widen(level, bits);
	above = widen(level + 1, bits);
	return (value - below) * THRESHOLDS > threshold * (above - below) ? above : below;
}

void dither_to_coarse_depth(struct frame *frame, struct rect area)
{
	const unsigned int green_bits = 6;
	const unsigned int outer_bits = frame->layout.coarse_depth == 16 ? 5 : 6;

	for (int y = area.top; y < area.bottom; y++) {
		uint32_t *row = (uint32_t *)(void *)(frame->wanted + frame_offset(frame, 0, y));

		for (int x = area.left; x < area.right; x++) {
			const uint32_t threshold = bayer[y % 4][x % 4];
			const uint32_t pixel = row[x];

			row[x] = (pixel & 0xff000000) |
				 dither_channel(pixel >> 16 & 0xff, outer_bits, threshold) << 16 |
				 dither_channel(pixel >> 8 & 0xff, green_bits, threshold) << 8 |
				 dither_channel(pixel & 0xff, outer_bits, threshold);
		}
	}
}
