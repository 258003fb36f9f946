// SPDX-License-Identifier: MIT
/* `fbpush mirror`. */
#include "fbpush/capture/capture.h"
#include "fbpush/fit.h"
#include "fbpush/pace.h"

#define DEFAULT_RATE 30
/* A screen that has been still for this long is looked at less often, but well within 100 ms. */
#define STILL_AFTER 1.0
#define STILL_INTERVAL 0.06
#define LOOK_AT_SERVER_EVERY 0.5

/* When the server took its board file, as far as we know. */
struct server_watch {
	int64_t loaded;
	double looked_at;
};

static int draw(struct job *job, const struct screen_copy *screen)
{
	_cleanup_(fit_unref) pixman_image_t *image = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, screen->width, screen->height, screen->pixels, 4 * screen->width);

	if (!image)
		return cli_fail_memory(job->cli);
	return fit_show(job, image);
}

static int64_t server_loaded(struct cli *cli)
{
	int64_t loaded = 0;

	panel35_property(cli->panel, PANEL35_PROPERTY_SERVER_LOADED, &loaded);
	return loaded;
}

/*
 * The server's touchscreen follows its board file, so after a reload or a restart the picture must
 * too. Sets @changed if it has to be drawn again.
 */
static int follow_server(struct job *job, struct pace *pace, struct server_watch *watch,
			 bool *changed)
{
	int64_t loaded;
	int status;

	if (!*changed && cli_now() - watch->looked_at < LOOK_AT_SERVER_EVERY)
		return EXIT_OK;
	watch->looked_at = cli_now();
	loaded = server_loaded(job->cli);
	if (loaded == 0 || loaded == watch->loaded)
		return EXIT_OK;
	if (!pace_drain(pace)) {
		*changed = false;
		return EXIT_OK;
	}
	watch->loaded = loaded;
	*changed = true;
	status = cli_reopen(job->cli);
	if (status != EXIT_OK)
		return status;
	return job_make_canvas(job);
}

static int follow(struct job *job, struct capture *capture, struct pace *pace)
{
	const double busy_interval = pace->interval;
	struct server_watch watch = { .loaded = server_loaded(job->cli) };
	double changed_at = cli_now();

	while (pace_wait(pace)) {
		bool changed;
		int status = capture_grab(capture, &changed);

		if (status != EXIT_OK)
			return status;
		status = follow_server(job, pace, &watch, &changed);
		if (status != EXIT_OK)
			return status;
		if (!changed || !capture->copy.pixels) {
			if (cli_now() - changed_at > STILL_AFTER)
				pace->interval = MAX(busy_interval, STILL_INTERVAL);
			continue;
		}
		status = draw(job, &capture->copy);
		if (status != EXIT_OK)
			return status;
		changed_at = cli_now();
		pace->interval = busy_interval;
		pace_show(pace);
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

	status = pace_start(&pace, job, DEFAULT_RATE);
	if (status != EXIT_OK)
		return status;
	status = capture_start(&capture, cli, cli_option(cli, "from"));
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = follow(job, &capture, &pace);
	return first_failure(status, pace_finish(&pace));
}
