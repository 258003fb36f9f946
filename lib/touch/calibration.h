/* SPDX-License-Identifier: MIT */
/* From a sensor's units to the picture. The type is in panel35-private.h. */
#pragma once

#include "base/board.h"
#include "panel35-private.h"

/* What `range`, `swap` and `invert` mean. The range is of the raw axes; invert is the glass's. */
struct panel35_calibration calibration_from_range(const struct board *board,
						  const struct range range[2]);
/* Sets the point's position in the picture at @rotate; with @whole, in whole pixels. */
void calibration_map(const struct panel35_calibration *calibration, int rotate, bool whole,
		     struct panel35_touch_point *point);
bool calibration_is_quadratic(const struct panel35_calibration *calibration);
bool calibration_is_valid(const struct panel35_calibration *calibration);

/* calibration-fit.c. The points are in the picture at @rotate. */
int calibration_fit(struct log *log, const struct panel35_touch_point *points, size_t count,
		    int rotate, bool quadratic, struct panel35_calibration *calibration);

/* calibration-file.c */
int calibration_parse(struct log *log, const char *path, char *text,
		      struct panel35_calibration *calibration);
/* Returns 1, or 0 if there is no such file. */
int calibration_load(struct log *log, const char *path, struct panel35_calibration *calibration);
int calibration_save(struct log *log, const char *path,
		     const struct panel35_calibration *calibration);
