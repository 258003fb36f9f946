/* SPDX-License-Identifier: MIT */
/* Spaces frames in time, and on a terminal shows their rate and how many were dropped. */
#pragma once

#include "common/cli.h"

struct pace {
	struct cli *cli;
	double interval, due;
	bool on_terminal, printed;
	double counted_since;
	unsigned long counted, shown, dropped;
};

/* Reads --fps. A @default_rate of 0 means as fast as can be. */
int pace_start(struct pace *pace, struct cli *cli, double default_rate);
/* Waits until the next frame is due. Returns false if a signal came. */
bool pace_wait(struct pace *pace);
void pace_count(struct pace *pace);
void pace_stop(struct pace *pace);
