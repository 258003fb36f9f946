// SPDX-License-Identifier: MIT
#include "touch/calibration.h"

#include <math.h>

/* Limits that no real calibration is near, within which the arithmetic cannot overflow. */
#define TERM_MAX 1e15
#define DIVISOR_MIN 1e-6
#define SIDE_MAX 65535

/* The middle of each raw step goes to the middle of its stretch of the glass. */
static void stretch_axis(double *terms, size_t raw_axis, struct range range, int pixels,
			 bool inverted)
{
	double scale = pixels / ((double)range.max - range.min + 1);
	double offset = (0.5 - range.min) * scale - 0.5;

	terms[0] = inverted ? pixels - 1 - offset : offset;
	terms[1 + raw_axis] = inverted ? -scale : scale;
}

struct calibration calibration_from_axes(const struct sensor_axes *axes, struct size glass)
{
	struct calibration calibration = { .divisor = 1, .glass = glass };
	size_t across = axes->swap ? 1 : 0;
	size_t down = axes->swap ? 0 : 1;

	stretch_axis(calibration.x, across, axes->range[across], glass.width, axes->invert_x);
	stretch_axis(calibration.y, down, axes->range[down], glass.height, axes->invert_y);
	return calibration;
}

/* The picture's edge stays put. It is at 0 for a result that is truncated, and else at -0.5. */
static void scale_axis(const struct calibration *calibration, double *terms, double factor)
{
	for (size_t i = 0; i < CALIBRATION_TERMS; i++)
		terms[i] *= factor;
	if (!calibration->truncates)
		terms[0] += 0.5 * (factor - 1) * calibration->divisor;
}

void calibration_scale(struct calibration *calibration, struct size glass)
{
	struct size from = size_turned(calibration->glass, calibration->rotate);
	struct size to = size_turned(glass, calibration->rotate);

	if (size_equal(from, to))
		return;
	scale_axis(calibration, calibration->x, (double)to.width / from.width);
	scale_axis(calibration, calibration->y, (double)to.height / from.height);
	calibration->glass = glass;
}

static double evaluate(const struct calibration *calibration, const double *c, double x, double y,
		       bool whole)
{
	double sum = c[0] + c[1] * x + c[2] * y + c[3] * x * x + c[4] * x * y + c[5] * y * y;
	double value = sum / calibration->divisor;

	if (!whole)
		return value;
	if (calibration->truncates)
		return trunc(value);
	return floor(value + 0.5);
}

void calibration_map(const struct calibration *calibration, int rotate, bool whole,
		     struct panel35_touch_point *point)
{
	double x = evaluate(calibration, calibration->x, point->raw_x, point->raw_y, whole);
	double y = evaluate(calibration, calibration->y, point->raw_x, point->raw_y, whole);

	/* A quarter turn at a time, from the picture that it was made in. */
	for (int turn = calibration->rotate; turn != rotate; turn = (turn + 90) % 360) {
		double from_right = size_turned(calibration->glass, turn).width - 1 - x;

		x = y;
		y = from_right;
	}
	point->x = x;
	point->y = y;
}

struct calibration_error calibration_measure(const struct calibration *calibration, int rotate,
					     const struct panel35_touch_point *points, size_t count)
{
	struct calibration_error error = { 0 };
	double mean_square = 0;

	for (size_t i = 0; i < count; i++) {
		struct panel35_touch_point mapped = points[i];
		double distance;

		calibration_map(calibration, rotate, false, &mapped);
		distance = hypot(mapped.x - points[i].x, mapped.y - points[i].y);
		mean_square += distance * distance / (double)count;
		error.worst = fmax(error.worst, distance);
	}
	error.rms = sqrt(mean_square);
	return error;
}

bool calibration_is_quadratic(const struct calibration *calibration)
{
	for (size_t i = CALIBRATION_AFFINE_TERMS; i < CALIBRATION_TERMS; i++)
		if (calibration->x[i] != 0 || calibration->y[i] != 0)
			return true;
	return false;
}

/* False for NaN too. */
static bool is_moderate(double value)
{
	return fabs(value) < TERM_MAX;
}

static bool is_side(int pixels)
{
	return pixels > 0 && pixels <= SIDE_MAX;
}

bool calibration_is_valid(const struct calibration *calibration)
{
	const double *x = calibration->x;
	const double *y = calibration->y;

	for (size_t i = 0; i < CALIBRATION_TERMS; i++)
		if (!is_moderate(x[i]) || !is_moderate(y[i]))
			return false;
	if (!is_moderate(calibration->divisor) || fabs(calibration->divisor) < DIVISOR_MIN)
		return false;
	if (calibration->rotate < 0 || calibration->rotate >= 360 || calibration->rotate % 90 != 0)
		return false;
	if (!is_side(calibration->glass.width) || !is_side(calibration->glass.height))
		return false;
	/* With a determinant of zero, every touch would land on one line. */
	return x[1] * y[2] != x[2] * y[1];
}
