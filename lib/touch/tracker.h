/* SPDX-License-Identifier: MIT */
/*
 * Turns frames into events. A contact is down for as long as every frame has it, so whatever
 * becomes of the sensor, an empty frame gives each down its one up.
 */
#pragma once

#include "port/input.h"
#include "touch/calibration.h"

#define TRACKER_EVENTS_MAX (2 * PANEL35_CONTACTS_MAX)

struct tracked_contact {
	int32_t key;
	bool ignored; /* it came when there was no room, and gives no events for its whole life */
	struct panel35_touch_event last;
};

struct tracker {
	const struct calibration *calibration; /* NULL for raw events */
	int rotate;
	int limit; /* how many contacts may be down at once */
	unsigned int count;
	struct tracked_contact contacts[FRAME_CONTACTS_MAX];
};

/* Stores at most TRACKER_EVENTS_MAX events, ups first. Returns how many. */
size_t tracker_update(struct tracker *tracker, const struct touch_frame *frame, uint64_t now,
		      struct panel35_touch_event *events);
