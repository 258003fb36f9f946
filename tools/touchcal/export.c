// SPDX-License-Identifier: MIT
/* `touchcal export`. Each format maps a kernel device's raw axes to the picture as it is turned. */
#include <ctype.h>
#include <math.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define TSLIB_DIVISOR 65536

enum format { FORMAT_POINTERCAL, FORMAT_LIBINPUT, FORMAT_X11, FORMAT_COUNT };

static const char *const format_names[FORMAT_COUNT + 1] = {
	[FORMAT_POINTERCAL] = "pointercal",
	[FORMAT_LIBINPUT] = "libinput",
	[FORMAT_X11] = "x11",
};

/* The library knows how to turn a calibration, so the matrix is read off three mapped points. */
static int find_matrix(struct cli *cli, const struct panel35_calibration *calibration,
		       double m[MATRIX_SIZE])
{
	const double far = 4096;
	struct panel35_touch_point origin = { .raw_x = 0, .raw_y = 0 };
	struct panel35_touch_point along_x = { .raw_x = far };
	struct panel35_touch_point along_y = { .raw_y = far };
	struct panel35_touch_point *const points[] = { &origin, &along_x, &along_y };

	for (size_t i = 0; i < ARRAY_SIZE(points); i++) {
		int result = panel35_calibration_map(cli->panel, calibration, points[i], 0);

		if (result < 0)
			return cli_check(cli, result);
	}
	m[0] = (along_x.x - origin.x) / far;
	m[1] = (along_y.x - origin.x) / far;
	m[2] = origin.x;
	m[3] = (along_x.y - origin.y) / far;
	m[4] = (along_y.y - origin.y) / far;
	m[5] = origin.y;
	return EXIT_OK;
}

/* An imported pointercal goes back out as it came, unless scaling has made fractions of it. */
static double choose_divisor(const struct panel35_calibration *calibration)
{
	if (!(calibration->flags & PANEL35_TRUNCATE))
		return TSLIB_DIVISOR;
	for (size_t i = 0; i < ARRAY_SIZE(calibration->x); i++)
		if (calibration->x[i] != trunc(calibration->x[i]) ||
		    calibration->y[i] != trunc(calibration->y[i]))
			return TSLIB_DIVISOR;
	return calibration->divisor;
}

/* All ten fields: with seven, tslib leaves the screen's size uninitialised. */
static int print_pointercal(struct cli *cli, const double m[MATRIX_SIZE], double divisor)
{
	for (size_t i = 0; i < MATRIX_SIZE; i++)
		if (fabs(m[i] * divisor) > INT32_MAX)
			return cli_fail(
				cli, EXIT_FAILED,
				"this calibration does not fit pointercal's 32 bits; calibrate again");
	for (size_t i = 0; i < MATRIX_SIZE; i++)
		printf("%lld ", llround(m[i] * divisor));
	printf("%.0f %d %d 0\n", divisor, panel35_width(cli->panel), panel35_height(cli->panel));
	return EXIT_OK;
}

/* One row of the matrix, for a device and a picture that both run from 0 to 1. */
static void print_normalised_row(const double row[3], const struct axes *axes, int pixels)
{
	double x_size = (double)(axes->x_max - axes->x_min + 1);
	double y_size = (double)(axes->y_max - axes->y_min + 1);
	double offset = row[0] * (double)axes->x_min + row[1] * (double)axes->y_min + row[2];

	printf("%.6f %.6f %.6f", row[0] * x_size / pixels, row[1] * y_size / pixels,
	       offset / pixels);
}

static void print_normalised(struct cli *cli, const double m[MATRIX_SIZE], const struct axes *axes)
{
	print_normalised_row(m, axes, panel35_width(cli->panel));
	putchar(' ');
	print_normalised_row(m + 3, axes, panel35_height(cli->panel));
}

/* udev has no way to quote its pattern characters, so anything but plain text becomes "?". */
static void print_udev_match(const char *device)
{
	if (device[0] == '\0' || device[0] == '/') {
		fputs("ENV{ID_INPUT_TOUCHSCREEN}==\"1\", ATTRS{name}!=\"libpanel35 touchscreen*\"",
		      stdout);
		return;
	}
	fputs("ATTRS{name}==\"*", stdout);
	for (const char *c = device; *c; c++) {
		bool is_plain = isalnum((unsigned char)*c) || strchr(" -_.:,/()+", *c);

		putchar(is_plain ? *c : '?');
	}
	fputs("*\"", stdout);
}

static int print_libinput(struct cli *cli, const double m[MATRIX_SIZE], const struct axes *axes)
{
	const char *device;
	int result = panel35_property_text(cli->panel, PANEL35_PROPERTY_INPUT_DEVICE, &device);

	if (result < 0)
		return cli_check(cli, result);
	fputs("ACTION!=\"remove\", SUBSYSTEM==\"input\", KERNEL==\"event*\", ", stdout);
	print_udev_match(device);
	fputs(", ENV{LIBINPUT_CALIBRATION_MATRIX}=\"", stdout);
	print_normalised(cli, m, axes);
	puts("\"");
	return EXIT_OK;
}

static int print_as(struct cli *cli, enum format format,
		    const struct panel35_calibration *calibration)
{
	double matrix[MATRIX_SIZE] = { 0 };
	struct axes axes = { 0 };
	int status = find_matrix(cli, calibration, matrix);

	if (status != EXIT_OK)
		return status;
	if (format == FORMAT_POINTERCAL)
		return print_pointercal(cli, matrix, choose_divisor(calibration));
	status = axes_require(cli, &axes);
	if (status != EXIT_OK)
		return status;
	if (format == FORMAT_LIBINPUT)
		return print_libinput(cli, matrix, &axes);
	print_normalised(cli, matrix, &axes);
	puts(" 0 0 1");
	return EXIT_OK;
}

int run_export(struct cli *cli)
{
	struct panel35_calibration calibration;
	int format = 0;
	int status = cli_parse_choice(cli, "the format", cli->arguments[0], format_names, &format);
	int result;

	if (status != EXIT_OK)
		return status;
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	result = panel35_calibration_load(cli->panel, &calibration);
	if (result < 0)
		return cli_check(cli, result);
	if (calibration.flags & PANEL35_QUADRATIC)
		return cli_fail(
			cli, EXIT_FAILED,
			"%s cannot hold a quadratic; calibrate without --quadratic, or use `panelctl touch --uinput`",
			format_names[format]);
	return print_as(cli, (enum format)format, &calibration);
}
