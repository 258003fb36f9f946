// SPDX-License-Identifier: MIT
#include "paint.h"

#include <complex.h>
#include <math.h>

#define WIDTH_MAX 480

const struct font font_8x16 = { .cell = { 8, 16 }, .pitch = { 1, 2 }, .dot = { 2, 2 } };

uint32_t scene_hash(uint32_t value)
{
	value = (value ^ value >> 16) * 0x45d9f3b + 1;
	value = (value ^ value >> 16) * 0x45d9f3b;
	return value ^ value >> 16;
}

const char *scene_words(uint32_t seed, int shortest, int longest)
{
	static char text[81];
	int length = shortest + (int)(scene_hash(seed) % (longest - shortest + 1));

	for (int i = 0; i < length; i++) {
		uint32_t pick = scene_hash(seed * 41 + i + 1) % 32;

		text[i] = (char)(pick < 26 ? 'A' + pick : ' ');
	}
	text[length] = '\0';
	return text;
}

int scene_bounce(int position, int room)
{
	position %= 2 * room;
	return position < room ? position : 2 * room - position;
}

void paint_text(struct canvas *canvas, const struct font *font, int x, int y, const char *text,
		uint32_t colour)
{
	y += (font->cell.height - 7 * font->pitch.height) / 2;
	for (; *text; text++, x += font->cell.width) {
		uint32_t bits[7 * 5] = { 0 };
		struct canvas glyph = { .width = 5, .height = 7, .pixels = bits };

		canvas_label(&glyph, 2, 3, 1, (char[]){ *text, '\0' }, 1);
		for (int i = 0; i < 7 * 5; i++)
			if (bits[i])
				canvas_fill(canvas, x + i % 5 * font->pitch.width,
					    y + i / 5 * font->pitch.height, font->dot.width,
					    font->dot.height, colour);
	}
}

void paint_stroke(struct canvas *canvas, double x0, double y0, double x1, double y1, int thickness,
		  uint32_t colour)
{
	int steps = 1 + (int)hypot(x1 - x0, y1 - y0) * 2;

	for (int i = 0; i <= steps; i++)
		canvas_fill(canvas, (int)(x0 + (x1 - x0) * i / steps),
			    (int)(y0 + (y1 - y0) * i / steps), thickness, thickness, colour);
}

/* Each wave is a column's angle plus a row's. Under emulation, a sine for each pixel is too slow.
 */
void paint_photograph(struct canvas *canvas, int left, int top, uint32_t grain)
{
	static double complex ripples[WIDTH_MAX], swells[WIDTH_MAX];
	uint32_t *pixel = canvas->pixels;

	for (int i = 0; i < canvas->width; i++) {
		ripples[i] = 55 * cexp(I * ((left + i) / 37.0));
		swells[i] = 35 * cexp(I * ((left + i) / 71.0));
	}
	for (int y = top; y < top + canvas->height; y++) {
		const double complex ripple = cexp(I * sin(y / 23.0)), swell = cexp(I * (y / 29.0));

		for (int i = 0; i < canvas->width; i++) {
			double light = 100 + cimag(ripples[i] * ripple) + creal(swells[i] * swell);
			uint32_t noise = scene_hash(y * 4096 + left + i + grain) % 24;

			*pixel++ = ((uint32_t)light + noise) << 16 |
				   ((uint32_t)(light * 0.8) + noise) << 8 |
				   (uint32_t)(230 - light + noise);
		}
	}
}

void paint_to_565(const struct canvas *canvas, uint16_t *pixels)
{
	for (int i = 0; i < canvas->width * canvas->height; i++)
		pixels[i] = rgb_to_565(canvas->pixels[i]);
}

struct rect scene_changes(const uint16_t *before, const uint16_t *after, struct size size)
{
	struct rect box = { 0 };

	for (int y = 0; y < size.height; y++)
		for (int x = 0; x < size.width; x++)
			if (before[y * size.width + x] != after[y * size.width + x])
				box = rect_union(box, (struct rect){ x, y, x + 1, y + 1 });
	return box;
}
