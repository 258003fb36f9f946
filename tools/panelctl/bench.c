// SPDX-License-Identifier: MIT
/* `panelctl bench`: frame rates on the user's own board. The picture is put back afterwards. */
#include <math.h>
#include <stdlib.h>

#include "panelctl/panelctl.h"

#define SECONDS_EACH 1.0
#define FRAMES_MIN 2

static uint32_t scramble(uint32_t value)
{
	value = (value ^ value >> 15) * 0x2c1b3c6d;
	return value ^ value >> 12;
}

/* Every pixel changes, and no row is like another. */
static void draw_full(struct canvas *canvas, uint32_t frame)
{
	for (uint32_t i = 0; i < (uint32_t)(canvas->width * canvas->height); i++)
		canvas->pixels[i] =
			(scramble(i + frame * 76801) & 0x7f7f7f) | (frame % 2 ? 0x808080 : 0);
}

static void draw_scroll(struct canvas *canvas, uint32_t frame)
{
	char text[32];

	canvas_clear(canvas, BLACK);
	for (uint32_t line = 0; line < (uint32_t)canvas->height / 16; line++) {
		snprintf(text, sizeof(text), "%08X %08X", scramble(frame + line + 1),
			 scramble(~(frame + line)));
		canvas_label(canvas, canvas->width / 2, (int)(16 * line + 8), 2, text, WHITE);
	}
}

static void draw_counter(struct canvas *canvas, uint32_t frame)
{
	char text[16];

	snprintf(text, sizeof(text), "%06u", frame);
	canvas_clear(canvas, BLACK);
	canvas_label(canvas, canvas->width / 2, canvas->height / 2, 5, text, WHITE);
}

struct rate {
	double frames_a_second, words_a_frame;
};

/* Only the library's time counts. The first frame sets the scene, and is left out. */
static int measure(struct cli *cli, struct canvas *canvas, void (*draw)(struct canvas *, uint32_t),
		   struct rate *rate)
{
	struct panel_status before = { 0 }, after = { 0 };
	double spent = 0, began = cli_now();
	uint32_t frames = 0;
	int status;

	draw(canvas, 0);
	status = canvas_show(cli, canvas, 0) ?: cli_check(cli, handle_status(cli->panel, &before));
	while (status == EXIT_OK && (frames < FRAMES_MIN || cli_now() - began < SECONDS_EACH)) {
		draw(canvas, ++frames);
		spent -= cli_now();
		status = canvas_show(cli, canvas, 0);
		spent += cli_now();
		if (cli_wait(cli, -1, 0) == CLI_SIGNALLED)
			status = cli_fail(cli, EXIT_FAILED, "interrupted");
	}
	status = status ?: cli_check(cli, handle_status(cli->panel, &after));
	if (status == EXIT_OK)
		*rate = (struct rate){ round(10 * frames / spent) / 10,
				       round((double)(after.words - before.words) / frames) };
	return status;
}

static int measure_all(struct cli *cli, struct canvas *canvas)
{
	struct report report = report_start(cli);
	struct rate full, scroll, counter;
	struct panel_status now;
	int status = measure(cli, canvas, draw_full, &full)		  ?:
			     measure(cli, canvas, draw_scroll, &scroll)	  ?:
			     measure(cli, canvas, draw_counter, &counter) ?:
			     cli_check(cli, handle_status(cli->panel, &now));

	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '{');
	report_text(&report, "gpio", now.gpio[0] ? now.gpio : "none");
	report_real(&report, "full_fps", full.frames_a_second);
	report_real(&report, "full_words", full.words_a_frame);
	report_real(&report, "scroll_fps", scroll.frames_a_second);
	report_real(&report, "scroll_words", scroll.words_a_frame);
	report_real(&report, "counter_fps", counter.frames_a_second);
	report_real(&report, "counter_words", counter.words_a_frame);
	report_close(&report);
	return EXIT_OK;
}

int run_bench(struct cli *cli)
{
	struct canvas canvas = { 0 }, before;
	int status = cli_open(cli) ?: cli_begin(cli, true);

	if (status != EXIT_OK)
		return status;
	canvas.width = panel35_width(cli->panel);
	canvas.height = panel35_height(cli->panel);
	before = canvas;
	status = canvas_allocate(cli, &canvas)			?:
			 canvas_allocate(cli, &before)		?:
			 cli_check(cli, panel35_on(cli->panel)) ?:
			 cli_check(cli, handle_copy_picture(cli->panel, before.pixels));
	if (status == EXIT_OK) {
		int outcome = measure_all(cli, &canvas);

		status = canvas_show(cli, &before, 0);
		status = outcome ?: status;
	}
	free(canvas.pixels);
	free(before.pixels);
	return status;
}
