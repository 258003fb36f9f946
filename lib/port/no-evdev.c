// SPDX-License-Identifier: MIT
/* Stands in for evdev.c and uinput.c in a build without libevdev, where nothing ever opens. */
#include "port/input.h"

static int refuse(struct log *log)
{
	return fail(log, -ENOTSUP, "this build has no evdev or uinput; build with -Devdev=enabled");
}

int evdev_open(struct log *log, const char *device, struct evdev **out)
{
	return refuse(log);
}

void evdev_close(struct evdev *evdev)
{
}

int evdev_fd(const struct evdev *evdev)
{
	return -1;
}

void evdev_range(const struct evdev *evdev, struct range range[2])
{
}

int evdev_grab(struct evdev *evdev)
{
	return -ENOTSUP;
}

int evdev_read(struct evdev *evdev, struct touch_frame *frame)
{
	return -ENOTSUP;
}

void evdev_resync(struct evdev *evdev)
{
}

int uinput_open(struct log *log, const struct uinput_shape *shape, struct uinput **out)
{
	return refuse(log);
}

void uinput_close(struct uinput *uinput)
{
}

void uinput_send(struct uinput *uinput, const struct panel35_touch_event *event)
{
}
