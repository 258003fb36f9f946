/* SPDX-License-Identifier: MIT */
/* Spaces frames in time, and on a terminal shows their rate and how many were dropped. */
#pragma once

#include "common/cli.h"

struct pace {
	struct cli *cli;
	double interval; /* in seconds; may be changed between frames */
	double due; /* of the next frame */
	unsigned long shown, dropped;

	/* The line of progress. */
	bool on_terminal;
	bool printed;
	unsigned long counted; /* frames, since the time below */
	double counted_since;
};

/* Reads --fps. A @default_rate of 0 means as fast as can be. */
int pace_start(struct pace *pace, struct cli *cli, double default_rate);
/* Waits until the next frame is due. Returns false if a signal came. */
bool pace_wait(struct pace *pace);
void pace_count(struct pace *pace);
void pace_stop(struct pace *pace);
