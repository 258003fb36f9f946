// SPDX-License-Identifier: MIT
/* `fbpush mirror`. */
#include <math.h>
#include <poll.h>

#include "fbpush/capture/capture.h"
#include "fbpush/fit.h"
#include "fbpush/pace.h"

#define DEFAULT_RATE 30
/* A screen that has been still for this long is looked at less often, but well within 100 ms. */
#define STILL_AFTER 1.0
#define STILL_INTERVAL 0.06
#define LOOK_AT_SERVER_EVERY 0.5

struct mirror {
	struct job *job;
	struct capture capture;
	struct pace pace;
	int64_t server_loaded; /* when it took its board file, as far as we know; 0 with none */
	double look_at_server_at;
};

static int draw(struct job *job, const struct screen_copy *screen)
{
	_cleanup_(fit_unref) pixman_image_t *image = pixman_image_create_bits(
		PIXMAN_x8r8g8b8, screen->width, screen->height, screen->pixels, 4 * screen->width);

	if (!image)
		return cli_fail_memory(job->cli);
	return fit_show(job, image, MAX(screen->orientation, ORIENTATION_UPRIGHT));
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
static int follow_server(struct mirror *mirror, bool *changed)
{
	int64_t loaded;
	int status;

	if (!*changed && cli_now() < mirror->look_at_server_at)
		return EXIT_OK;
	mirror->look_at_server_at = cli_now() + LOOK_AT_SERVER_EVERY;
	loaded = server_loaded(mirror->job->cli);
	if (loaded == 0 || loaded == mirror->server_loaded)
		return EXIT_OK;
	*changed = pace_drain(&mirror->pace);
	if (!*changed)
		return EXIT_OK;
	mirror->server_loaded = loaded;
	status = cli_reopen(mirror->job->cli);
	if (status != EXIT_OK)
		return status;
	return job_make_canvas(mirror->job);
}

static int milliseconds_until(double time)
{
	if (isinf(time))
		return -1;
	return (int)ceil(1000 * MAX(time - cli_now(), 0));
}

/* Until there may be news of the screen or the server. False if a signal came or a frame failed. */
static bool doze(struct mirror *mirror)
{
	enum { SIGNALS, PANEL, SCREEN };
	struct pace *pace = &mirror->pace;
	const struct wakeup screen = capture_wakeup(&mirror->capture);
	const double server_at = mirror->server_loaded ? mirror->look_at_server_at : INFINITY;
	struct pollfd fds[] = {
		[SIGNALS] = { .fd = pace->cli->signal_fd, .events = POLLIN },
		[PANEL] = { .fd = pace_fd(pace), .events = POLLIN },
		[SCREEN] = { .fd = screen.fd, .events = POLLIN },
	};

	if (!pace_may_go_on(pace))
		return false;
	poll(fds, ARRAY_SIZE(fds), milliseconds_until(MIN(screen.at, server_at)));
	if (fds[SIGNALS].revents)
		cli_wait(pace->cli, -1, 0);
	else if (fds[PANEL].revents)
		pace_frame_ended(pace);
	/* Time spent asleep is no lateness, and no work. */
	pace->began = cli_now();
	pace->due = MAX(pace->due, pace->began);
	return pace_may_go_on(pace);
}

/* Takes one look at the screen. A compositor gives that only once it has something new. */
static int look(struct mirror *mirror, bool *changed)
{
	do {
		int status = capture_grab(&mirror->capture, changed);

		if (status == EXIT_OK)
			status = follow_server(mirror, changed);
		if (status != EXIT_OK)
			return status;
	} while (!*changed && mirror->capture.is_waiting && doze(mirror));
	return EXIT_OK;
}

static int follow(struct mirror *mirror)
{
	const struct screen_copy *screen = &mirror->capture.copy;
	struct pace *pace = &mirror->pace;
	const double busy_interval = pace->interval;
	double changed_at = cli_now();

	while (pace_wait(pace)) {
		bool changed;
		int status = look(mirror, &changed);

		if (status != EXIT_OK)
			return status;
		if (!changed || !screen->pixels) {
			if (cli_now() - changed_at > STILL_AFTER)
				pace->interval = MAX(busy_interval, STILL_INTERVAL);
			continue;
		}
		status = draw(mirror->job, screen);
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

static int run(struct mirror *mirror)
{
	struct cli *cli = mirror->job->cli;
	int status;

	status = pace_start(&mirror->pace, mirror->job, DEFAULT_RATE);
	if (status != EXIT_OK)
		return status;
	status = capture_start(&mirror->capture, cli, cli_option(cli, "from"));
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = follow(mirror);
	return first_failure(status, pace_finish(&mirror->pace));
}

int paint_mirror(struct job *job)
{
	struct mirror mirror = { .job = job, .server_loaded = server_loaded(job->cli) };
	int status = run(&mirror);

	capture_finish(&mirror.capture);
	return status;
}
