/* SPDX-License-Identifier: MIT */
#pragma once

#include "api/internal.h"
#include "common/canvas.h"
#include "common/report.h"

#define POINTS_MAX 10000

/* In pixels. */
struct accuracy {
	double rms, worst;
};

/* stored.c */
int run_fit(struct cli *cli);
int run_map(struct cli *cli);
int run_show(struct cli *cli);
double error_at(const struct calibration *calibration, int rotate,
		struct panel35_touch_point point);
struct accuracy accuracy_of(const struct calibration *calibration, int rotate,
			    const struct panel35_touch_point *points, size_t count);
void print_accuracy(struct cli *cli, struct accuracy accuracy, size_t count);

/* points.c. Cuts up @text. @points has room for POINTS_MAX. */
int points_parse(struct cli *cli, const char *path, char *text, struct panel35_touch_point *points,
		 size_t *count);

/* pointercal.c */
struct pointercal {
	int64_t a, b, c, d, e, f, divisor, width, height, rotation;
};
int pointercal_parse(struct cli *cli, const char *path, char *text, struct pointercal *pointercal);
int run_import(struct cli *cli);

/* export.c */
int run_export(struct cli *cli);
bool is_quadratic(const struct calibration *calibration);

/* targets.c */
int run_calibration(struct cli *cli);
int run_verify(struct cli *cli);
