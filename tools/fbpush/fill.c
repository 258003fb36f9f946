// SPDX-License-Identifier: MIT
/* `fbpush fill` and `bar`. */
#include <math.h>
#include <string.h>

#include "fbpush/fbpush.h"

int paint_fill(struct job *job)
{
	int status;

	status = colour_parse(job->cli, job->cli->arguments[0], &job->background);
	if (status != EXIT_OK)
		return status;
	canvas_clear(&job->canvas, job->background);
	return job_finish(job);
}

int paint_bar(struct job *job)
{
	struct canvas *canvas = &job->canvas;
	char *text = job->cli->arguments[0];
	uint32_t colour = WHITE;
	double percent;
	int status;

	text[strcspn(text, "%")] = '\0';
	if (number_parse_real(text, &percent) < 0)
		return cli_fail(job->cli, EXIT_USAGE,
				"\"%s\" is not a percentage; give a number from 0 to 100", text);
	status = colour_option(job->cli, &colour);
	if (status != EXIT_OK)
		return status;
	/* Scripts' arithmetic overshoots, so a figure past either end shows as that end. */
	percent = CLAMP(percent, 0, 100);
	colour_paint(job->image, 0, 0, (int)lround(canvas->width * percent / 100), canvas->height,
		     NULL, colour);
	return job_finish(job);
}
