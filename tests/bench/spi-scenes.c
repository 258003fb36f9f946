// SPDX-License-Identifier: MIT
#include "spi-scenes.h"

#include <math.h>
#include <stdio.h>

/* Each has the cell of one of Linux's console fonts. */
static const struct font *console_font(int variant)
{
	static const struct font others[] = {
		{ .cell = { 6, 10 }, .pitch = { 1, 1 }, .dot = { 1, 1 } },
		{ .cell = { 8, 8 }, .pitch = { 1, 1 }, .dot = { 2, 1 } },
		{ .cell = { 10, 18 }, .pitch = { 2, 2 }, .dot = { 1, 2 } },
	};

	return variant % 4 == 0 ? &font_8x16 : &others[variant % 4 - 1];
}

/* A number from @least to @most, which is the same in every frame of a variant. */
static int choose(int variant, int question, int least, int most)
{
	return least + (int)(scene_hash(variant * 1000 + question) % (most - least + 1));
}

static void paint_hand(struct canvas *canvas, int x, int y, double turns, double length,
		       int thickness, uint32_t colour)
{
	paint_stroke(canvas, x, y, x + length * sin(2 * M_PI * turns),
		     y - length * cos(2 * M_PI * turns), thickness, colour);
}

/* Digits, a dial, or both; on a plain ground or a photograph. */
static void draw_clock(struct canvas *canvas, int variant, int tick)
{
	const bool has_digits = variant % 3 != 1, has_dial = variant % 3 != 0;
	const int time = choose(variant, 0, 0, 80000) + tick;
	const int x = canvas->width / 2 + choose(variant, 1, -20, 20);
	const int y = canvas->height * (has_digits ? 5 : 4) / 8;
	const int radius = canvas->height * choose(variant, 2, 25, has_digits ? 35 : 48) / 100;
	char text[16];

	canvas_clear(canvas, 0x102030);
	if (variant % 4 == 3)
		paint_photograph(canvas, 0, 0, 0);
	snprintf(text, sizeof(text), "%02d:%02d:%02d", time / 3600, time / 60 % 60, time % 60);
	if (has_digits)
		canvas_label(canvas, x, has_dial ? canvas->height / 8 : y,
			     choose(variant, 3, 2, canvas->width / 53), text, WHITE);
	if (!has_dial)
		return;
	paint_hand(canvas, x, y, time / 43200.0, radius * 0.5, 6, WHITE);
	paint_hand(canvas, x, y, time / 3600.0, radius * 0.8, 4, WHITE);
	paint_hand(canvas, x, y, time / 60.0, radius, choose(variant, 4, 1, 3), 0xff4000);
}

static double reading(int variant, int gauge, int tick)
{
	return 0.5 + 0.45 * sin(tick / (double)choose(variant, 10 + gauge, 5, 20) + gauge);
}

/* A needle, its value in figures, and a bar. */
static void paint_gauge(struct canvas *canvas, struct rect place, double value,
			const struct font *font, int thickness)
{
	const struct size size = rect_size(place);
	const int radius = MIN(size.width / 2 - 6, size.height - 44);
	const int x = place.left + size.width / 2, y = place.top + 4 + radius;
	char text[16];

	paint_hand(canvas, x, y, (value - 0.5) / 2, radius, thickness, 0xffc000);
	snprintf(text, sizeof(text), "%5.1f", value * 100);
	paint_text(canvas, font, x - 5 * font->cell.width / 2, y + 6, text, WHITE);
	canvas_fill(canvas, x - radius, y + 26, (int)(2 * radius * value), 10, 0x30c060);
}

static double chart_at(int variant, int step)
{
	return 0.5 + 0.27 * sin(step / (double)choose(variant, 20, 6, 14)) +
	       0.11 * sin(step / 2.3) + scene_hash(step + variant) % 7 / 100.0;
}

/* Two rows of gauges, or one above a chart that moves along. */
static void draw_gauges(struct canvas *canvas, int variant, int tick)
{
	const bool has_chart = variant % 2 == 0;
	const int columns = choose(variant, 0, 2, 4), pitch = choose(variant, 1, 3, 8);
	const int width = canvas->width / columns, height = canvas->height / 2;

	canvas_clear(canvas, 0x181818);
	for (int gauge = 0; gauge < (has_chart ? columns : 2 * columns); gauge++) {
		int left = gauge % columns * width, top = gauge / columns * height;

		paint_gauge(canvas, (struct rect){ left, top, left + width, top + height },
			    reading(variant, gauge, tick), console_font(variant / 2),
			    choose(variant, 2, 2, 4));
	}
	if (!has_chart)
		return;
	for (int y = height; y < canvas->height; y += 25)
		canvas_fill(canvas, 0, y, canvas->width, 1, 0x404040);
	for (int step = 0; step * pitch < canvas->width; step++)
		paint_stroke(canvas, step * pitch, height * (1 + chart_at(variant, tick + step)),
			     (step + 1) * pitch, height * (1 + chart_at(variant, tick + step + 1)),
			     2, 0x40c0ff);
}

/* Balls and tiles, plain or shaded, that bounce about. */
static void draw_sprites(struct canvas *canvas, int variant, int tick)
{
	canvas_clear(canvas, 0x4080c0);
	if (variant % 2 == 0)
		paint_photograph(canvas, 0, 0, 0);
	for (int sprite = 0; sprite < choose(variant, 0, 5, 12); sprite++) {
		const int question = 10 * (sprite + 1);
		const int radius = choose(variant, question, 8, 20);
		const int left = scene_bounce(choose(variant, question + 1, 0, 999) +
						      tick * choose(variant, question + 2, 1, 6),
					      canvas->width - 2 * radius);
		const int top = scene_bounce(choose(variant, question + 3, 0, 999) +
						     tick * choose(variant, question + 4, 1, 6),
					     canvas->height - 2 * radius);

		for (int y = -radius; y < radius; y++)
			for (int x = -radius; x < radius; x++)
				if (sprite % 3 == 2 || x * x + y * y < radius * radius)
					canvas_fill(canvas, left + radius + x, top + radius + y, 1,
						    1,
						    scene_hash(question + variant) +
							    sprite % 2 * 0x080408 * (x + y));
	}
}

/* A log that gains a line each frame. Its lines have any length up to the console's width. */
static void draw_console(struct canvas *canvas, int variant, int tick)
{
	const struct font *font = console_font(variant);
	const int columns = canvas->width / font->cell.width;
	const int shortest = choose(variant, 0, 0, columns / 5);

	canvas_clear(canvas, BLACK);
	for (int line = 0; line < canvas->height / font->cell.height; line++) {
		uint32_t seed = variant * 1000 + tick + line;

		paint_text(canvas, font, 0, line * font->cell.height,
			   scene_words(seed, shortest, columns),
			   variant % 3 == 2 && seed % 4 == 0 ? 0x40ff40 : 0xc0c0c0);
	}
}

/* Photographs or pages of text, that slide left or right; some under a title bar that stays. */
static void draw_slide(struct canvas *canvas, int variant, int tick)
{
	const int speed = choose(variant, 0, 4, 24) * (variant % 4 < 2 ? 1 : -1);
	const int moved = 100000 + speed * tick;
	const struct font *font = console_font(variant / 2);

	canvas_clear(canvas, 0xe8e8f0);
	if (variant % 2 == 0)
		paint_photograph(canvas, moved, 0, 0);
	for (int page = moved / canvas->width; variant % 2 && page <= moved / canvas->width + 1;
	     page++) {
		for (int y = 4; y + 28 < canvas->height; y += 28) {
			int left = page * canvas->width - moved;

			canvas_fill(canvas, left + 6, y, 20, 20, scene_hash(page + y));
			paint_text(canvas, font, left + 34, y + 2,
				   scene_words(page * 1000 + y, 8,
					       (canvas->width - 40) / font->cell.width),
				   0x202020);
		}
	}
	if (variant % 3 == 2) {
		canvas_fill(canvas, 0, 0, canvas->width, 28, 0x204080);
		paint_text(canvas, &font_8x16, 8, 6, "LIBRARY", WHITE);
	}
}

/* Filling the glass, or between black bars. */
static void draw_video(struct canvas *canvas, int variant, int tick)
{
	const int bar = variant % 3 * canvas->height / 13;

	paint_photograph(canvas, choose(variant, 0, 0, 5) * tick, choose(variant, 1, 0, 2) * tick,
			 (tick + variant) * 7919);
	canvas_fill(canvas, 0, 0, canvas->width, bar, BLACK);
	canvas_fill(canvas, 0, canvas->height - bar, canvas->width, bar, BLACK);
}

const struct scene_kind scene_kinds[] = {
	{ .name = "clock", .draw = draw_clock, .limit = 1 },
	{ .name = "gauges", .draw = draw_gauges, .limit = 0.25 },
	{ .name = "sprites", .draw = draw_sprites, .limit = 0.15 },
	{ .name = "console", .draw = draw_console, .limit = 0.7 },
	{ .name = "upright", .draw = draw_console, .upright = true, .limit = 0.1 },
	{ .name = "slide", .draw = draw_slide, .limit = 0.15 },
	{ .name = "video", .draw = draw_video, .limit = 1.02 },
	{ .name = NULL },
};
