// SPDX-License-Identifier: MIT
/* `panelctl bench`: frame rates on the user's own board. The picture is put back afterwards. */
#include <math.h>
#include <stdlib.h>

#include "panelctl/panelctl.h"

#define SECONDS_EACH 1.0
#define FRAMES_MIN 2
#define LINE_HEIGHT 16
#define COUNTER_WIDTH 36 /* six digits of the built-in font, at scale 1 */
#define COUNTER_SCALE_MAX 5

static uint32_t scramble(uint32_t value)
{
	value = (value ^ value >> 15) * 0x2c1b3c6d;
	return value ^ value >> 12;
}

/* Every pixel changes, and no row is like another. */
static void draw_full(struct canvas *canvas, uint32_t frame)
{
	uint32_t area = (uint32_t)(canvas->width * canvas->height);
	uint32_t top_bits = frame % 2 ? 0x808080 : 0;

	for (uint32_t i = 0; i < area; i++)
		canvas->pixels[i] = (scramble(i + frame * (area + 1)) & 0x7f7f7f) | top_bits;
}

static void draw_scroll(struct canvas *canvas, uint32_t frame)
{
	char text[32];

	canvas_clear(canvas, BLACK);
	for (int line = 0; line < canvas->height / LINE_HEIGHT; line++) {
		uint32_t number = frame + (uint32_t)line;

		snprintf(text, sizeof(text), "%08X %08X", scramble(number + 1), scramble(~number));
		canvas_label(canvas, canvas->width / 2, line * LINE_HEIGHT + LINE_HEIGHT / 2, 2,
			     text, WHITE);
	}
}

/* On a small picture it shrinks, and then moves left so that its last digit still shows. */
static void draw_counter(struct canvas *canvas, uint32_t frame)
{
	int scale = CLAMP(canvas->width / COUNTER_WIDTH, 1, COUNTER_SCALE_MAX);
	int x = MIN(canvas->width / 2, canvas->width - scale * COUNTER_WIDTH / 2);
	char text[16];

	snprintf(text, sizeof(text), "%06u", frame);
	canvas_clear(canvas, BLACK);
	canvas_label(canvas, x, canvas->height / 2, scale, text, WHITE);
}

static const struct scene {
	const char *fps_name;
	const char *words_name;
	void (*draw)(struct canvas *canvas, uint32_t frame);
} scenes[] = {
	{ .fps_name = "full_fps", .words_name = "full_words", .draw = draw_full },
	{ .fps_name = "scroll_fps", .words_name = "scroll_words", .draw = draw_scroll },
	{ .fps_name = "counter_fps", .words_name = "counter_words", .draw = draw_counter },
};

struct measurement {
	uint32_t frames;
	double seconds; /* spent in the library */
	uint64_t words;
};

static int play(struct cli *cli, struct canvas *canvas, const struct scene *scene,
		struct measurement *out)
{
	double end = cli_now() + SECONDS_EACH;

	while (out->frames < FRAMES_MIN || cli_now() < end) {
		double began;
		int status;

		out->frames++;
		scene->draw(canvas, out->frames);
		began = cli_now();
		status = canvas_show(cli, canvas, 0);
		if (status != EXIT_OK)
			return status;
		out->seconds += cli_now() - began;
		if (cli_wait(cli, -1, 0) == CLI_SIGNALLED)
			return cli_fail(cli, EXIT_FAILED, "interrupted");
	}
	return EXIT_OK;
}

/* The first frame sets the scene, and is left out. */
static int measure(struct cli *cli, struct canvas *canvas, const struct scene *scene,
		   struct measurement *out)
{
	struct panel_status before, after;
	int status;

	scene->draw(canvas, 0);
	status = canvas_show(cli, canvas, 0);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_status(cli->panel, &before));
	if (status != EXIT_OK)
		return status;
	status = play(cli, canvas, scene, out);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_status(cli->panel, &after));
	if (status != EXIT_OK)
		return status;
	out->words = after.words - before.words;
	return EXIT_OK;
}

static int measure_all(struct cli *cli, struct canvas *canvas)
{
	struct measurement results[ARRAY_SIZE(scenes)] = { 0 };
	struct report report = report_start(cli);
	struct panel_status now;
	int status;

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		status = measure(cli, canvas, &scenes[i], &results[i]);
		if (status != EXIT_OK)
			return status;
	}
	status = cli_check(cli, handle_status(cli->panel, &now));
	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '{');
	report_text(&report, "gpio", now.gpio[0] ? now.gpio : "none");
	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		double frames = results[i].frames;

		report_real(&report, scenes[i].fps_name,
			    round(10 * frames / results[i].seconds) / 10);
		report_real(&report, scenes[i].words_name,
			    round((double)results[i].words / frames));
	}
	report_close(&report);
	return EXIT_OK;
}

static int measure_and_restore(struct cli *cli, struct canvas *canvas, struct canvas *saved)
{
	int status, restored;

	status = canvas_allocate(cli, canvas);
	if (status != EXIT_OK)
		return status;
	status = canvas_allocate(cli, saved);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, panel35_on(cli->panel));
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_copy_picture(cli->panel, saved->pixels));
	if (status != EXIT_OK)
		return status;
	status = measure_all(cli, canvas);
	restored = canvas_show(cli, saved, 0);
	return status != EXIT_OK ? status : restored;
}

int run_bench(struct cli *cli)
{
	struct canvas canvas = { 0 };
	struct canvas saved;
	int status = connect_to_stay(cli);

	if (status != EXIT_OK)
		return status;
	canvas.width = panel35_width(cli->panel);
	canvas.height = panel35_height(cli->panel);
	saved = canvas;
	status = measure_and_restore(cli, &canvas, &saved);
	free(canvas.pixels);
	free(saved.pixels);
	return status;
}
