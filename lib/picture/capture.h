/* SPDX-License-Identifier: MIT */
/* A copy of another screen, and whether it has changed. */
#pragma once

#include "port/screen.h"

/* Packed rows of 0x..RRGGBB words, valid until the next call. */
struct panel35_screen {
	uint32_t *pixels;
	int width, height;
};

struct capture {
	struct raster layout; /* of `seen` */
	uint8_t *seen, *scratch; /* the screen's own bytes, row after row; and room for one row */
	uint64_t cursor_hash;
	int cursor_top, cursor_bottom; /* the rows of `screen` that the cursor was drawn over */
	struct panel35_screen screen;
};

/* Returns 1 if `screen` changed, 0 if not, or -ENOMEM. Start from a zeroed capture. */
int capture_update(struct capture *capture, const struct scanout *scanout);
void capture_finish(struct capture *capture);
