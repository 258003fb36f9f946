/* SPDX-License-Identifier: MIT */
/* What can be done to a touch sensor. Results are as in panel35.h. */
#pragma once

#include "panel/panel.h"
#include "panel/sensor.h"
#include "touch/queue.h"
#include "touch/source.h"

struct touch {
	const struct touch_ops *ops;
	int fd; /* readable when it is to be read */
};

enum touch_request {
	TOUCH_GESTURE,
	TOUCH_PAUSE, /* stops reading */
	TOUCH_SLEEP, /* the same, and lets the chip hibernate */
	TOUCH_WAKE,
	TOUCH_GRAB,
	TOUCH_PUBLISH, /* gives 1 if there is a uinput device already; else it grabs */
};

struct touch_ops {
	int (*request)(struct touch *touch, enum touch_request request);
	int (*read_register)(struct touch *touch, uint8_t address, uint8_t *bytes, size_t count);
	int (*write_register)(struct touch *touch, uint8_t address, uint8_t value,
			      unsigned int flags);
	void (*free)(struct touch *touch);
};

/* The sensor as this process reads it. @log and @config must outlive it. */
int local_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out);
/* The same, for frames that come from elsewhere. It takes over @source, even if it fails. */
int touch_from_source(struct log *log, const struct config *config, bool raw, struct source *source,
		      struct touch **out);
/* For the server, which hands frames on. Returns 1, or 0 if there is none yet. */
int local_touch_read_frame(struct touch *touch, struct touch_frame *frame);
/* Adds the samples that are due to @queue. */
int local_touch_fill(struct touch *touch, struct touch_queue *queue);
/* After a fork(): as the source's resume(). The next call must follow. */
void local_touch_resume(struct touch *touch, bool down);
/* After a fork(): replaces `fd` with one that the other process has no part in. */
int local_touch_renew_fd(struct touch *touch);
/* Whether the sensor has stopped answering. It is being tried again. */
bool local_touch_is_dead(struct touch *touch);
/* What the sensor's holder has found, or its last one. It claims nothing. */
struct touch_health touch_peek_health(const struct rundir *dir, const struct config *config);
/* Takes a copy. With NULL, no report counts as off the glass. */
void local_touch_calibrate(struct touch *touch, const struct calibration *calibration);
