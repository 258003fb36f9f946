/* SPDX-License-Identifier: MIT */
/* Input that is drawn once it has ended or, from a pipe that stays open, as it arrives. */
#pragma once

#include "fbpush/fbpush.h"

/* Both return an exit status. */
struct feed_ops {
	/* A @size of 0 is the end. */
	int (*take)(void *data, const char *bytes, size_t size);
	/* Paints all that was taken so far on the canvas, which is clear. */
	int (*paint)(void *data, bool has_ended);
};

/* Reads @path, or standard input for "-". More than 1 MiB before the first picture is refused. */
int feed_run(struct job *job, const char *path, const struct feed_ops *ops, void *data);
