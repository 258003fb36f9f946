// SPDX-License-Identifier: MIT
#include "common/canvas.h"

#include <stdlib.h>
#include <string.h>

#define GLYPH_WIDTH 5
#define GLYPH_HEIGHT 7

/* Test patterns and calibration must work where no font is installed. Rows of 5 bits, top first. */
static const char glyph_names[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ.:/-";
static const uint64_t glyphs[] = {
	0x3a33ae62e, 0x11842108e, 0x3a211111f, 0x78217043e, 0x08ca97c42, 0x7e1e0862e, 0x3a10f462e,
	0x7c2221084, 0x3a317462e, 0x3a317842e, 0x3a31fc631, 0x7a31f463e, 0x3a308422e, 0x7a318c63e,
	0x7e10f421f, 0x7e10f4210, 0x3a30bc62e, 0x4631fc631, 0x38842108e, 0x04210c62e, 0x4654c5251,
	0x42108421f, 0x4775ac631, 0x47359c631, 0x3a318c62e, 0x7a31f4210, 0x3a318d64d, 0x7a31f5251,
	0x3e107043e, 0x7c8421084, 0x46318c62e, 0x46318c544, 0x4631ad771, 0x462a22a31, 0x462a21084,
	0x7c222221f, 0x00000018c, 0x018c03180, 0x042222210, 0x0000f8000,
};

int canvas_allocate(struct cli *cli, struct canvas *canvas)
{
	canvas->pixels = calloc((size_t)canvas->width * (size_t)canvas->height, sizeof(uint32_t));
	if (!canvas->pixels)
		return cli_fail_memory(cli);
	return EXIT_OK;
}

void canvas_fill(struct canvas *canvas, int x, int y, int width, int height, uint32_t colour)
{
	int right = MIN(x + width, canvas->width);
	int bottom = MIN(y + height, canvas->height);

	for (int row = MAX(y, 0); row < bottom; row++)
		for (int column = MAX(x, 0); column < right; column++)
			canvas->pixels[row * canvas->width + column] = colour;
}

void canvas_clear(struct canvas *canvas, uint32_t colour)
{
	canvas_fill(canvas, 0, 0, canvas->width, canvas->height, colour);
}

void canvas_outline(struct canvas *canvas, int x, int y, int width, int height, uint32_t colour)
{
	canvas_fill(canvas, x, y, width, 1, colour);
	canvas_fill(canvas, x, y + height - 1, width, 1, colour);
	canvas_fill(canvas, x, y, 1, height, colour);
	canvas_fill(canvas, x + width - 1, y, 1, height, colour);
}

static void draw_glyph(struct canvas *canvas, int x, int y, int scale, uint64_t glyph,
		       uint32_t colour)
{
	uint64_t bit = UINT64_C(1) << (GLYPH_WIDTH * GLYPH_HEIGHT - 1);

	for (int row = 0; row < GLYPH_HEIGHT; row++) {
		for (int column = 0; column < GLYPH_WIDTH; column++) {
			if (glyph & bit)
				canvas_fill(canvas, x + column * scale, y + row * scale, scale,
					    scale, colour);
			bit >>= 1;
		}
	}
}

void canvas_label(struct canvas *canvas, int x, int y, int scale, const char *text, uint32_t colour)
{
	int advance = (GLYPH_WIDTH + 1) * scale;
	int width = (int)strlen(text) * advance - scale;
	int left = x - width / 2;
	int top = y - GLYPH_HEIGHT * scale / 2;

	for (int i = 0; text[i]; i++) {
		const char *name = strchr(glyph_names, text[i]);

		if (name)
			draw_glyph(canvas, left + i * advance, top, scale,
				   glyphs[name - glyph_names], colour);
	}
}

int canvas_show(struct cli *cli, const struct canvas *canvas, unsigned int flags)
{
	return cli_check(cli, panel35_draw(cli->panel, canvas->x, canvas->y, canvas->width,
					   canvas->height, PANEL35_FORMAT_XRGB8888, canvas->pixels,
					   0, flags));
}
