// SPDX-License-Identifier: MIT
/* `panelctl sim touch`: a tap on the simulated sensor, at a position in the picture. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "panelctl/panelctl.h"

#define TICK_SECONDS 0.01
#define TICKS_MIN 6
#define TICKS_MAX 50

/* The commands of a tap, and how many reports a reader needs in order to see each. */
struct tap {
	const char *press; /* before the position */
	long press_reports;
	const char *release;
	long release_reports;
};

static const struct tap pen_tap = {
	.press = "pen",
	.press_reports = 4,
	.release = "pen up",
	.release_reports = 0,
};

static const struct tap finger_tap = {
	.press = "finger 0",
	.press_reports = 2,
	.release = "lift 0",
	.release_reports = 1,
};

struct vector {
	double x, y;
};

static struct vector to_picture(const struct sensor *sensor, double raw_x, double raw_y)
{
	struct panel35_touch_point point = { .raw_x = raw_x, .raw_y = raw_y };

	calibration_map(&sensor->calibration, sensor->rotate, false, &point);
	return (struct vector){ .x = point.x, .y = point.y };
}

static struct vector subtract(struct vector a, struct vector b)
{
	return (struct vector){ .x = a.x - b.x, .y = a.y - b.y };
}

static double cross(struct vector a, struct vector b)
{
	return a.x * b.y - a.y * b.x;
}

/* The simulated sensor lies just as the board's range says, so this inverts that linear map. */
static struct vector to_raw(const struct sensor *sensor, struct vector position)
{
	struct vector origin = to_picture(sensor, 0, 0);
	struct vector x_step = subtract(to_picture(sensor, 1, 0), origin);
	struct vector y_step = subtract(to_picture(sensor, 0, 1), origin);
	struct vector offset = subtract(position, origin);

	return (struct vector){
		.x = fmax(cross(offset, y_step) / cross(x_step, y_step), 0),
		.y = fmax(cross(x_step, offset) / cross(x_step, y_step), 0),
	};
}

static long count_reports(struct cli *cli)
{
	static const char key[] = "touch_reports=";
	_cleanup_(free_text) char *state = NULL;
	const char *line;

	if (panel35_sim_report(cli->panel, "state", &state) < 0)
		return 0;
	line = strstr(state, key);
	return line ? strtol(line + strlen(key), NULL, 10) : 0;
}

/* Lasts as long as a real one would, and on a busy machine until a reader has had its @reports. */
static int act_and_wait(struct cli *cli, const char *command, long reports)
{
	long before = count_reports(cli);
	int status;

	status = cli_check(cli, panel35_sim_control(cli->panel, command));
	if (status != EXIT_OK)
		return status;
	for (int tick = 0; tick < TICKS_MAX; tick++) {
		if (tick >= TICKS_MIN && count_reports(cli) - before >= reports)
			break;
		cli_wait(cli, -1, TICK_SECONDS);
	}
	return EXIT_OK;
}

static int parse_position(struct cli *cli, struct vector *position)
{
	int x = 0, y = 0;
	int status;

	if (cli->argument_count != 3)
		return cli_fail(cli, EXIT_USAGE,
				"a tap needs a position; write panelctl sim touch X Y");
	status = cli_parse_int(cli, "X", cli->arguments[1], 0, panel35_width(cli->panel) - 1, &x);
	if (status != EXIT_OK)
		return status;
	status = cli_parse_int(cli, "Y", cli->arguments[2], 0, panel35_height(cli->panel) - 1, &y);
	if (status != EXIT_OK)
		return status;
	*position = (struct vector){ .x = x, .y = y };
	return EXIT_OK;
}

int simulate_tap(struct cli *cli)
{
	struct vector position = { 0 };
	const struct tap *tap;
	struct sensor sensor;
	struct vector raw;
	char press[64];
	int status;

	status = parse_position(cli, &position);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_describe_sensor(cli->panel, false, &sensor));
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, false);
	if (status != EXIT_OK)
		return status;
	tap = sensor.resistive ? &pen_tap : &finger_tap;
	raw = to_raw(&sensor, position);
	snprintf(press, sizeof(press), "%s %ld %ld", tap->press, lround(raw.x), lround(raw.y));
	status = act_and_wait(cli, press, tap->press_reports);
	if (status != EXIT_OK)
		return status;
	return act_and_wait(cli, tap->release, tap->release_reports);
}
