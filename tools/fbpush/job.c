// SPDX-License-Identifier: MIT
/* The options that all of fbpush's commands share. */
#include <stdlib.h>
#include <string.h>

#include "fbpush/fbpush.h"

#define RECT_SIDE_MAX 4096

bool parse_numbers(const char *text, const char *separators, int *numbers, size_t count)
{
	char copy[96], *rest = copy, *item;
	size_t found = 0;
	int64_t number;

	if ((size_t)snprintf(copy, sizeof(copy), "%s", text) >= sizeof(copy))
		return false;
	while ((item = strsep(&rest, separators))) {
		char *digits = item + strspn(item, " ");

		if (found == count || number_parse_int(digits, &number) < 0 ||
		    llabs(number) > 1000000)
			return false;
		numbers[found++] = (int)number;
	}
	return found == count;
}

static int read_rect(struct cli *cli, struct canvas *canvas)
{
	int width = panel35_width(cli->panel), height = panel35_height(cli->panel);
	const char *text = cli_option(cli, "rect");
	int n[4] = { 0, 0, width, height };

	if (text && (!parse_numbers(text, ",", n, 4) || MIN(n[2], n[3]) < 1 ||
		     MAX(n[2], n[3]) > RECT_SIDE_MAX))
		return cli_fail(cli, EXIT_USAGE,
				"--rect cannot be \"%s\"; write X,Y,W,H with sides from 1 to %d",
				text, RECT_SIDE_MAX);
	*canvas = (struct canvas){ n[0], n[1], n[2], n[3] };
	if (n[0] >= width || n[1] >= height || n[0] + n[2] <= 0 || n[1] + n[3] <= 0)
		cli_say(cli,
			"warning: --rect %s is outside the %dx%d picture, so nothing will show",
			text, width, height);
	return canvas_allocate(cli, canvas);
}

int job_run(struct cli *cli, int (*paint)(struct job *job))
{
	static const char *const fits[] = { "contain", "cover", "stretch", "none", NULL };
	static const char *const dithers[] = { "none", "ordered", NULL };
	struct job job = { .cli = cli, .background = BLACK };
	int fit = FIT_CONTAIN, dither = 0;
	int status = cli_option_choice(cli, "fit", fits, &fit)				       ?:
			     cli_option_choice(cli, "dither", dithers, &dither)		       ?:
			     colour_parse(cli, cli_option(cli, "background"), &job.background) ?:
			     cli_open(cli)						       ?:
			     read_rect(cli, &job.canvas);

	if (status != EXIT_OK)
		return status;
	job.fit = (enum fit)fit;
	job.draw_flags = dither ? PANEL35_DITHER : 0;
	canvas_clear(&job.canvas, job.background);
	status = paint(&job);
	free(job.canvas.pixels);
	return status;
}

int job_finish(struct job *job)
{
	return cli_begin(job->cli, cli_option(job->cli, "hold"))	    ?:
		       canvas_show(job->cli, &job->canvas, job->draw_flags) ?:
									      cli_hold(job->cli);
}
