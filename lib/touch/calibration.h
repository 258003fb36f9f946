/* SPDX-License-Identifier: MIT */
/* From a sensor's units to the picture. */
#pragma once

#include "base/geometry.h"
#include "base/log.h"

#define CALIBRATION_TERMS 6
#define CALIBRATION_AFFINE_TERMS 3

/* From the reading (X, Y), a coordinate is (c0 + c1 X + c2 Y + c3 XX + c4 XY + c5 YY) / divisor. */
struct calibration {
	double x[CALIBRATION_TERMS];
	double y[CALIBRATION_TERMS];
	double divisor;
	struct size glass; /* that it was made for, lying down */
	int32_t rotate; /* of the picture that the coordinates are in */
	int32_t truncates; /* towards zero, as tslib does; else it rounds */
};

/* How an uncalibrated sensor lies on the glass. */
struct sensor_axes {
	struct range range[2]; /* of the raw X and Y */
	bool swap; /* the raw Y runs along the glass's width */
	bool invert_x; /* these two are of the glass's axes */
	bool invert_y;
};

/* In pixels. */
struct calibration_error {
	double rms;
	double worst;
};

struct calibration calibration_from_axes(const struct sensor_axes *axes, struct size glass);
/* Makes it fit other glass: each reading keeps its place, as a fraction of width and height. */
void calibration_scale(struct calibration *calibration, struct size glass);
/* Sets the point's position in the picture at @rotate; with @whole, in whole pixels. */
void calibration_map(const struct calibration *calibration, int rotate, bool whole,
		     struct panel35_touch_point *point);
/* How far the readings of @points land from their positions in the picture at @rotate. */
struct calibration_error calibration_measure(const struct calibration *calibration, int rotate,
					     const struct panel35_touch_point *points,
					     size_t count);
bool calibration_is_quadratic(const struct calibration *calibration);
bool calibration_is_valid(const struct calibration *calibration);

/* calibration-fit.c. The points are in the picture of @glass at @rotate. */
int calibration_fit(struct log *log, const struct panel35_touch_point *points, size_t count,
		    struct size glass, int rotate, bool quadratic, struct calibration *calibration);

/* calibration-file.c. These give a calibration as it was made, not yet scaled. */
int calibration_parse(struct log *log, const char *path, char *text,
		      struct calibration *calibration);
/* Returns 1, or 0 if there is no such file. */
int calibration_load(struct log *log, const char *path, struct calibration *calibration);
int calibration_save(struct log *log, const char *path, const struct calibration *calibration);
