/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/cli.h"

#define POINTS_MAX 10000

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

/* pointercal.c */
struct pointercal {
	int64_t a, b, c; /* x = (a X + b Y + c) / divisor */
	int64_t d, e, f; /* and y likewise */
	int64_t divisor;
	int64_t width, height; /* of the screen; 0 if the file does not say */
	int64_t rotation; /* in quarter turns */
};

int pointercal_parse(struct cli *cli, const char *path, char *text, struct pointercal *pointercal);
int run_import(struct cli *cli);

/* export.c */
int run_export(struct cli *cli);

/* targets.c */
int run_calibration(struct cli *cli);
int run_verify(struct cli *cli);
