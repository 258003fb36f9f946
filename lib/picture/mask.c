// SPDX-License-Identifier: MIT
#include "picture/mask.h"

struct rect masks_bounds(struct masks masks, int top, int bottom)
{
	struct rect bounds = { .top = top, .bottom = bottom };

	for (size_t i = 0; i < masks.words_per_row; i++) {
		int x = (int)i * MASK_WORD_BITS;
		uint64_t columns = 0;

		for (int y = top; y < bottom; y++)
			columns |= masks_row(masks, y)[i];
		if (!columns)
			continue;
		if (bounds.right == 0)
			bounds.left = x + __builtin_ctzll(columns);
		bounds.right = x + MASK_WORD_BITS - __builtin_clzll(columns);
	}
	return bounds;
}

/* Swaps the square's top right quarter with its bottom left, then does so within each quarter. */
static void transpose_square(uint64_t square[MASK_WORD_BITS])
{
	uint64_t low_halves = UINT32_MAX;

	for (int half = MASK_WORD_BITS / 2; half > 0; half /= 2) {
		for (int top = 0; top < MASK_WORD_BITS; top += 2 * half) {
			for (int y = top; y < top + half; y++) {
				uint64_t differing =
					(square[y] >> half ^ square[y + half]) & low_halves;

				square[y] ^= differing << half;
				square[y + half] ^= differing;
			}
		}
		low_halves ^= low_halves << half / 2;
	}
}

void masks_transpose(struct masks to, struct masks from, struct rect area)
{
	const int first_left = area.left - mask_bit(area.left);
	const int first_top = area.top - mask_bit(area.top);

	for (int top = first_top; top < area.bottom; top += MASK_WORD_BITS) {
		for (int left = first_left; left < area.right; left += MASK_WORD_BITS) {
			uint64_t square[MASK_WORD_BITS] = { 0 };

			for (int y = top; y < MIN(top + MASK_WORD_BITS, area.bottom); y++)
				square[y - top] = masks_row(from, y)[mask_word(left)];
			transpose_square(square);
			for (int x = left; x < MIN(left + MASK_WORD_BITS, area.right); x++)
				masks_row(to, x)[mask_word(top)] = square[x - left];
		}
	}
}
