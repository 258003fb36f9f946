/* SPDX-License-Identifier: MIT */
/* A sensor as a source of frames: when to read it, and what to make of its failures. */
#pragma once

#include "catalog/module.h"
#include "port/input.h"
#include "port/port.h"
#include "touch/calibration.h"

#define SOURCE_NEVER UINT64_MAX

struct source {
	const struct source_ops *ops;
	struct port *port;
	int fd; /* call read() when this is readable, unless it is -1, */
	uint64_t due; /* or at this time of clock_now() */

	/* Unless NULL, a capacitive report that this puts well off the glass is garbage. */
	const struct calibration *bounds;
	const struct calibration *calibration; /* if not NULL, it replaces the saved one */
	bool published; /* somebody else has made a uinput device of it */
	uint8_t gesture;
};

struct source_ops {
	/* Returns whether it has a frame. Calling it early does no harm. */
	bool (*read)(struct source *source, uint64_t now, struct touch_frame *frame);
	int (*sleep)(struct source *source, bool asleep, uint64_t now);
	int (*grab)(struct source *source); /* NULL where nobody else can read it anyway */
	/* NULL for a sensor that has no registers */
	int (*read_registers)(struct source *source, uint8_t address, uint8_t *bytes, size_t count);
	int (*write_register)(struct source *source, uint8_t address, uint8_t value, bool force);
	void (*free)(struct source *source);
};

/* Whether @bounds, unless NULL, puts every contact where a real finger could be. */
bool frame_is_on_glass(const struct touch_frame *frame, const struct calibration *bounds);

/* Each sets @out even when it fails, so that the caller can free it. */
int capacitive_source_new(struct port *port, struct source **out);
int film_source_new(struct port *port, const struct film_info *film, struct source **out);
int evdev_source_new(struct port *port, struct source **out);
