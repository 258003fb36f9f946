// SPDX-License-Identifier: MIT
/* The options that all of fbpush's commands share. */
#include <stdlib.h>
#include <string.h>

#include "fbpush/fit.h"

#define NUMBER_MAX 1000000

bool parse_numbers(const char *text, const char *separators, int *numbers, size_t count)
{
	char copy[96];
	char *rest = copy;

	if (!string_copy(copy, sizeof(copy), text))
		return false;
	for (size_t i = 0; i < count; i++) {
		const char *item = strsep(&rest, separators);
		int64_t number;

		if (!item || number_parse_int(item + strspn(item, " "), &number) < 0)
			return false;
		if (number < -NUMBER_MAX || number > NUMBER_MAX)
			return false;
		numbers[i] = (int)number;
	}
	return rest == NULL;
}

static bool parse_rect(const char *text, struct canvas *canvas)
{
	int numbers[4];

	if (!parse_numbers(text, ",", numbers, ARRAY_SIZE(numbers)))
		return false;
	*canvas = (struct canvas){
		.x = numbers[0],
		.y = numbers[1],
		.width = numbers[2],
		.height = numbers[3],
	};
	return is_typed_side(canvas->width) && is_typed_side(canvas->height);
}

static bool is_outside(const struct canvas *canvas, int width, int height)
{
	return canvas->x >= width || canvas->y >= height || canvas->x + canvas->width <= 0 ||
	       canvas->y + canvas->height <= 0;
}

static int place_canvas(struct cli *cli, struct canvas *canvas)
{
	const char *text = cli_option(cli, "rect");
	int width = panel35_width(cli->panel);
	int height = panel35_height(cli->panel);

	if (!text) {
		*canvas = (struct canvas){ .width = width, .height = height };
		return EXIT_OK;
	}
	if (!parse_rect(text, canvas))
		return cli_fail(cli, EXIT_USAGE,
				"--rect cannot be \"%s\"; write X,Y,W,H with sides from 1 to %d",
				text, TYPED_SIDE_MAX);
	if (is_outside(canvas, width, height))
		cli_say(cli,
			"warning: --rect %s is outside the %dx%d picture, so nothing will show",
			text, width, height);
	return EXIT_OK;
}

static int read_options(struct cli *cli, struct job *job)
{
	enum { DITHER_NONE, DITHER_ORDERED };
	static const char *const dithers[] = {
		[DITHER_NONE] = "none",
		[DITHER_ORDERED] = "ordered",
		NULL,
	};
	static const char *const fits[] = {
		[FIT_CONTAIN] = "contain",
		[FIT_COVER] = "cover",
		[FIT_STRETCH] = "stretch",
		[FIT_NONE] = "none",
		NULL,
	};
	int fit = FIT_CONTAIN;
	int dither = DITHER_NONE;
	int status;

	status = cli_option_choice(cli, "fit", fits, &fit);
	if (status != EXIT_OK)
		return status;
	status = cli_option_choice(cli, "dither", dithers, &dither);
	if (status != EXIT_OK)
		return status;
	job->fit = (enum fit)fit;
	job->draw_flags = dither == DITHER_ORDERED ? PANEL35_DITHER : 0;
	return colour_parse(cli, cli_option(cli, "background"), &job->background);
}

static void free_canvas(struct job *job)
{
	fit_unref(&job->image);
	fit_unref(&job->underlay);
	free(job->canvas.pixels);
	job->canvas.pixels = NULL;
}

int job_make_canvas(struct job *job)
{
	struct canvas *canvas = &job->canvas;
	int status;

	free_canvas(job);
	status = place_canvas(job->cli, canvas);
	if (status != EXIT_OK)
		return status;
	status = canvas_allocate(job->cli, canvas);
	if (status != EXIT_OK)
		return status;
	job->image = pixman_image_create_bits(PIXMAN_a8r8g8b8, canvas->width, canvas->height,
					      canvas->pixels, 4 * canvas->width);
	if (!job->image)
		return cli_fail_memory(job->cli);
	canvas_clear(canvas, job->background);
	return EXIT_OK;
}

int job_run(struct cli *cli, int (*paint)(struct job *job))
{
	struct job job = { .cli = cli, .background = BLACK };
	int status;

	status = read_options(cli, &job);
	if (status != EXIT_OK)
		return status;
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	status = job_make_canvas(&job);
	if (status == EXIT_OK)
		status = paint(&job);
	free_canvas(&job);
	return status;
}

int job_finish(struct job *job)
{
	int status;

	status = cli_begin(job->cli, cli_option(job->cli, "hold") != NULL);
	if (status != EXIT_OK)
		return status;
	status = job_show(job);
	if (status != EXIT_OK)
		return status;
	return cli_hold(job->cli);
}
