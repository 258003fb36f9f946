/* SPDX-License-Identifier: MIT */
/* The ways in which kernel drivers describe contacts, and what tells a touchscreen from the rest.
 */
#pragma once

#include <libevdev/libevdev.h>

#include "port/evdev-packets.h"

enum evdev_protocol {
	EVDEV_SINGLE, /* ABS_X and ABS_Y */
	EVDEV_PACKETS, /* multitouch type A */
	EVDEV_SLOTS, /* multitouch type B */
};

/* Drivers declare more than they send, so a signal counts only once it has been seen to work. */
struct evdev_dialect {
	const struct libevdev *device;
	enum evdev_protocol protocol;
	bool button_works;
	bool pressure_works;
	bool slot_pressure_works;
	bool slot_size_works;
	bool tracking_ids_work;
	bool multitouch_works;

	/* The single contact. */
	bool has_position;
	bool pressure_is_fresh; /* it is not left over from before the open, or from lost events */
	bool was_down;
	int32_t presses; /* tells one contact from the next */

	/* These have a bit for each slot. */
	uint64_t placed_slots; /* it has had a position */
	uint64_t fresh_slots; /* it has had an event during this press */

	struct evdev_packets packets;
};

/* NULL for a touchscreen that can be read. Otherwise what it is, to follow "it". */
const char *evdev_dialect_objection(const struct libevdev *device);
void evdev_dialect_init(struct evdev_dialect *dialect, const struct libevdev *device);
/* Takes each event of a report, as libevdev reads it. */
void evdev_dialect_feed(struct evdev_dialect *dialect, const struct input_event *event);
/* Call when libevdev has caught up after lost events, before asking for the frame. */
void evdev_dialect_resync(struct evdev_dialect *dialect);
/* Ends a report, and gives what touches now. */
void evdev_dialect_frame(struct evdev_dialect *dialect, struct touch_frame *frame);
