/* SPDX-License-Identifier: MIT */
/* A picture in memory, as packed rows of 0xAARRGGBB words, and plain shapes on it. */
#pragma once

#include "common/cli.h"

#define BLACK 0xff000000u
#define WHITE 0xffffffffu

struct canvas {
	int x, y; /* where on the panel it goes */
	int width, height;
	uint32_t *pixels;
};

/* Allocates `pixels` for the size that is set. The caller frees them. */
int canvas_allocate(struct cli *cli, struct canvas *canvas);
/* Clipped to the canvas. */
void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, uint32_t colour);
void canvas_clear(struct canvas *canvas, uint32_t colour);
void canvas_outline(struct canvas *canvas, int x, int y, int width, int height, uint32_t colour);
/* Capitals, digits and a few marks in a built-in font, centred on (@x, @y). */
void canvas_label(struct canvas *canvas, int x, int y, int scale, const char *text,
		  uint32_t colour);
/* Alpha is ignored. */
int canvas_show(struct cli *cli, const struct canvas *canvas, unsigned int flags);
