// SPDX-License-Identifier: MIT
/* `fbpush mirror`. */
#include "api/capture.h"
#include "fbpush/fit.h"
#include "fbpush/pace.h"

#define DEFAULT_RATE 30
/* A screen that has been still for this long is looked at less often, but well within 100 ms. */
#define STILL_AFTER 1.0
#define STILL_INTERVAL 0.06

static int show(struct job *job, const struct panel35_screen *screen)
{
	__attribute__((cleanup(fit_unref))) pixman_image_t *image = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, screen->width, screen->height, screen->pixels, 4 * screen->width);

	if (!image)
		return cli_fail_memory(job->cli);
	return fit_draw(job, image, fit_place(job->fit, screen->width, screen->height, job->canvas.width, job->canvas.height), 1) ?:
		canvas_show(job->cli, &job->canvas, job->draw_flags);
}

static int follow(struct job *job, struct panel35_capture *capture, struct pace *pace)
{
	double busy_interval = pace->interval, changed_at = cli_now();
	int status = EXIT_OK;

	while (status == EXIT_OK && pace_wait(pace)) {
		struct panel35_screen screen;
		int changed = panel35_capture_grab(capture, &screen);

		status = changed > 0 ? show(job, &screen) : cli_check(job->cli, changed);
		if (changed > 0) {
			changed_at = cli_now();
			pace_count(pace);
			pace->dropped +=
				(unsigned long)(MAX(changed_at - pace->due, 0) / busy_interval);
		}
		pace->interval = cli_now() - changed_at > STILL_AFTER ?
					 MAX(busy_interval, STILL_INTERVAL) :
					 busy_interval;
	}
	pace_stop(pace);
	return status;
}

int paint_mirror(struct job *job)
{
	struct panel35_capture *capture = NULL;
	struct cli *cli = job->cli;
	struct pace pace;
	int status =
		pace_start(&pace, cli, DEFAULT_RATE) ?:
			cli_check(cli, panel35_capture_open(cli->panel, cli_option(cli, "from"), &capture)) ?:
			cli_begin(cli, true) ?:
					       follow(job, capture, &pace);

	panel35_capture_close(capture);
	return status;
}
