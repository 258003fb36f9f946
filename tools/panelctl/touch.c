// SPDX-License-Identifier: MIT
/* `panelctl touch`. */
#include <limits.h>

#include "panelctl/panelctl.h"

#define NO_LIMIT (-1)

static void print_event(struct cli *cli, struct panel35_touch *touch,
			const struct panel35_touch_event *event)
{
	static const char *const types[] = {
		[PANEL35_TOUCH_DOWN] = "down",
		[PANEL35_TOUCH_MOVE] = "move",
		[PANEL35_TOUCH_UP] = "up",
	};
	struct report report = report_start(cli);

	if (cli_option(cli, "uinput") && !report.json)
		return;
	if (report.json) {
		report_open(&report, NULL, '{');
		report_text(&report, "type", types[event->type]);
		report_int(&report, "id", event->id);
		report_int(&report, "x", event->x);
		report_int(&report, "y", event->y);
		report_int(&report, "pressure", event->pressure);
		report_int(&report, "gesture", panel35_touch_gesture(touch));
		report_int(&report, "time_us", (int64_t)(event->time_ns / 1000));
		report_close(&report);
	} else {
		printf("%s %d %d %d\n", types[event->type], event->id, event->x, event->y);
	}
	fflush(stdout);
}

/* Prints what is waiting, and counts it off @left unless that is NO_LIMIT. */
static int print_events(struct cli *cli, struct panel35_touch *touch, int *left)
{
	while (*left != 0) {
		struct panel35_touch_event event;
		int result = panel35_touch_next(touch, &event);

		if (result <= 0)
			return cli_check_touch(cli, touch, result);
		print_event(cli, touch, &event);
		if (*left != NO_LIMIT)
			(*left)--;
	}
	return EXIT_OK;
}

static enum cli_event wait_until(struct cli *cli, int fd, double deadline)
{
	enum cli_event event;

	if (deadline == CLI_FOREVER)
		return cli_wait(cli, fd, CLI_FOREVER);
	event = cli_wait(cli, fd, MAX(deadline - cli_now(), 0));
	/* A sensor that never rests must not put the end off. */
	if (event == CLI_READY && cli_now() > deadline)
		return CLI_TIMED_OUT;
	return event;
}

static int watch(struct cli *cli, struct panel35_touch *touch, int left, double seconds)
{
	double deadline = seconds == CLI_FOREVER ? CLI_FOREVER : cli_now() + seconds;
	enum cli_event event = CLI_READY;

	while (left != 0 && event == CLI_READY) {
		int status;

		event = wait_until(cli, panel35_touch_fd(touch), deadline);
		/* Whoever reads this is owed an up for every down. */
		if (event != CLI_READY)
			touch_handle_pause(touch);
		status = print_events(cli, touch, &left);
		if (status != EXIT_OK)
			return status;
	}
	if (event == CLI_TIMED_OUT && left != 0)
		return cli_fail(cli, EXIT_TIMEOUT, "timed out after %g s", seconds);
	return EXIT_OK;
}

int run_touch(struct cli *cli)
{
	unsigned int flags = cli_option(cli, "raw") ? PANEL35_RAW : 0;
	struct panel35_touch *touch = NULL;
	double seconds = CLI_FOREVER;
	int count = NO_LIMIT;
	int status;

	if (cli_option(cli, "raw") && cli_option(cli, "uinput"))
		return cli_fail(cli, EXIT_USAGE,
				"the uinput touchscreen is always calibrated; leave out --raw");
	status = cli_option_int(cli, "count", 1, INT_MAX, &count);
	if (status != EXIT_OK)
		return status;
	status = cli_option_real(cli, "timeout", 0, 1e8, &seconds);
	if (status != EXIT_OK)
		return status;
	status = connect_to_stay(cli);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, panel35_touch_open(cli->panel, flags, &touch));
	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "uinput"))
		status = cli_check_touch(cli, touch, touch_handle_publish(touch));
	if (status == EXIT_OK)
		status = watch(cli, touch, count, seconds);
	panel35_touch_close(touch);
	return status;
}
