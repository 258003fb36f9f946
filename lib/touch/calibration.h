/* SPDX-License-Identifier: MIT */
/* From a sensor's units to the picture. */
#pragma once

#include "base/board.h"

#define CALIBRATION_TERMS 6

/* A position is (c0 + c1 X + c2 Y + c3 XX + c4 XY + c5 YY) / divisor. */
struct calibration {
	double x[CALIBRATION_TERMS], y[CALIBRATION_TERMS], divisor;
	int32_t rotate; /* of the picture that the positions are in */
	int32_t truncates; /* towards zero, as tslib does; else it rounds */
};

/* What `range`, `swap` and `invert` mean. The range is of the raw axes; invert is the glass's. */
struct calibration calibration_from_range(const struct board *board, const struct range range[2]);
/* Sets the point's position in the picture at @rotate; with @whole, in whole pixels. */
void calibration_map(const struct calibration *calibration, int rotate, bool whole,
		     struct panel35_touch_point *point);
bool calibration_is_quadratic(const struct calibration *calibration);
bool calibration_is_valid(const struct calibration *calibration);

/* calibration-fit.c. The points are in the picture at @rotate. */
int calibration_fit(struct log *log, const struct panel35_touch_point *points, size_t count,
		    int rotate, bool quadratic, struct calibration *calibration);

/* calibration-file.c */
int calibration_parse(struct log *log, const char *path, char *text,
		      struct calibration *calibration);
/* Returns 1, or 0 if there is no such file. */
int calibration_load(struct log *log, const char *path, struct calibration *calibration);
int calibration_save(struct log *log, const char *path, const struct calibration *calibration);
