/* SPDX-License-Identifier: MIT */
/* How the pixels of a raw frame lie in memory, by ffmpeg's names. */
#pragma once

#include <pixman.h>

#include "common/cli.h"

struct raw_frame {
	const struct layout *layout;
	int width, height;
	const uint8_t *bytes;
};

struct layout {
	const char *name;
	enum { LAYOUT_BYTES, LAYOUT_WORDS, LAYOUT_BITS, LAYOUT_PAIRS, LAYOUT_PLANES } kind;
	/*
	 * For bytes, what each of a pixel's is: r, g, b, a, l for grey, or x for nothing. For words
	 * of 16 bits, the channels from the top. For pairs, the y, u and v of two pixels. For
	 * planes, "uv" or "vu" if those two share one.
	 */
	const char *order;
	bool big_endian, wide_green; /* of words */
	bool zero_is_white; /* of bits */
	bool half_width, half_height; /* of the planes of colour */
	bool full_range; /* y runs from 0 to 255, and not from 16 to 235 */

	/* If these can take it as it is; else 0. */
	enum panel35_format panel;
	pixman_format_code_t pixman;
};

/* Ends with a NULL name. */
extern const struct layout layouts[];

size_t layout_frame_size(const struct raw_frame *frame);
/* Gives row @y as bytes R, G, B and plain alpha. */
void layout_read_row(const struct raw_frame *frame, int y, uint8_t *rgba);
