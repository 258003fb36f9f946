// SPDX-License-Identifier: MIT
/* Reads a touchscreen that a kernel driver runs. */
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
	char name[128], names[512] = "";
	int whole_matches = 0, part_matches = 0;
	int result = nodes_list(&nodes, log, "/sys/class/input/event*");

	if (result < 0)
		return result;

	for (size_t i = 0; i < nodes.count; i++) {
		if (sysfs_read(nodes.paths[i], "device/name", name, sizeof(name)) < 0 ||
		    strstr(name, UINPUT_NAME))
			continue;
		string_append(names, sizeof(names), " \"%s\"", name);

		if (strcmp(name, wanted) == 0)
			whole_matches++;
		else if (strstr(name, wanted) && whole_matches == 0)
			part_matches++;
		else
			continue;
		snprintf(path, size, "/dev/input/%s", basename(nodes.paths[i]));
	}

	if (whole_matches == 1 || (whole_matches == 0 && part_matches == 1))
		return 0;
	return fail(log, -ENODEV, "%s input device is called \"%s\"; give a path, or one of:%s",
		    whole_matches + part_matches > 0 ? "more than one" : "no", wanted, names);
}

static int attach(struct log *log, struct evdev *evdev, const char *path)
{
	struct libevdev *device = libevdev_new();

	if (!device)
		return fail_memory(log);
	evdev->device = device;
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
	const char *path = device;
	struct evdev *evdev;
	char found[64] = "";
	int result;

	if (device[0] != '/') {
		result = find_by_name(log, device, found, sizeof(found));
		if (result < 0)
			return result;
		path = found;
	}

	evdev = calloc(1, sizeof(*evdev));
	if (!evdev)
		return fail_memory(log);
	evdev->fd = -1;
	result = attach(log, evdev, path);
	if (result < 0) {
		evdev_close(evdev);
		return result;
	}
	*out = evdev;
	return 0;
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
	bool is_down = pressure > 0;

	if (libevdev_has_event_code(device, EV_KEY, BTN_TOUCH))
		is_down = libevdev_get_event_value(device, EV_KEY, BTN_TOUCH);
	frame->count = is_down ? 1 : 0;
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
				.key = id,
				.slot = (int32_t)slot,
				.x = libevdev_get_slot_value(device, slot, ABS_MT_POSITION_X),
				.y = libevdev_get_slot_value(device, slot, ABS_MT_POSITION_Y),
			};
	}
}

/*
 * Returns 1 once the device's state is whole, 0 if the events run out first, or -errno. After lost
 * events libevdev catches up with made-up ones, and the state is whole only when those end.
 */
static int read_report(struct evdev *evdev)
{
	for (;;) {
		unsigned int flag =
			evdev->syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL;
		struct input_event event;
		int result = libevdev_next_event(evdev->device, flag, &event);
		bool caught_up = evdev->syncing && result == -EAGAIN;

		evdev->syncing = result == LIBEVDEV_READ_STATUS_SYNC;
		if (caught_up)
			return 1;
		if (result == -EAGAIN || result == -EINTR)
			return 0;
		if (result < 0)
			return result;

		if (libevdev_event_is_code(&event, EV_KEY, BTN_TOUCH))
			evdev->presses = (evdev->presses + 1) & 0xffff;
		if (!evdev->syncing && libevdev_event_is_code(&event, EV_SYN, SYN_REPORT))
			return 1;
	}
}

int evdev_read(struct evdev *evdev, struct touch_frame *frame)
{
	int result = read_report(evdev);

	if (result <= 0)
		return result;
	if (evdev->has_slots)
		read_slots(evdev->device, frame);
	else
		read_single(evdev, frame);
	return 1;
}
