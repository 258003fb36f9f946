// SPDX-License-Identifier: MIT
/* Test patterns, each of which makes one kind of wiring or timing fault plain. */
#include "fbpush/fbpush.h"

/* The labels show swapped colours. */
static void draw_bars(struct canvas *canvas, int top, int height)
{
	static const struct {
		const char *name;
		uint32_t colour, ink;
	} bars[] = {
		{ "WHITE", WHITE, BLACK },	{ "YELLOW", 0xffff00, BLACK },
		{ "CYAN", 0x00ffff, BLACK },	{ "GREEN", 0x00ff00, BLACK },
		{ "MAGENTA", 0xff00ff, BLACK }, { "RED", 0xff0000, WHITE },
		{ "BLUE", 0x0000ff, WHITE },	{ "BLACK", BLACK, WHITE },
	};
	const int count = ARRAY_SIZE(bars);

	for (int i = 0; i < count; i++) {
		int left = canvas->width * i / count, right = canvas->width * (i + 1) / count;
		int y = top + 14;

		canvas_fill(canvas, left, top, right - left, height, bars[i].colour);
		for (const char *letter = bars[i].name; *letter && y + 8 < top + height;
		     letter++, y += 16)
			canvas_label(canvas, (left + right) / 2, y, 2, (char[]){ *letter, '\0' },
				     bars[i].ink);
	}
}

/* A stuck data line shows as stripes. */
static void draw_ramp(struct canvas *canvas, int top, int height)
{
	for (int x = 0; x < canvas->width; x++)
		canvas_fill(canvas, x, top, 1, height,
			    (uint32_t)(x * 255 / MAX(canvas->width - 1, 1)) * 0x010101);
}

static void draw_arrow(struct canvas *canvas, int top, int height)
{
	int middle = canvas->width / 2, head = height * 2 / 5, margin = height / 10;

	for (int y = 0; y < head; y++)
		canvas_fill(canvas, middle - y, top + margin + y, 2 * y + 1, 1, WHITE);
	canvas_fill(canvas, middle - head / 3, top + margin + head, 2 * (head / 3) + 1,
		    height - head - 2 * margin, WHITE);
	canvas_label(canvas, middle + head + 20, top + height / 2, 2, "UP", WHITE);
}

/* A missing side shows that the picture is offset. The black line inside sets it off. */
static void draw_border(struct canvas *canvas)
{
	canvas_outline(canvas, 1, 1, canvas->width - 2, canvas->height - 2, BLACK);
	canvas_outline(canvas, 0, 0, canvas->width, canvas->height, WHITE);
}

static void draw_grid(struct canvas *canvas)
{
	for (int at = 0; at < MAX(canvas->width, canvas->height); at += 20) {
		canvas_fill(canvas, at, 0, 1, canvas->height, 0x808080);
		canvas_fill(canvas, 0, at, canvas->width, 1, 0x808080);
	}
	canvas_outline(canvas, 0, 0, canvas->width, canvas->height, WHITE);
}

int paint_pattern(struct job *job)
{
	enum { TEST, BARS, RAMP, BORDER, ARROW, GRID };
	static const char *const names[] = {
		"test", "bars", "ramp", "border", "arrow", "grid", NULL
	};
	struct canvas *canvas = &job->canvas;
	int height = canvas->height, pattern = TEST;

	if (job->cli->argument_count > 0 &&
	    cli_parse_choice(job->cli, "the pattern", job->cli->arguments[0], names, &pattern))
		return EXIT_USAGE;
	if (pattern == TEST) {
		draw_arrow(canvas, 0, height / 4);
		draw_bars(canvas, height / 4, height * 4 / 5 - height / 4);
		draw_ramp(canvas, height * 4 / 5, height - height * 4 / 5);
	}
	if (pattern == TEST || pattern == BORDER)
		draw_border(canvas);
	else if (pattern == BARS)
		draw_bars(canvas, 0, height);
	else if (pattern == RAMP)
		draw_ramp(canvas, 0, height);
	else if (pattern == ARROW)
		draw_arrow(canvas, 0, height);
	else
		draw_grid(canvas);
	return job_finish(job);
}
