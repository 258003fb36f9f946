/* SPDX-License-Identifier: MIT */
/* A copy of another screen, and whether it has changed. */
#pragma once

#include "fbpush/capture/reader.h"

/* Start from a zeroed one. */
struct screen_copy {
	int width, height;
	uint32_t *pixels; /* packed rows of 0x..RRGGBB, with the cursor drawn on */
	int orientation; /* as in struct scanout */

	struct pixel_layout layout; /* of `seen` */
	uint8_t *seen; /* the screen's own bytes, row after row */
	uint8_t *scratch; /* room for one such row */

	uint64_t cursor_hash;
	int cursor_top, cursor_bottom; /* the rows that it was drawn over */
};

/* Returns 1 if `pixels` changed, 0 if not, or -ENOMEM. */
int screen_copy_update(struct screen_copy *copy, const struct scanout *scanout);
void screen_copy_finish(struct screen_copy *copy);
