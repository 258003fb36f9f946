/* SPDX-License-Identifier: MIT */
/* Linux input devices: a kernel driver's touchscreen (evdev.c), and one of our own (uinput.c). */
#pragma once

#include "base/geometry.h"
#include "base/log.h"

#define FRAME_CONTACTS_MAX 10
#define UINPUT_NAME "libpanel35 touchscreen"

/* Everything that touches a sensor at one moment, in the sensor's units. */
struct touch_frame {
	uint64_t time_ns; /* by CLOCK_MONOTONIC */
	unsigned int count;
	struct touch_contact {
		int32_t key; /* the same for as long as the contact lasts */
		int32_t slot; /* the ID that it should get, if that is free */
		double x, y;
		int32_t pressure;
	} contacts[FRAME_CONTACTS_MAX];
};

static inline bool frame_has(const struct touch_frame *frame, int32_t key)
{
	for (unsigned int i = 0; i < frame->count; i++)
		if (frame->contacts[i].key == key)
			return true;
	return false;
}

struct evdev;

/* @device is a path, or a device's name or a part of it. */
int evdev_open(struct log *log, const char *device, struct evdev **out);
void evdev_close(struct evdev *evdev);
int evdev_fd(const struct evdev *evdev);
void evdev_range(const struct evdev *evdev, struct range range[2]);
int evdev_grab(struct evdev *evdev);
/* Returns 1 with the next frame, 0 if there is none yet, or -errno if the device is gone. */
int evdev_read(struct evdev *evdev, struct touch_frame *frame);
/* Makes the next frame come from the device's state, as after lost events. */
void evdev_resync(struct evdev *evdev);

struct uinput;

struct uinput_shape {
	const char *name;
	int width, height, contacts;
	uint32_t pixel_um;
};

int uinput_open(struct log *log, const struct uinput_shape *shape, struct uinput **out);
/* Ends any contact that is still down. */
void uinput_close(struct uinput *uinput);
void uinput_send(struct uinput *uinput, const struct panel35_touch_event *event);
