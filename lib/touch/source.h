/* SPDX-License-Identifier: MIT */
/* A sensor as a source of frames: when to read it, and what to make of its failures. */
#pragma once

#include "chip/ft5x06.h"
#include "touch/calibration.h"

#define SOURCE_NEVER UINT64_MAX

struct source {
	const struct source_ops *ops;
	struct port *port;
	int fd; /* call read() when this is readable, unless it is -1, */
	uint64_t due; /* or at this time of clock_now() */

	/* Unless NULL, a capacitive report that this puts well off the glass is garbage. */
	const struct panel35_calibration *bounds;
	struct ft5x06 *ft5x06; /* NULL for other sensors */
	uint8_t gesture;
};

struct source_ops {
	/* Returns whether it has a frame. Calling it early does no harm. */
	bool (*read)(struct source *source, uint64_t now, struct touch_frame *frame);
	int (*sleep)(struct source *source, bool asleep, uint64_t now);
	int (*grab)(struct source *source); /* NULL where nobody else can read it anyway */
	void (*free)(struct source *source);
};

/* Each sets @out even when it fails, so that the caller can free it. */
int capacitive_source_new(struct port *port, struct source **out);
int film_source_new(struct port *port, const struct panel35_film *film, struct source **out);
int evdev_source_new(struct port *port, struct source **out);
