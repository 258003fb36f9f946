// SPDX-License-Identifier: MIT
#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <string.h>

#include "port/input.h"
#include "port/nodes.h"
#include "util/word.h"

struct evdev {
	struct libevdev *device;
	int fd;
	bool has_slots, syncing;
	int32_t presses; /* tells a single-touch device's contacts apart */
};

/* libevdev would print to stderr otherwise. */
static void ignore_log(const struct libevdev *device, enum libevdev_log_priority priority,
		       void *data, const char *file, int line, const char *function,
		       const char *format, va_list args)
{
}

/* A whole name wins over a part. Our own device is never meant: reading it would make a loop. */
static int find_by_name(struct log *log, const char *wanted, char *path, size_t size)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	int result = nodes_list(&nodes, log, "/sys/class/input/event*"), matches[2] = { 0 };
	char name[128], names[512] = "";

	for (size_t i = 0; i < nodes.count; i++) {
		bool whole;

		if (sysfs_read(nodes.paths[i], "device/name", name, sizeof(name)) < 0 ||
		    strstr(name, UINPUT_NAME))
			continue;
		word_append(names, sizeof(names), " \"%s\"", name);
		if (!strstr(name, wanted))
			continue;
		whole = strcmp(name, wanted) == 0;
		if (whole || !matches[true])
			snprintf(path, size, "/dev/input/%s", basename(nodes.paths[i]));
		matches[whole]++;
	}
	if (result < 0 || (matches[true] ?: matches[false]) == 1)
		return result;
	return fail(log, -ENODEV, "%s input device is called \"%s\"; give a path, or one of:%s",
		    matches[true] + matches[false] ? "more than one" : "no", wanted, names);
}

static int attach(struct log *log, struct evdev *evdev, const char *path)
{
	struct libevdev *device = evdev->device = libevdev_new();

	if (!device)
		return fail_memory(log);
	libevdev_set_device_log_function(device, ignore_log, LIBEVDEV_LOG_ERROR, NULL);
	evdev->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (evdev->fd < 0)
		return fail_open(log, path, "check that the touchscreen's driver is loaded");
	if (libevdev_set_fd(device, evdev->fd) < 0 ||
	    !(libevdev_get_num_slots(device) > 0 || libevdev_has_event_code(device, EV_ABS, ABS_X)))
		return fail(log, -ENODEV,
			    "%s is not a touchscreen; `panelctl probe` lists the input devices",
			    path);
	evdev->has_slots = libevdev_get_num_slots(device) > 0;
	return 0;
}

int evdev_open(struct log *log, const char *device, struct evdev **out)
{
	struct evdev *evdev = calloc(1, sizeof(*evdev));
	char found[64] = "";
	int result;

	if (!evdev)
		return fail_memory(log);
	evdev->fd = -1;
	result = device[0] == '/'				 ? attach(log, evdev, device) :
		 find_by_name(log, device, found, sizeof(found)) ?:
								   attach(log, evdev, found);
	if (result < 0)
		evdev_close(evdev);
	else
		*out = evdev;
	return result;
}

void evdev_close(struct evdev *evdev)
{
	if (!evdev)
		return;
	libevdev_free(evdev->device);
	close_fd(&evdev->fd);
	free(evdev);
}

int evdev_fd(const struct evdev *evdev)
{
	return evdev->fd;
}

void evdev_range(const struct evdev *evdev, struct range range[2])
{
	for (unsigned int axis = 0; axis < 2; axis++) {
		unsigned int code = (evdev->has_slots ? ABS_MT_POSITION_X : ABS_X) + axis;

		range[axis].min = libevdev_get_abs_minimum(evdev->device, code);
		range[axis].max =
			MAX(libevdev_get_abs_maximum(evdev->device, code), range[axis].min);
	}
}

int evdev_grab(struct evdev *evdev)
{
	return libevdev_grab(evdev->device, LIBEVDEV_GRAB);
}

static void read_single(const struct evdev *evdev, struct touch_frame *frame)
{
	const struct libevdev *device = evdev->device;
	int64_t pressure = libevdev_get_event_value(device, EV_ABS, ABS_PRESSURE);
	int full = libevdev_get_abs_maximum(device, ABS_PRESSURE);

	frame->count = libevdev_has_event_code(device, EV_KEY, BTN_TOUCH) ?
			       libevdev_get_event_value(device, EV_KEY, BTN_TOUCH) != 0 :
			       pressure > 0;
	frame->contacts[0] = (struct touch_contact){
		.key = evdev->presses,
		.x = libevdev_get_event_value(device, EV_ABS, ABS_X),
		.y = libevdev_get_event_value(device, EV_ABS, ABS_Y),
		.pressure = full > 0 ? (int32_t)CLAMP(pressure * 255 / full, 1, 255) : 0,
	};
}

/* Only a tracking ID makes a contact: after lost events, idle slots get positions too. */
static void read_slots(const struct libevdev *device, struct touch_frame *frame)
{
	frame->count = 0;
	for (unsigned int slot = 0;
	     (int)slot < libevdev_get_num_slots(device) && frame->count < FRAME_CONTACTS_MAX;
	     slot++) {
		int id = libevdev_get_slot_value(device, slot, ABS_MT_TRACKING_ID);

		if (id >= 0)
			frame->contacts[frame->count++] = (struct touch_contact){
				id, (int32_t)slot,
				libevdev_get_slot_value(device, slot, ABS_MT_POSITION_X),
				libevdev_get_slot_value(device, slot, ABS_MT_POSITION_Y)
			};
	}
}

int evdev_read(struct evdev *evdev, struct touch_frame *frame)
{
	for (;;) {
		struct input_event event;
		bool was_syncing = evdev->syncing;
		int result = libevdev_next_event(
			evdev->device,
			was_syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL, &event);

		evdev->syncing = result == LIBEVDEV_READ_STATUS_SYNC;
		if (result < 0 && !(was_syncing && result == -EAGAIN))
			return result == -EAGAIN || result == -EINTR ? 0 : result;
		if (result >= 0 && libevdev_event_is_code(&event, EV_KEY, BTN_TOUCH))
			evdev->presses = (evdev->presses + 1) & 0xffff;
		/* What lost events did is only whole once the catching up has ended. */
		if (result < 0 ||
		    (!evdev->syncing && libevdev_event_is_code(&event, EV_SYN, SYN_REPORT)))
			break;
	}
	if (evdev->has_slots)
		read_slots(evdev->device, frame);
	else
		read_single(evdev, frame);
	return 1;
}
