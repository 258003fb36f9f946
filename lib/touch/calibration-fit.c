// SPDX-License-Identifier: MIT
/* Least squares, on readings that are centred and scaled first so that doubles suffice. */
#include <math.h>

#include "touch/calibration.h"

/* Points count as a line when they are fifty times longer than they are wide. */
#define THINNEST (1.0 / 50)
#define SMALLEST_SPREAD 1e-6
#define SMALLEST_PIVOT 1e-5

/* The normal equations have a column for each term, and one for each right-hand side. */
enum { COLUMN_X = CALIBRATION_TERMS, COLUMN_Y, COLUMNS };

struct equations {
	size_t terms; /* how many rows are in use */
	double rows[CALIBRATION_TERMS][COLUMNS];
};

struct position {
	double x, y;
};

struct spread {
	struct position mean;
	double size; /* the RMS distance from the mean */
	bool is_line;
};

static struct position reading_of(const struct panel35_touch_point *point)
{
	return (struct position){ .x = point->raw_x, .y = point->raw_y };
}

static struct position target_of(const struct panel35_touch_point *point)
{
	return (struct position){ .x = point->x, .y = point->y };
}

static struct spread spread_of(const struct panel35_touch_point *points, size_t count,
			       struct position (*position_of)(const struct panel35_touch_point *))
{
	struct spread spread = { 0 };
	double xx = 0, yy = 0, xy = 0;
	double n = (double)count;
	bool is_wide;

	for (size_t i = 0; i < count; i++) {
		spread.mean.x += position_of(&points[i]).x / n;
		spread.mean.y += position_of(&points[i]).y / n;
	}
	for (size_t i = 0; i < count; i++) {
		double x = position_of(&points[i]).x - spread.mean.x;
		double y = position_of(&points[i]).y - spread.mean.y;

		xx += x * x / n;
		yy += y * y / n;
		xy += x * y / n;
	}
	spread.size = sqrt(xx + yy);
	/* The covariance's determinant over its squared trace is about (width / length) squared. */
	is_wide = xx * yy - xy * xy > THINNEST * THINNEST * (xx + yy) * (xx + yy);
	spread.is_line = !is_wide || spread.size < SMALLEST_SPREAD;
	return spread;
}

static void add_point(struct equations *equations, const struct panel35_touch_point *point,
		      const struct spread *readings, size_t count)
{
	double u = (point->raw_x - readings->mean.x) / readings->size;
	double v = (point->raw_y - readings->mean.y) / readings->size;
	const double values[COLUMNS] = { 1, u, v, u * u, u * v, v * v, point->x, point->y };

	for (size_t row = 0; row < equations->terms; row++)
		for (size_t column = 0; column < COLUMNS; column++)
			equations->rows[row][column] +=
				values[row] * values[column] / (double)count;
}

/* Gauss-Jordan elimination, which leaves the terms in COLUMN_X and COLUMN_Y. */
static bool solve(struct equations *equations)
{
	for (size_t pivot = 0; pivot < equations->terms; pivot++) {
		double *pivot_row = equations->rows[pivot];
		double scale = pivot_row[pivot];

		if (isnan(scale) || scale <= SMALLEST_PIVOT)
			return false;
		for (size_t column = 0; column < COLUMNS; column++)
			pivot_row[column] /= scale;
		for (size_t row = 0; row < equations->terms; row++) {
			double factor = equations->rows[row][pivot];

			if (row == pivot)
				continue;
			for (size_t column = 0; column < COLUMNS; column++)
				equations->rows[row][column] -= factor * pivot_row[column];
		}
	}
	return true;
}

/* Rewrites terms of the centred, scaled reading as terms @c of the reading itself. */
static void expand(const struct equations *equations, size_t column, const struct spread *readings,
		   double *c)
{
	double k = 1 / readings->size;
	double u = -readings->mean.x * k;
	double v = -readings->mean.y * k;
	double t[CALIBRATION_TERMS];

	for (size_t i = 0; i < CALIBRATION_TERMS; i++)
		t[i] = equations->rows[i][column];
	c[0] = t[0] + t[1] * u + t[2] * v + t[3] * u * u + t[4] * u * v + t[5] * v * v;
	c[1] = k * (t[1] + 2 * t[3] * u + t[4] * v);
	c[2] = k * (t[2] + 2 * t[5] * v + t[4] * u);
	for (size_t i = CALIBRATION_AFFINE_TERMS; i < CALIBRATION_TERMS; i++)
		c[i] = k * k * t[i];
}

static int fail_collinear(struct log *log, const char *what)
{
	return fail(
		log, -EDOM,
		"the %s are collinear, so they fix only one axis; spread the points over the panel",
		what);
}

int calibration_fit(struct log *log, const struct panel35_touch_point *points, size_t count,
		    struct size glass, int rotate, bool quadratic, struct calibration *calibration)
{
	struct equations equations = {
		.terms = quadratic ? CALIBRATION_TERMS : CALIBRATION_AFFINE_TERMS,
	};
	struct calibration fit = { .divisor = 1, .glass = glass, .rotate = rotate };
	struct spread readings = spread_of(points, count, reading_of);

	if (count < equations.terms)
		return fail(log, -EDOM,
			    "too few points: %s fit needs at least %zu, not %zu; add more",
			    quadratic ? "a quadratic" : "a", equations.terms, count);
	if (readings.is_line)
		return fail_collinear(log, "raw readings");
	if (spread_of(points, count, target_of).is_line)
		return fail_collinear(log, "target positions");

	for (size_t i = 0; i < count; i++)
		add_point(&equations, &points[i], &readings, count);
	if (!solve(&equations))
		return fail(
			log, -EDOM,
			"these points do not fix a quadratic; use a grid of at least three by three");
	expand(&equations, COLUMN_X, &readings, fit.x);
	expand(&equations, COLUMN_Y, &readings, fit.y);
	if (!calibration_is_valid(&fit))
		return fail(log, -EDOM,
			    "these points give no usable calibration; check their values");
	*calibration = fit;
	return 0;
}
