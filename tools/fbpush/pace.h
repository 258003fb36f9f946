/* SPDX-License-Identifier: MIT */
/*
 * The frames of a stream. It spaces them in time, and has each sent while the next is made. On a
 * terminal it shows their rate and how many were dropped.
 */
#pragma once

#include "fbpush/fbpush.h"

struct pace {
	struct cli *cli;
	bool keeps_all; /* no frame is dropped: its source waits instead */
	double interval; /* in seconds; may be changed between frames */
	double due; /* of the next frame */
	unsigned long shown, dropped;
	int status; /* of the first frame that failed */

	bool is_sending;
	bool has_next; /* a frame is drawn, and waits for the one that is being sent */
	double began; /* to make the latest frame */
	double replace_at; /* from then, a newer frame may take the waiting one's place */

	/* The line of progress. */
	bool on_terminal;
	bool printed;
	unsigned long counted; /* frames, since the time below */
	double counted_since;
};

/* Reads --fps, and defers the job's draws. A @default_rate of 0 means as fast as can be. */
int pace_start(struct pace *pace, struct job *job, double default_rate);
/* These four return false if a signal came or a frame failed. */
bool pace_may_go_on(const struct pace *pace);
/* Waits until it is time to make the next frame. */
bool pace_wait(struct pace *pace);
bool pace_wait_for_input(struct pace *pace, int fd);
/* Waits until every frame is sent. */
bool pace_drain(struct pace *pace);
/* For a caller that polls by itself: once this is readable, the next is due. It may be -1. */
int pace_fd(const struct pace *pace);
void pace_frame_ended(struct pace *pace);
/* Shows what was drawn since the last frame, as soon as the panel is free. */
void pace_show(struct pace *pace);
/* Sends the last frame, and ends the line of progress. Returns the exit status. */
int pace_finish(struct pace *pace);
