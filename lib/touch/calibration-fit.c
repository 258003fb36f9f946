// SPDX-License-Identifier: MIT
/* Least squares, on readings that are centred and scaled first so that doubles suffice. */
#include <math.h>

#include "touch/calibration.h"

/* Points count as a line when they are fifty times longer than they are wide. */
#define THINNEST (1.0 / 50)

struct spread {
	double mean_x, mean_y, size;
	bool is_line;
};

static struct spread spread_of(const struct panel35_touch_point *points, size_t count, bool raw)
{
	double xx = 0, yy = 0, xy = 0, n = (double)count;
	struct spread spread = { 0 };

	for (size_t i = 0; i < count; i++) {
		spread.mean_x += (raw ? points[i].raw_x : points[i].x) / n;
		spread.mean_y += (raw ? points[i].raw_y : points[i].y) / n;
	}
	for (size_t i = 0; i < count; i++) {
		double x = (raw ? points[i].raw_x : points[i].x) - spread.mean_x;
		double y = (raw ? points[i].raw_y : points[i].y) - spread.mean_y;

		xx += x * x / n;
		yy += y * y / n;
		xy += x * y / n;
	}
	spread.size = sqrt(xx + yy);
	spread.is_line = !(xx * yy - xy * xy > THINNEST * THINNEST * (xx + yy) * (xx + yy)) ||
			 spread.size < 1e-6;
	return spread;
}

/* Gauss-Jordan on the normal equations, whose last two columns become x's and y's terms. */
static bool solve(double rows[CALIBRATION_TERMS][CALIBRATION_TERMS + 2], size_t terms)
{
	for (size_t pivot = 0; pivot < terms; pivot++) {
		double scale = rows[pivot][pivot];

		if (!(scale > 1e-5))
			return false;
		for (size_t column = 0; column < CALIBRATION_TERMS + 2; column++)
			rows[pivot][column] /= scale;
		for (size_t row = 0; row < terms; row++) {
			double factor = row == pivot ? 0 : rows[row][pivot];

			for (size_t column = 0; column < CALIBRATION_TERMS + 2; column++)
				rows[row][column] -= factor * rows[pivot][column];
		}
	}
	return true;
}

/* Rewrites terms of the centred, scaled reading as terms of the reading itself. */
static void expand(double rows[CALIBRATION_TERMS][CALIBRATION_TERMS + 2], size_t column,
		   struct spread raw, double *c)
{
	double k = 1 / raw.size, u = -raw.mean_x * k, v = -raw.mean_y * k, t[CALIBRATION_TERMS];

	for (size_t i = 0; i < CALIBRATION_TERMS; i++)
		t[i] = rows[i][column];
	c[0] = t[0] + t[1] * u + t[2] * v + t[3] * u * u + t[4] * u * v + t[5] * v * v;
	c[1] = k * (t[1] + 2 * t[3] * u + t[4] * v);
	c[2] = k * (t[2] + 2 * t[5] * v + t[4] * u);
	for (size_t i = 3; i < CALIBRATION_TERMS; i++)
		c[i] = k * k * t[i];
}

int calibration_fit(struct log *log, const struct panel35_touch_point *points, size_t count,
		    int rotate, bool quadratic, struct calibration *calibration)
{
	double rows[CALIBRATION_TERMS][CALIBRATION_TERMS + 2] = { 0 };
	size_t terms = quadratic ? CALIBRATION_TERMS : 3;
	struct spread raw = spread_of(points, count, true);

	if (count < terms)
		return fail(log, -EDOM,
			    "too few points: %s fit needs at least %zu, not %zu; add more",
			    quadratic ? "a quadratic" : "a", terms, count);
	if (raw.is_line || spread_of(points, count, false).is_line)
		return fail(
			log, -EDOM,
			"the %s are collinear, so they fix only one axis; spread the points over the panel",
			raw.is_line ? "raw readings" : "target positions");
	for (const struct panel35_touch_point *point = points; point < points + count; point++) {
		double u = (point->raw_x - raw.mean_x) / raw.size,
		       v = (point->raw_y - raw.mean_y) / raw.size;
		const double values[] = { 1, u, v, u * u, u * v, v * v, point->x, point->y };

		for (size_t row = 0; row < terms; row++)
			for (size_t column = 0; column < ARRAY_SIZE(values); column++)
				rows[row][column] += values[row] * values[column] / (double)count;
	}
	if (!solve(rows, terms))
		return fail(
			log, -EDOM,
			"these points do not fix a quadratic; use a grid of at least three by three");
	*calibration = (struct calibration){ .divisor = 1, .rotate = rotate };
	expand(rows, CALIBRATION_TERMS, raw, calibration->x);
	expand(rows, CALIBRATION_TERMS + 1, raw, calibration->y);
	if (!calibration_is_valid(calibration))
		return fail(log, -EDOM,
			    "these points give no usable calibration; check their values");
	return 0;
}
