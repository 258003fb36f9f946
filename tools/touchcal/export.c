// SPDX-License-Identifier: MIT
/* `touchcal export`. Each format maps a kernel device's raw axes to the picture as it is turned. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "touchcal/touchcal.h"

enum format { POINTERCAL, LIBINPUT, X11 };

bool is_quadratic(const struct calibration *calibration)
{
	for (size_t i = 3; i < CALIBRATION_TERMS; i++)
		if (calibration->x[i] != 0 || calibration->y[i] != 0)
			return true;
	return false;
}

/* x = m0 X + m1 Y + m2, and y = m3 X + m4 Y + m5 */
static void find_matrix(const struct sensor *sensor, double m[6])
{
	const double far = 4096;
	struct panel35_touch_point p[] = { { far, 0 }, { 0, far }, { 0, 0 } };

	for (size_t i = 0; i < ARRAY_SIZE(p); i++)
		calibration_map(&sensor->calibration, sensor->rotate, false, &p[i]);
	for (size_t i = 0; i < ARRAY_SIZE(p); i++) {
		m[i] = i < 2 ? (p[i].x - p[2].x) / far : p[i].x;
		m[3 + i] = i < 2 ? (p[i].y - p[2].y) / far : p[i].y;
	}
}

/* All ten fields: with seven, tslib leaves the screen's size uninitialised. */
static int print_pointercal(struct cli *cli, const struct sensor *sensor, const double m[6])
{
	double divisor = sensor->calibration.truncates ? sensor->calibration.divisor : 65536;

	for (size_t i = 0; i < 6; i++)
		if (fabs(m[i] * divisor) > INT32_MAX)
			return cli_fail(
				cli, EXIT_FAILED,
				"this calibration does not fit pointercal's 32 bits; calibrate again");
	for (size_t i = 0; i < 6; i++)
		printf("%lld ", llround(m[i] * divisor));
	printf("%.0f %d %d 0\n", divisor, panel35_width(cli->panel), panel35_height(cli->panel));
	return EXIT_OK;
}

/* udev has no way to quote its pattern characters, so anything but plain text becomes "?". */
static void print_udev_match(const char *device)
{
	if (!device || device[0] == '/') {
		fputs("ENV{ID_INPUT_TOUCHSCREEN}==\"1\", ATTRS{name}!=\"libpanel35 touchscreen*\"",
		      stdout);
		return;
	}
	fputs("ATTRS{name}==\"*", stdout);
	for (const char *c = device; *c; c++)
		putchar(isalnum((unsigned char)*c) || strchr(" -_.:,/()+", *c) ? *c : '?');
	fputs("*\"", stdout);
}

static void print_normalised(struct cli *cli, const struct range range[2], const double m[6])
{
	for (size_t row = 0; row < 2; row++) {
		const double *t = m + 3 * row;
		double size = row ? panel35_height(cli->panel) : panel35_width(cli->panel);

		printf("%s%.6f %.6f %.6f", row ? " " : "",
		       t[0] * (range[0].max - range[0].min + 1) / size,
		       t[1] * (range[1].max - range[1].min + 1) / size,
		       (t[0] * range[0].min + t[1] * range[1].min + t[2]) / size);
	}
}

static int read_range(struct cli *cli, struct range range[2])
{
	const char *text = cli_option(cli, "range");
	char *end;

	if (text) {
		long width = strtol(text, &end, 10),
		     height = tolower(*end) == 'x' ? strtol(end + 1, &end, 10) : 0;

		if (*end || MIN(width, height) < 2 || MAX(width, height) > 65536)
			return cli_fail(cli, EXIT_USAGE,
					"--range cannot be \"%s\"; write it as 4096x4096", text);
		range[0] = (struct range){ 0, (int32_t)width - 1 };
		range[1] = (struct range){ 0, (int32_t)height - 1 };
	}
	if (!range[0].max)
		return cli_fail(cli, EXIT_FAILED,
				"the touchscreen cannot be asked for its range; add --range WxH");
	return EXIT_OK;
}

int run_export(struct cli *cli)
{
	static const char *const names[] = { "pointercal", "libinput", "x11", NULL };
	struct sensor sensor;
	double matrix[6];
	int format = 0,
	    status = cli_parse_choice(cli, "the format", cli->arguments[0], names, &format) ?:
			     cli_open(cli)						    ?:
			     cli_check(cli, handle_describe_sensor(cli->panel, true, &sensor));

	if (status != EXIT_OK)
		return status;
	if (is_quadratic(&sensor.calibration))
		return cli_fail(
			cli, EXIT_FAILED,
			"%s cannot hold a quadratic; calibrate without --quadratic, or use `panelctl touch --uinput`",
			names[format]);
	find_matrix(&sensor, matrix);
	if (format == POINTERCAL)
		return print_pointercal(cli, &sensor, matrix);
	status = read_range(cli, sensor.range);
	if (status != EXIT_OK)
		return status;
	if (format == LIBINPUT) {
		fputs("ACTION!=\"remove\", SUBSYSTEM==\"input\", KERNEL==\"event*\", ", stdout);
		print_udev_match(sensor.evdev);
		fputs(", ENV{LIBINPUT_CALIBRATION_MATRIX}=\"", stdout);
	}
	print_normalised(cli, sensor.range, matrix);
	puts(format == LIBINPUT ? "\"" : " 0 0 1");
	return EXIT_OK;
}
