// SPDX-License-Identifier: MIT
#include "touch/calibration.h"

#include <math.h>

#define RIGHT (PANEL35_GLASS_WIDTH - 1)
#define BOTTOM (PANEL35_GLASS_HEIGHT - 1)

/* The middle of each raw step goes to the middle of its stretch of the glass. */
static void spread(double *terms, size_t raw_axis, struct range range, int pixels, bool inverted)
{
	double scale = pixels / ((double)range.max - range.min + 1);
	double offset = (0.5 - range.min) * scale - 0.5;

	terms[0] = inverted ? pixels - 1 - offset : offset;
	terms[1 + raw_axis] = inverted ? -scale : scale;
}

struct calibration calibration_from_range(const struct board *board, const struct range range[2])
{
	struct calibration calibration = { .divisor = 1 };
	size_t across = board->touch.swap != 0;

	spread(calibration.x, across, range[across], PANEL35_GLASS_WIDTH,
	       board->touch.invert & INVERT_X);
	spread(calibration.y, 1 - across, range[1 - across], PANEL35_GLASS_HEIGHT,
	       board->touch.invert & INVERT_Y);
	return calibration;
}

static double evaluate(const struct calibration *calibration, const double *c, double x, double y,
		       bool whole)
{
	double value = (c[0] + c[1] * x + c[2] * y + c[3] * x * x + c[4] * x * y + c[5] * y * y) /
		       calibration->divisor;

	return !whole ? value : calibration->truncates ? trunc(value) : floor(value + 0.5);
}

void calibration_map(const struct calibration *calibration, int rotate, bool whole,
		     struct panel35_touch_point *point)
{
	double x = evaluate(calibration, calibration->x, point->raw_x, point->raw_y, whole);
	double y = evaluate(calibration, calibration->y, point->raw_x, point->raw_y, whole);

	/* A quarter turn at a time, from the picture that it was made in. */
	for (int turn = calibration->rotate; turn != rotate; turn = (turn + 90) % 360) {
		double across = x;

		x = y;
		y = (turn % 180 ? BOTTOM : RIGHT) - across;
	}
	point->x = x;
	point->y = y;
}

bool calibration_is_quadratic(const struct calibration *calibration)
{
	for (size_t i = 3; i < CALIBRATION_TERMS; i++)
		if (calibration->x[i] != 0 || calibration->y[i] != 0)
			return true;
	return false;
}

bool calibration_is_valid(const struct calibration *c)
{
	for (size_t i = 0; i < CALIBRATION_TERMS; i++)
		if (!(fabs(c->x[i]) < 1e15 && fabs(c->y[i]) < 1e15))
			return false;
	return fabs(c->divisor) >= 1e-6 && fabs(c->divisor) < 1e15 && c->rotate >= 0 &&
	       c->rotate < 360 && c->rotate % 90 == 0 && c->x[1] * c->y[2] != c->x[2] * c->y[1];
}
