// SPDX-License-Identifier: MIT
/* `panelctl touch`, and `panelctl sim touch`. */
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "panelctl/panelctl.h"

static void print_event(struct cli *cli, struct panel35_touch *touch,
			const struct panel35_touch_event *event)
{
	static const char *const types[] = { NULL, "down", "move", "up" };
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

/* Prints what is waiting, as far as @left allows. A negative count has no limit. */
static int print_events(struct cli *cli, struct panel35_touch *touch, int *left)
{
	struct panel35_touch_event event;
	int result = 0;

	while (*left != 0 && (result = panel35_touch_next(touch, &event)) > 0) {
		print_event(cli, touch, &event);
		*left -= *left > 0;
	}
	return cli_check_touch(cli, touch, result);
}

static int watch(struct cli *cli, struct panel35_touch *touch, int left, double seconds)
{
	double deadline = cli_now() + seconds;
	enum cli_event event = CLI_READY;
	int status = EXIT_OK;

	while (status == EXIT_OK && left != 0 && event == CLI_READY) {
		event = cli_wait(cli, panel35_touch_fd(touch),
				 seconds < 0 ? CLI_FOREVER : MAX(deadline - cli_now(), 0));
		if (event == CLI_READY && seconds >= 0 && cli_now() > deadline)
			event = CLI_TIMED_OUT;
		/* Whoever reads this is owed an up for every down. */
		if (event != CLI_READY)
			touch_handle_pause(touch);
		status = print_events(cli, touch, &left);
	}
	if (status == EXIT_OK && event == CLI_TIMED_OUT && left != 0)
		return cli_fail(cli, EXIT_TIMEOUT, "timed out after %g s", seconds);
	return status;
}

int run_touch(struct cli *cli)
{
	struct panel35_touch *touch = NULL;
	double seconds = -1;
	int count = -1, status;

	if (cli_option(cli, "raw") && cli_option(cli, "uinput"))
		return cli_fail(cli, EXIT_USAGE,
				"the uinput touchscreen is always calibrated; leave out --raw");
	status = cli_option_int(cli, "count", 1, INT_MAX, &count)	   ?:
			 cli_option_real(cli, "timeout", 0, 1e8, &seconds) ?:
			 cli_open(cli)					   ?:
			 cli_begin(cli, true)				   ?:
			 cli_check(cli, panel35_touch_open(cli->panel,
							   cli_option(cli, "raw") ? PANEL35_RAW : 0,
							   &touch));
	if (status == EXIT_OK && cli_option(cli, "uinput"))
		status = cli_check_touch(cli, touch, touch_handle_publish(touch));
	status = status ?: watch(cli, touch, count, seconds);
	panel35_touch_close(touch);
	return status;
}

/* The simulated sensor lies just as the board's range says, so its reading is that map's inverse.
 */
static void find_reading(const struct sensor *sensor, int x, int y, long reading[2])
{
	struct panel35_touch_point p[] = { { 0, 0 }, { 1, 0 }, { 0, 1 } };
	double a, b, c, d;

	for (size_t i = 0; i < ARRAY_SIZE(p); i++)
		calibration_map(&sensor->calibration, sensor->rotate, false, &p[i]);
	a = p[1].x - p[0].x;
	b = p[2].x - p[0].x;
	c = p[1].y - p[0].y;
	d = p[2].y - p[0].y;
	reading[0] = lround(fmax((d * (x - p[0].x) - b * (y - p[0].y)) / (a * d - b * c), 0));
	reading[1] = lround(fmax((a * (y - p[0].y) - c * (x - p[0].x)) / (a * d - b * c), 0));
}

static long count_reports(struct cli *cli)
{
	static const char key[] = "touch_reports=";
	char *state = NULL, *line = panel35_sim_report(cli->panel, "state", &state) < 0 ?
					    NULL :
					    strstr(state, key);
	long count = line ? strtol(line + strlen(key), NULL, 10) : 0;

	free(state);
	return count;
}

/* Lasts as a real one would, and on a busy machine until a reader has had its @reports. */
static int hold_contact(struct cli *cli, const char *command, long reports)
{
	long before = count_reports(cli);
	int status = cli_check(cli, panel35_sim_control(cli->panel, command));

	for (int tick = 0; status == EXIT_OK &&
			   (tick < 6 || (tick < 50 && count_reports(cli) - before < reports));
	     tick++)
		cli_wait(cli, -1, 0.01);
	return status;
}

int simulate_tap(struct cli *cli)
{
	struct sensor sensor;
	int x = 0, y = 0, status;
	char press[64];
	long reading[2];

	if (cli->argument_count != 3)
		return cli_fail(cli, EXIT_USAGE,
				"a tap needs a position; write panelctl sim touch X Y");
	status =
		cli_parse_int(cli, "X", cli->arguments[1], 0, panel35_width(cli->panel) - 1, &x) ?:
			cli_parse_int(cli, "Y", cli->arguments[2], 0, panel35_height(cli->panel) - 1, &y) ?:
			cli_check(cli, handle_describe_sensor(cli->panel, false, &sensor)) ?:
			cli_begin(cli, false);
	if (status != EXIT_OK)
		return status;
	find_reading(&sensor, x, y, reading);
	snprintf(press, sizeof(press), "%s %ld %ld", sensor.resistive ? "pen" : "finger 0",
		 reading[0], reading[1]);
	return hold_contact(cli, press, sensor.resistive ? 4 : 2) ?:
		       hold_contact(cli, sensor.resistive ? "pen up" : "lift 0", !sensor.resistive);
}
