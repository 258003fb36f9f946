// SPDX-License-Identifier: MIT
/*
 * presenter SCENE HOW FRAMES: draws a scene, which is the same for each way of drawing it.
 *   SCENE  boxes    seeded boxes of several formats, some dithered, in the top 100 rows
 *          blends   half-transparent boxes there
 *          list     a scrolling list, in ten strips a frame
 *   HOW    plain    each draw by itself
 *          whole    the list only: one draw a frame
 *          defer    deferred draws, and a present for each frame
 *          nowait   the same without waiting, not even at the end
 *          daemon   the same, but it becomes a daemon after the first frame
 */
#include <panel35.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BOX_MAX 40
#define STRIPS 10

static struct panel35 *panel;
static const char *how;
static uint32_t pixels[800 * 480];

static bool is(const char *way)
{
	return strcmp(how, way) == 0;
}

static void check(int result)
{
	if (result >= 0)
		return;
	fprintf(stderr, "presenter: %s\n", panel35_last_error(panel));
	exit(1);
}

static uint32_t hash(uint32_t value)
{
	value = (value ^ value >> 15) * 0x2c1b3c6d;
	value = (value ^ value >> 12) * 0x297a2d39;
	return value ^ value >> 15;
}

static int roll(int limit)
{
	static uint32_t rolls;

	return (int)(hash(++rolls) % (uint32_t)limit);
}

static unsigned int draw_flags(void)
{
	return is("plain") || is("whole") ? 0 : PANEL35_DEFER;
}

static void draw_box(bool blends)
{
	static const enum panel35_format formats[] = { PANEL35_FORMAT_RGB565, PANEL35_FORMAT_RGB888,
						       PANEL35_FORMAT_XBGR8888,
						       PANEL35_FORMAT_GREY8 };
	const enum panel35_format format = blends ? PANEL35_FORMAT_ARGB8888 : formats[roll(4)];
	const unsigned int dither = !blends && roll(2) ? PANEL35_DITHER : 0;
	const int x = roll(panel35_width(panel)) - BOX_MAX / 2;
	const int y = roll(100 - BOX_MAX / 2) - BOX_MAX / 2;
	const int width = roll(BOX_MAX);
	const int height = roll(BOX_MAX);
	const uint32_t colour = (uint32_t)roll(1 << 30);

	for (int i = 0; i < BOX_MAX * BOX_MAX; i++)
		pixels[i] = blends ? 0x80000000 | (colour & 0x7f7f7f) : colour + (uint32_t)i;
	check(panel35_draw(panel, x, y, width, height, format, pixels, 0, draw_flags() | dither));
}

static void draw_list(int frame)
{
	const int width = panel35_width(panel);
	const int height = panel35_height(panel);
	const int strip = is("whole") ? height : height / STRIPS;

	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			pixels[y * width + x] = hash((uint32_t)((y + 3 * frame) * width + x / 4));
	for (int y = 0; y < height; y += strip)
		check(panel35_draw(panel, 0, y, width, strip, PANEL35_FORMAT_XRGB8888,
				   pixels + (size_t)y * width, 0, draw_flags()));
}

int main(int argc, char **argv)
{
	if (argc != 4)
		return 2;
	how = argv[2];
	panel = panel35_new();
	check(panel35_open(panel, NULL));
	for (int frame = 0; frame < strtol(argv[3], NULL, 10); frame++) {
		if (strcmp(argv[1], "list") == 0)
			draw_list(frame);
		else
			for (int box = 0; box < 6; box++)
				draw_box(strcmp(argv[1], "blends") == 0);
		if (draw_flags())
			check(panel35_present(panel, is("defer") ? 0 : PANEL35_NOWAIT));
		if (frame == 0 && is("daemon")) {
			check(panel35_wait(panel, -1));
			check(daemon(1, 1));
		}
	}
	panel35_free(panel);
	puts("done");
	return 0;
}
