// SPDX-License-Identifier: MIT
/* `fbpush mirror`. */
#include "fbpush/capture/capture.h"
#include "fbpush/fit.h"
#include "fbpush/pace.h"

#define DEFAULT_RATE 30
/* A screen that has been still for this long is looked at less often, but well within 100 ms. */
#define STILL_AFTER 1.0
#define STILL_INTERVAL 0.06

static int show(struct job *job, const struct screen_copy *screen)
{
	_cleanup_(fit_unref) pixman_image_t *image = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, screen->width, screen->height, screen->pixels, 4 * screen->width);

	if (!image)
		return cli_fail_memory(job->cli);
	return fit_show(job, image);
}

static int follow(struct job *job, struct capture *capture, struct pace *pace)
{
	const double busy_interval = pace->interval;
	double changed_at = cli_now();

	while (pace_wait(pace)) {
		bool changed;
		int status = capture_grab(capture, &changed);

		if (status != EXIT_OK)
			return status;
		if (!changed) {
			if (cli_now() - changed_at > STILL_AFTER)
				pace->interval = MAX(busy_interval, STILL_INTERVAL);
			continue;
		}
		status = show(job, &capture->copy);
		if (status != EXIT_OK)
			return status;
		changed_at = cli_now();
		pace->interval = busy_interval;
		pace_count(pace);
		if (changed_at > pace->due)
			pace->dropped += (unsigned long)((changed_at - pace->due) / busy_interval);
	}
	return EXIT_OK;
}

int paint_mirror(struct job *job)
{
	_cleanup_(capture_finish) struct capture capture = { 0 };
	struct cli *cli = job->cli;
	struct pace pace;
	int status;

	status = pace_start(&pace, cli, DEFAULT_RATE);
	if (status != EXIT_OK)
		return status;
	status = capture_start(&capture, cli, cli_option(cli, "from"));
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = follow(job, &capture, &pace);
	pace_stop(&pace);
	return status;
}
