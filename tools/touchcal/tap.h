/* SPDX-License-Identifier: MIT */
/* One tap on the sensor, in its raw units. */
#pragma once

#include "common/cli.h"

struct tap {
	double x, y; /* the median of its samples */
	double slide_x, slide_y; /* from where it began to where it ended */
};

/* Drops the events that are waiting, so that the next tap is a new one. */
void tap_forget(struct panel35_touch *touch);
/* Waits until one finger alone has come down and lifted, for at most @seconds. */
int tap_wait(struct cli *cli, struct panel35_touch *touch, double seconds, struct tap *tap);
