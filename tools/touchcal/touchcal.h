/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/cli.h"

#define POINTS_MAX 10000
/* x = m[0] X + m[1] Y + m[2], and y = m[3] X + m[4] Y + m[5] */
#define MATRIX_SIZE 6

/* stored.c */
int run_fit(struct cli *cli);
int run_map(struct cli *cli);
int run_show(struct cli *cli);
/* Fits a calibration as --quadratic says, saves it, and prints its accuracy. */
int fit_and_save(struct cli *cli, const struct panel35_touch_point *points, size_t count);
/* Prints how well @calibration maps @points. @worst takes the largest error, in pixels. */
int print_accuracy(struct cli *cli, const struct panel35_calibration *calibration,
		   const struct panel35_touch_point *points, size_t count, double *worst);

/* points.c. Cuts up @text. @points has room for POINTS_MAX. */
int points_parse(struct cli *cli, const char *path, char *text, struct panel35_touch_point *points,
		 size_t *count);

/* axes.c. The kernel device's raw values, ends included. */
struct axes {
	int64_t x_min, x_max;
	int64_t y_min, y_max;
};

/* From --range, the board file or the device. If none of them can say, `x_max` is 0. */
int axes_find(struct cli *cli, struct axes *axes);
/* The same, but then it fails. */
int axes_require(struct cli *cli, struct axes *axes);

/* import.c */
int run_import(struct cli *cli);

/* export.c */
int run_export(struct cli *cli);

/* targets.c */
int run_calibration(struct cli *cli);
int run_verify(struct cli *cli);
