// SPDX-License-Identifier: MIT
#include "scenes.h"

#include <math.h>
#include <stdio.h>

static uint32_t pixels[HEIGHT * WIDTH];
static struct canvas canvas = { .width = WIDTH, .height = HEIGHT, .pixels = pixels };

static void finish(frame565 frame)
{
	paint_to_565(&canvas, frame[0]);
}

static void text_8x16(int x, int y, const char *text, uint32_t colour)
{
	paint_text(&canvas, &font_8x16, x, y, text, colour);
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
	paint_stroke(&canvas, 160, 155, 160 + 55 * sin(time * M_PI / 1800),
		     155 - 55 * cos(time * M_PI / 1800), 4, WHITE);
	paint_stroke(&canvas, 160, 155, 160 + 68 * sin(angle), 155 - 68 * cos(angle), 2, 0xff4000);
	finish(frame);
}

static void draw_console(frame565 frame, int tick)
{
	canvas_clear(&canvas, BLACK);
	for (int line = 0; line < 15; line++)
		text_8x16(0, 16 * line, scene_words(tick + line, 8, 40), 0xc0c0c0);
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
		text_8x16(left + 34, y + 6, scene_words(item, 14, 34), 0x202020);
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

		paint_stroke(&canvas, x, 60, x - 44 * cos(value * M_PI),
			     60 - 44 * sin(value * M_PI), 3, 0xffc000);
		snprintf(text, sizeof(text), "%5.1f", value * 100);
		text_8x16((int)x - 20, 70, text, WHITE);
		canvas_fill(&canvas, (int)x - 45, 96, (int)(90 * value), 12, 0x30c060);
	}
	for (int y = 130; y < HEIGHT; y += 25)
		canvas_fill(&canvas, 0, y, WIDTH, 1, 0x404040);
	for (int step = 0; step < 80; step++)
		paint_stroke(&canvas, 4 * step, signal_at(tick + step), 4 * step + 4,
			     signal_at(tick + step + 1), 2, 0x40c0ff);
	finish(frame);
}

static void draw_sprites(frame565 frame, int tick)
{
	paint_photograph(&canvas, 0, 0, 0);
	for (int sprite = 0; sprite < 8; sprite++) {
		int radius = 10 + sprite % 4 * 3;
		int left = scene_bounce(sprite * 67 + tick * (1 + sprite % 4), WIDTH - 2 * radius);
		int top = scene_bounce(sprite * 91 + tick * (1 + sprite % 3), HEIGHT - 2 * radius);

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
	paint_photograph(&canvas, 3 * tick, tick, tick * 7919);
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
