/* SPDX-License-Identifier: MIT */
/* A terminal's screen: libvterm keeps its cells, and this draws them on a canvas. */
#pragma once

#include <vterm.h>

#include "fbpush/fbpush.h"
#include "fbpush/font.h"
#include "fbpush/term/sieve.h"

struct screen {
	struct cli *cli;
	struct canvas *canvas;
	pixman_image_t *target; /* wraps the canvas */
	uint32_t paper; /* --background, with the alpha that libvterm cannot keep */
	struct font font;
	int cell_width, cell_height;
	int columns, rows;

	VTerm *vterm;
	VTermScreen *cells;
	struct sieve sieve;
	bool shows_cursor;
	bool is_stale; /* something was written since it was drawn */
	uint64_t *row_hashes; /* of what the canvas shows */
};

/* Reads the options of font and colour. screen_close() is due either way. */
int screen_open(struct screen *screen, struct job *job);
void screen_close(struct screen *screen);
void screen_write(struct screen *screen, const char *bytes, size_t size);
/* Brings the canvas up to date. Returns whether that changed it. */
bool screen_draw(struct screen *screen);
