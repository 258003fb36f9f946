// SPDX-License-Identifier: MIT
/*
 * Does to a reading what X would. Every step is a matrix between spaces in which the device, and at
 * the end the picture, runs from 0 to 1.
 */
#include <math.h>
#include <string.h>

#include "touchcal/import.h"

/* Stands in for a range that the result does not depend on. */
static const struct axes any_axes = { .x_max = 4095, .y_max = 4095 };

struct matrix {
	double m[MATRIX_SIZE];
};

static const struct matrix identity = { .m = { 1, 0, 0, 0, 1, 0 } };

/* Makes @matrix do @next afterwards. */
static void then(struct matrix *matrix, struct matrix next)
{
	const struct matrix first = *matrix;

	for (size_t row = 0; row < MATRIX_SIZE; row += 3) {
		for (size_t i = 0; i < 3; i++)
			matrix->m[row + i] =
				next.m[row] * first.m[i] + next.m[row + 1] * first.m[3 + i];
		matrix->m[row + 2] += next.m[row + 2];
	}
}

static struct matrix scaling(double x_scale, double x_offset, double y_scale, double y_offset)
{
	return (struct matrix){ .m = { x_scale, 0, x_offset, 0, y_scale, y_offset } };
}

static struct matrix given_matrix(const struct x11_value *value)
{
	struct matrix matrix = identity;

	if (value->line)
		memcpy(matrix.m, value->numbers, sizeof(matrix.m));
	return matrix;
}

static bool is_identity(struct matrix matrix)
{
	for (size_t i = 0; i < MATRIX_SIZE; i++)
		if (matrix.m[i] != identity.m[i])
			return false;
	return true;
}

static bool is_on(const struct x11_settings *settings, enum x11_setting setting)
{
	return settings->values[setting].numbers[0] != 0;
}

static bool uses_evdev_driver(const struct x11_settings *settings)
{
	return settings->values[X11_CALIBRATION].line || is_on(settings, X11_SWAP) ||
	       is_on(settings, X11_INVERT_X) || is_on(settings, X11_INVERT_Y);
}

/* From raw readings, so that each axis's ends become 0 and 1. */
static struct matrix between_ends(double x_min, double x_max, double y_min, double y_max)
{
	double width = x_max - x_min;
	double height = y_max - y_min;

	return scaling(1 / width, -x_min / width, 1 / height, -y_min / height);
}

/* What X's evdev driver does, from raw readings to raw readings. */
static struct matrix evdev_driver(const struct x11_settings *settings, const struct axes *axes)
{
	const struct x11_value *calibration = &settings->values[X11_CALIBRATION];
	const double *ends = calibration->numbers;
	double x_min = (double)axes->x_min, x_max = (double)axes->x_max;
	double y_min = (double)axes->y_min, y_max = (double)axes->y_max;
	struct matrix to_raw = scaling(x_max - x_min, x_min, y_max - y_min, y_min);
	struct matrix matrix = between_ends(x_min, x_max, y_min, y_max);

	/* A swapped reading is stretched to the range of the axis that it lands on. */
	if (is_on(settings, X11_SWAP))
		then(&matrix, (struct matrix){ .m = { 0, 1, 0, 1, 0, 0 } });
	if (calibration->line) {
		then(&matrix, to_raw);
		then(&matrix, between_ends(ends[0], ends[1], ends[2], ends[3]));
	}
	if (is_on(settings, X11_INVERT_X))
		then(&matrix, scaling(-1, 1, 1, 0));
	if (is_on(settings, X11_INVERT_Y))
		then(&matrix, scaling(1, 0, -1, 1));
	then(&matrix, to_raw);
	return matrix;
}

static int check_settings(struct cli *cli, const char *path, const struct x11_settings *settings)
{
	const struct x11_value *calibration = &settings->values[X11_CALIBRATION];
	const struct x11_value *libinput = &settings->values[X11_LIBINPUT_MATRIX];
	const struct x11_value *matrices[] = { libinput, &settings->values[X11_SERVER_MATRIX] };
	const double *ends = calibration->numbers;

	if (calibration->line && (ends[0] == ends[1] || ends[2] == ends[3]))
		return cli_fail(cli, EXIT_FAILED,
				"%s:%d: an axis begins where it ends; write MINX MAXX MINY MAXY",
				path, calibration->line);
	if (uses_evdev_driver(settings) && !is_identity(given_matrix(libinput)))
		return cli_fail(
			cli, EXIT_FAILED,
			"%s:%d: this matrix is for libinput, and other lines are for the evdev driver; keep those of the driver that was in use",
			path, libinput->line);
	for (size_t i = 0; i < ARRAY_SIZE(matrices); i++)
		for (size_t j = 0; j < MATRIX_SIZE; j++)
			if (fabs(matrices[i]->numbers[j]) > MATRIX_VALUE_MAX)
				return cli_fail(
					cli, EXIT_FAILED,
					"%s:%d: %g is too large; this matrix must count in whole screens, not in pixels",
					path, matrices[i]->line, matrices[i]->numbers[j]);
	return EXIT_OK;
}

/* A real calibration may reach a little beyond the range, but not by as much again. */
static bool calibration_fits(const struct x11_value *calibration, const struct axes *axes)
{
	const double *ends = calibration->numbers;

	return fmax(ends[0], ends[1]) <= 2 * (double)axes->x_max &&
	       fmax(ends[2], ends[3]) <= 2 * (double)axes->y_max;
}

/* Calibration gives the ends itself, so with it the range matters only to a swap. */
static int choose_axes(struct cli *cli, const struct x11_settings *settings, struct axes *axes)
{
	const struct x11_value *calibration = &settings->values[X11_CALIBRATION];
	int status;

	if (!calibration->line)
		return axes_require(cli, axes);
	status = axes_find(cli, axes);
	if (status != EXIT_OK || calibration_fits(calibration, axes))
		return status;
	if (axes->x_max != 0)
		cli_say(cli,
			"warning: this calibration reaches far beyond the sensor's range; check it with `touchcal verify`");
	else if (is_on(settings, X11_SWAP))
		cli_say(cli,
			"warning: taking the touchscreen's two axes to have one range; if they do not, add --range WxH");
	*axes = any_axes;
	return EXIT_OK;
}

/* Whether one row of a matrix takes any reading to between 0 and 1. */
static bool reaches_picture(const double row[3], const struct axes *axes)
{
	double x_ends[] = { row[0] * (double)axes->x_min, row[0] * (double)axes->x_max };
	double y_ends[] = { row[1] * (double)axes->y_min, row[1] * (double)axes->y_max };
	double least = fmin(x_ends[0], x_ends[1]) + fmin(y_ends[0], y_ends[1]) + row[2];
	double most = fmax(x_ends[0], x_ends[1]) + fmax(y_ends[0], y_ends[1]) + row[2];

	return least < 1 && most > 0;
}

int x11_convert(struct cli *cli, const char *path, const struct x11_settings *settings,
		struct panel35_calibration *calibration)
{
	struct matrix matrix = identity;
	struct axes axes = { 0 };
	int status = check_settings(cli, path, settings);
	const double *m = matrix.m;

	if (status != EXIT_OK)
		return status;
	status = choose_axes(cli, settings, &axes);
	if (status != EXIT_OK)
		return status;

	if (uses_evdev_driver(settings))
		matrix = evdev_driver(settings, &axes);
	/* To libinput and the server, an axis ends one step after its last value. */
	then(&matrix, between_ends((double)axes.x_min, (double)axes.x_max + 1, (double)axes.y_min,
				   (double)axes.y_max + 1));
	then(&matrix, given_matrix(&settings->values[X11_LIBINPUT_MATRIX]));
	then(&matrix, given_matrix(&settings->values[X11_SERVER_MATRIX]));
	if (!settings->values[X11_CALIBRATION].line &&
	    (!reaches_picture(m, &axes) || !reaches_picture(m + 3, &axes)))
		return cli_fail(
			cli, EXIT_FAILED,
			"%s puts every touch off the picture; check the order of its numbers, or calibrate again",
			path);

	then(&matrix, scaling(panel35_width(cli->panel), 0, panel35_height(cli->panel), 0));
	*calibration = (struct panel35_calibration){
		.x = { m[2], m[0], m[1] },
		.y = { m[5], m[3], m[4] },
		.divisor = 1,
		.flags = PANEL35_TRUNCATE,
	};
	return EXIT_OK;
}
