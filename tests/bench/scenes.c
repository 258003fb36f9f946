// SPDX-License-Identifier: MIT
#include "scenes.h"

#include <math.h>
#include <stdio.h>

#include "common/canvas.h"

static uint32_t pixels[HEIGHT * WIDTH];
static struct canvas canvas = { .width = WIDTH, .height = HEIGHT, .pixels = pixels };

uint32_t scene_hash(uint32_t value)
{
	value = (value ^ value >> 16) * 0x45d9f3b + 1;
	value = (value ^ value >> 16) * 0x45d9f3b;
	return value ^ value >> 16;
}

static void finish(frame565 frame)
{
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		frame[i / WIDTH][i % WIDTH] = (pixels[i] >> 8 & 0xf800) | (pixels[i] >> 5 & 0x7e0) |
					      (pixels[i] >> 3 & 0x1f);
}

/* The tools' 5x7 font, emboldened and doubled in height to fill 8x16 cells. */
static void text_8x16(int x, int y, const char *text, uint32_t colour)
{
	for (; *text; text++, x += 8) {
		uint32_t bits[7 * 5] = { 0 };
		struct canvas glyph = { .width = 5, .height = 7, .pixels = bits };

		canvas_label(&glyph, 2, 3, 1, (char[]){ *text, '\0' }, 1);
		for (int i = 0; i < 7 * 5; i++)
			if (bits[i])
				canvas_fill(&canvas, x + i % 5, y + 1 + i / 5 * 2, 2, 2, colour);
	}
}

static const char *words(uint32_t seed, int shortest, int longest)
{
	static char text[41];
	int length = shortest + (int)(scene_hash(seed) % (longest - shortest + 1));

	for (int i = 0; i < length; i++) {
		uint32_t pick = scene_hash(seed * 41 + i + 1) % 32;

		text[i] = (char)(pick < 26 ? 'A' + pick : ' ');
	}
	text[length] = '\0';
	return text;
}

static void stroke(double x0, double y0, double x1, double y1, int thickness, uint32_t colour)
{
	int steps = 1 + (int)hypot(x1 - x0, y1 - y0) * 2;

	for (int i = 0; i <= steps; i++)
		canvas_fill(&canvas, (int)(x0 + (x1 - x0) * i / steps),
			    (int)(y0 + (y1 - y0) * i / steps), thickness, thickness, colour);
}

/* Smooth shapes and grain, as a photograph has. */
static void photograph(int left, int top, uint32_t grain)
{
	for (int i = 0; i < WIDTH * HEIGHT; i++) {
		int x = i % WIDTH + left, y = i / WIDTH + top;
		double light =
			100 + 55 * sin(x / 37.0 + sin(y / 23.0)) + 35 * cos(y / 29.0 + x / 71.0);
		uint32_t noise = scene_hash(y * 4096 + x + grain) % 24;

		pixels[i] = ((uint32_t)light + noise) << 16 |
			    ((uint32_t)(light * 0.8) + noise) << 8 |
			    (uint32_t)(230 - light + noise);
	}
}

static void draw_clock(frame565 frame, int tick)
{
	int time = 12 * 3600 + 58 * 60 + 35 + tick;
	double angle = time % 60 * M_PI / 30;
	char text[16];

	canvas_clear(&canvas, 0x102030);
	snprintf(text, sizeof(text), "%02d:%02d:%02d", time / 3600, time / 60 % 60, time % 60);
	canvas_label(&canvas, 160, 40, 5, text, WHITE);
	for (int mark = 0; mark < 12; mark++)
		canvas_fill(&canvas, 160 + (int)(74 * sin(mark * M_PI / 6)),
			    155 - (int)(74 * cos(mark * M_PI / 6)), 3, 3, WHITE);
	stroke(160, 155, 160 + 55 * sin(time * M_PI / 1800), 155 - 55 * cos(time * M_PI / 1800), 4,
	       WHITE);
	stroke(160, 155, 160 + 68 * sin(angle), 155 - 68 * cos(angle), 2, 0xff4000);
	finish(frame);
}

static void draw_console(frame565 frame, int tick)
{
	canvas_clear(&canvas, BLACK);
	for (int line = 0; line < 15; line++)
		text_8x16(0, 16 * line, words(tick + line, 8, 40), 0xc0c0c0);
	finish(frame);
}

/* How far a list has moved: down for a while, and then back. */
static int list_travel(int tick)
{
	return 3 * (tick < 40 ? tick : 80 - tick);
}

static void paint_list(int left, int tick)
{
	int moved = list_travel(tick) + 2000;

	for (int item = moved / 28; 28 + item * 28 - moved < HEIGHT; item++) {
		int y = 28 + item * 28 - moved;

		canvas_fill(&canvas, 0, y, WIDTH, 28, item % 2 ? WHITE : 0xe8e8f0);
		canvas_fill(&canvas, 0, y + 27, WIDTH, 1, 0x909090);
		canvas_fill(&canvas, left + 6, y + 4, 20, 20, scene_hash(item));
		text_8x16(left + 34, y + 6, words(item, 14, 34), 0x202020);
	}
	canvas_fill(&canvas, 0, 0, WIDTH, 28, 0x204080);
	canvas_fill(&canvas, 0, HEIGHT - 24, WIDTH, 24, 0x303030);
	text_8x16(8, 6, "LIBRARY", WHITE);
	text_8x16(8, HEIGHT - 20, "BACK      PLAY      MORE", WHITE);
}

static void draw_list(frame565 frame, int tick)
{
	paint_list(0, tick);
	finish(frame);
}

/* The list, between a scroll bar and a column of buttons, shaded so that no row moves whole. */
static void draw_sidebar(frame565 frame, int tick)
{
	static const char *const labels[] = { "UP", "DN", "OK", "NO" };
	const int top = 28, height = HEIGHT - 28 - 24, pitch = height / 4;

	paint_list(40, tick);
	canvas_fill(&canvas, 0, top, 40, height, 0x283038);
	for (int button = 0; button < 4; button++) {
		int y = top + pitch * button;

		for (int row = 1; row < pitch - 1; row++)
			canvas_fill(&canvas, 2, y + row, 36, 1, 0x7090d0 - 0x020202 * row);
		text_8x16(13, y + 15, labels[button], WHITE);
	}
	canvas_fill(&canvas, WIDTH - 6, top, 6, height, 0xc0c0c0);
	canvas_fill(&canvas, WIDTH - 6, top + 40 + list_travel(tick) / 3, 6, 40, 0x606060);
	finish(frame);
}

static double signal_at(int step)
{
	return 185 + 28 * sin(step / 7.0) + 12 * sin(step / 2.3) + scene_hash(step) % 7;
}

static void draw_gauges(frame565 frame, int tick)
{
	canvas_clear(&canvas, 0x181818);
	for (int gauge = 0; gauge < 3; gauge++) {
		double value = 0.5 + 0.45 * sin(tick / (5.0 + 2 * gauge) + gauge),
		       x = 55 + 105 * gauge;
		char text[16];

		stroke(x, 60, x - 44 * cos(value * M_PI), 60 - 44 * sin(value * M_PI), 3, 0xffc000);
		snprintf(text, sizeof(text), "%5.1f", value * 100);
		text_8x16((int)x - 20, 70, text, WHITE);
		canvas_fill(&canvas, (int)x - 45, 96, (int)(90 * value), 12, 0x30c060);
	}
	for (int y = 130; y < HEIGHT; y += 25)
		canvas_fill(&canvas, 0, y, WIDTH, 1, 0x404040);
	for (int step = 0; step < 80; step++)
		stroke(4 * step, signal_at(tick + step), 4 * step + 4, signal_at(tick + step + 1),
		       2, 0x40c0ff);
	finish(frame);
}

static int bounce(int position, int room)
{
	position %= 2 * room;
	return position < room ? position : 2 * room - position;
}

static void draw_sprites(frame565 frame, int tick)
{
	photograph(0, 0, 0);
	for (int sprite = 0; sprite < 8; sprite++) {
		int radius = 10 + sprite % 4 * 3;
		int left = bounce(sprite * 67 + tick * (1 + sprite % 4), WIDTH - 2 * radius);
		int top = bounce(sprite * 91 + tick * (1 + sprite % 3), HEIGHT - 2 * radius);

		for (int y = -radius; y < radius; y++)
			for (int x = -radius; x < radius; x++)
				if (x * x + y * y < radius * radius)
					pixels[(top + radius + y) * WIDTH + left + radius + x] =
						scene_hash(sprite) +
						(sprite % 2 ? 0x080408 * (x + y) : 0);
	}
	finish(frame);
}

static void draw_video(frame565 frame, int tick)
{
	photograph(3 * tick, tick, tick * 7919);
	finish(frame);
}

const struct scene scenes[] = {
	{ .name = "clock", .draw = draw_clock, .limit = 0.95 },
	{ .name = "console", .draw = draw_console, .limit = 0.125 },
	{ .name = "list", .draw = draw_list, .limit = 0.125 },
	{ .name = "sidebar", .draw = draw_sidebar, .limit = 0.45 },
	{ .name = "gauges", .draw = draw_gauges, .limit = 0.95 },
	{ .name = "sprites", .draw = draw_sprites, .limit = 0.95 },
	{ .name = "video", .draw = draw_video, .limit = 1 },
	{ .name = NULL },
};
