/* SPDX-License-Identifier: MIT */
/* What a board file says of its touch sensor, put in the terms of lib/touch. */
#pragma once

#include <limits.h>

#include "panel/config.h"
#include "touch/source.h"

struct sensor {
	bool resistive;
	const char *evdev; /* the kernel's device as the board file gives it, or NULL */
	int rotate; /* of the picture */
	bool calibrated;
	struct calibration
		calibration; /* the saved one, scaled to the glass; else that of its axes */
	char file[PATH_MAX + 64]; /* where the saved one is, or would be */
};

/* How many contacts can be down at once. 0 if there is no sensor. */
int sensor_contacts(const struct config *config);
/* The ranges are all zero if only the kernel or the chip knows them, and has not told. */
struct sensor_axes sensor_axes(const struct config *config);
/* What stands in for a calibration, from those axes. */
struct calibration sensor_uncalibrated(const struct config *config);
/* @with_calibration: read the file too, and fail if that is broken. */
int sensor_describe(struct log *log, const struct config *config, bool with_calibration,
		    struct sensor *sensor);
/* Starts the driver that the board file names. @config must outlive the source. */
int sensor_open_source(struct port *port, const struct config *config, struct source **out);
int sensor_open_uinput(struct log *log, const struct config *config, struct uinput **out);
