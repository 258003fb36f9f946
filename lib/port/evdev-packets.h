/* SPDX-License-Identifier: MIT */
/* Multitouch type A: each report lists every contact afresh, in any order, and often unnamed. */
#pragma once

#include <linux/input.h>

#include "port/input.h"

struct packet {
	bool has_x, has_y, has_pressure;
	bool is_lifted; /* by its tracking ID, distance or tool */
	bool has_no_size;
	int32_t x, y;
	int32_t pressure;
	int32_t id; /* the driver's, or 0 if it gives none */
	int32_t key; /* ours */
};

struct packet_list {
	unsigned int count;
	struct packet items[FRAME_CONTACTS_MAX];
};

/* Start from zeros. */
struct evdev_packets {
	struct packet partial;
	struct packet_list arriving;
	bool has_news; /* this report has said something of the contacts */
	struct packet_list down;
	int32_t last_key;
};

void evdev_packets_feed(struct evdev_packets *packets, const struct input_event *event);
/* Forgets the report that has begun. */
void evdev_packets_discard(struct evdev_packets *packets);
/* Ends a report. One that says nothing of the contacts ends them, unless a button is @held. */
void evdev_packets_frame(struct evdev_packets *packets, bool held, struct touch_frame *frame);
