/* SPDX-License-Identifier: MIT */
/* A sensor as a source of frames: when to read it, and what to make of its failures. */
#pragma once

#include "port/input.h"
#include "port/port.h"
#include "touch/calibration.h"

#define SOURCE_NEVER UINT64_MAX
/* A chip that has not answered for this long counts as dead. */
#define SOURCE_DEAD_AFTER (3 * SECOND)

/* Its owner calls read() when `fd` is readable, and when `due` has come. */
struct source {
	const struct source_ops *ops;
	struct port *port;
	int fd; /* or -1 */
	uint64_t due; /* a time of clock_now(), or SOURCE_NEVER */

	/* The owner may set this. A capacitive report that it puts off the glass is garbage. */
	const struct calibration *bounds;

	const struct calibration *calibration; /* if not NULL, it replaces the saved one */
	bool published; /* somebody else has made a uinput device of it */
	uint8_t gesture;

	bool dead; /* it has stopped answering, and is being tried again */
	uint32_t resets; /* how often it was reset for that */
};

struct source_ops {
	/*
	 * Returns whether it has a frame. Calling it early does no harm. The frame's time is @now
	 * already, unless the source knows better.
	 */
	bool (*read)(struct source *source, uint64_t now, struct touch_frame *frame);
	int (*sleep)(struct source *source, bool asleep, uint64_t now);
	/*
	 * Another process has read the sensor, and may have stopped in mid-sample. If it last saw a
	 * contact @down, the end of that must still give a frame.
	 */
	void (*resume)(struct source *source, bool down, uint64_t now);
	/* NULL where nobody else can read it anyway. */
	int (*grab)(struct source *source);
	/* These two are NULL for a sensor that has no registers. */
	int (*read_registers)(struct source *source, uint8_t address, uint8_t *bytes, size_t count);
	int (*write_register)(struct source *source, uint8_t address, uint8_t value, bool force);
	void (*free)(struct source *source);
};

/* Whether @bounds, unless NULL, puts every contact where a real finger could be. */
bool frame_is_on_glass(const struct touch_frame *frame, const struct calibration *bounds);
