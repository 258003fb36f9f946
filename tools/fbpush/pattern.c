// SPDX-License-Identifier: MIT
/* Test patterns, each of which makes one kind of wiring, timing or tuning fault plain. */
#include <math.h>

#include "fbpush/fbpush.h"

#define LABEL_SCALE 2
#define LETTER_WIDTH 12 /* at that scale, with its gap */
#define LETTER_HEIGHT 16
#define GRID_STEP 20
#define GREY 0x808080

/* Writes downwards, as far as there is room. */
static void label_bar(struct canvas *canvas, int x, int top, int bottom, const char *name,
		      uint32_t ink)
{
	int y = top + LETTER_HEIGHT - LABEL_SCALE;

	for (; *name && y + LETTER_HEIGHT / 2 < bottom; name++) {
		const char letter[] = { *name, '\0' };

		canvas_label(canvas, x, y, LABEL_SCALE, letter, ink);
		y += LETTER_HEIGHT;
	}
}

/* The labels show swapped colours. */
static void draw_bars(struct canvas *canvas, int top, int height)
{
	static const struct {
		const char *name;
		uint32_t colour, ink;
	} bars[] = {
		{ .name = "WHITE", .colour = WHITE, .ink = BLACK },
		{ .name = "YELLOW", .colour = 0xffff00, .ink = BLACK },
		{ .name = "CYAN", .colour = 0x00ffff, .ink = BLACK },
		{ .name = "GREEN", .colour = 0x00ff00, .ink = BLACK },
		{ .name = "MAGENTA", .colour = 0xff00ff, .ink = BLACK },
		{ .name = "RED", .colour = 0xff0000, .ink = WHITE },
		{ .name = "BLUE", .colour = 0x0000ff, .ink = WHITE },
		{ .name = "BLACK", .colour = BLACK, .ink = WHITE },
	};
	const int count = ARRAY_SIZE(bars);

	for (int i = 0; i < count; i++) {
		int left = canvas->width * i / count;
		int right = canvas->width * (i + 1) / count;

		canvas_fill(canvas, left, top, right - left, height, bars[i].colour);
		if (canvas->width / count >= LETTER_WIDTH)
			label_bar(canvas, (left + right) / 2, top, top + height, bars[i].name,
				  bars[i].ink);
	}
}

/* A stuck data line shows as stripes. */
static void draw_ramp(struct canvas *canvas, int top, int height)
{
	for (int x = 0; x < canvas->width; x++) {
		uint32_t level = (uint32_t)(x * 255 / MAX(canvas->width - 1, 1));

		canvas_fill(canvas, x, top, 1, height, level * 0x010101);
	}
}

static void draw_arrow(struct canvas *canvas, int top, int height)
{
	int middle = canvas->width / 2;
	int head = MIN(height * 2 / 5, middle); /* its height, and half its width */
	int margin = height / 10;
	int label_x = middle + head + 20;

	for (int y = 0; y < head; y++)
		canvas_fill(canvas, middle - y, top + margin + y, 2 * y + 1, 1, WHITE);
	canvas_fill(canvas, middle - head / 3, top + margin + head, 2 * (head / 3) + 1,
		    height - head - 2 * margin, WHITE);
	if (height >= LETTER_HEIGHT && label_x + LETTER_WIDTH <= canvas->width)
		canvas_label(canvas, label_x, top + height / 2, LABEL_SCALE, "UP", WHITE);
}

/* A missing side shows that the picture is offset. The black line inside sets it off. */
static void draw_border(struct canvas *canvas)
{
	canvas_outline(canvas, 1, 1, canvas->width - 2, canvas->height - 2, BLACK);
	canvas_outline(canvas, 0, 0, canvas->width, canvas->height, WHITE);
}

static void draw_grid(struct canvas *canvas)
{
	for (int at = 0; at < MAX(canvas->width, canvas->height); at += GRID_STEP) {
		canvas_fill(canvas, at, 0, 1, canvas->height, GREY);
		canvas_fill(canvas, 0, at, canvas->width, 1, GREY);
	}
	canvas_outline(canvas, 0, 0, canvas->width, canvas->height, WHITE);
}

static void draw_test(struct canvas *canvas)
{
	int bars_top = canvas->height / 4;
	int ramp_top = canvas->height * 4 / 5;

	draw_arrow(canvas, 0, bars_top);
	draw_bars(canvas, bars_top, ramp_top - bars_top);
	draw_ramp(canvas, ramp_top, canvas->height - ramp_top);
	draw_border(canvas);
}

/* Every second row of the glass, which is a column of a picture that is @turned on its side. */
static void draw_lines(struct canvas *canvas, bool turned, uint32_t colour)
{
	if (turned) {
		for (int x = 0; x < canvas->width; x += 2)
			canvas_fill(canvas, x, 0, 1, canvas->height, colour);
		return;
	}
	for (int y = 0; y < canvas->height; y += 2)
		canvas_fill(canvas, 0, y, canvas->width, 1, colour);
}

/*
 * Neighbouring rows are driven with opposite polarity, which hides a wrong VCOM. With every second
 * row black, all the grey pixels change polarity together, and the error shows as flicker.
 */
static void draw_flicker(struct canvas *canvas, bool turned)
{
	draw_lines(canvas, turned, GREY);
}

/* Black and white lines give half of white's light. So does the patch of the panel's gamma. */
static void draw_gamma(struct canvas *canvas, bool turned)
{
	static const double gammas[] = { 1.4, 1.8, 2.2, 2.6, 3.0 };
	const int count = ARRAY_SIZE(gammas);
	int top = canvas->height / 4;
	int height = canvas->height / 2;

	draw_lines(canvas, turned, WHITE);
	for (int i = 0; i < count; i++) {
		int left = canvas->width * i / count;
		int cell = canvas->width * (i + 1) / count - left;
		uint32_t level = (uint32_t)lround(255 * pow(0.5, 1 / gammas[i]));
		char name[8];

		canvas_fill(canvas, left + cell / 6, top, cell - 2 * (cell / 6), height,
			    level * 0x010101);
		if (cell < 3 * LETTER_WIDTH || top < 2 * LETTER_HEIGHT)
			continue;
		snprintf(name, sizeof(name), "%.1f", gammas[i]);
		canvas_fill(canvas, left, canvas->height - top / 2, cell, top / 2, BLACK);
		canvas_label(canvas, left + cell / 2, canvas->height - top / 4, LABEL_SCALE, name,
			     WHITE);
	}
}

enum pattern { TEST, BARS, RAMP, BORDER, ARROW, GRID, FLICKER, GAMMA };

static void draw_pattern(struct canvas *canvas, enum pattern pattern, bool turned)
{
	switch (pattern) {
	case TEST:
		draw_test(canvas);
		break;
	case BARS:
		draw_bars(canvas, 0, canvas->height);
		break;
	case RAMP:
		draw_ramp(canvas, 0, canvas->height);
		break;
	case BORDER:
		draw_border(canvas);
		break;
	case ARROW:
		draw_arrow(canvas, 0, canvas->height);
		break;
	case GRID:
		draw_grid(canvas);
		break;
	case FLICKER:
		draw_flicker(canvas, turned);
		break;
	case GAMMA:
		draw_gamma(canvas, turned);
		break;
	}
}

int paint_pattern(struct job *job)
{
	static const char *const names[] = {
		[TEST] = "test",       [BARS] = "bars",	  [RAMP] = "ramp",
		[BORDER] = "border",   [ARROW] = "arrow", [GRID] = "grid",
		[FLICKER] = "flicker", [GAMMA] = "gamma", NULL,
	};
	struct cli *cli = job->cli;
	int pattern = TEST;
	int64_t rotate = 0;
	int status;

	if (cli->argument_count > 0) {
		status = cli_parse_choice(cli, "the pattern", cli->arguments[0], names, &pattern);
		if (status != EXIT_OK)
			return status;
	}
	status = cli_check(cli, panel35_property(cli->panel, PANEL35_PROPERTY_ROTATE, &rotate));
	if (status != EXIT_OK)
		return status;
	draw_pattern(&job->canvas, (enum pattern)pattern, rotate == 90 || rotate == 270);
	return job_finish(job);
}
