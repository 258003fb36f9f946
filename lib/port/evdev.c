// SPDX-License-Identifier: MIT
/* Reads a touchscreen that a kernel driver runs. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "port/clock.h"
#include "port/evdev-dialect.h"
#include "port/input.h"
#include "port/nodes.h"
#include "util/word.h"

struct evdev {
	struct libevdev *device;
	int fd;
	bool syncing;
	struct evdev_dialect dialect;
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
	const char *objection;

	if (!device)
		return fail_memory(log);
	evdev->device = device;
	libevdev_set_device_log_function(device, ignore_log, LIBEVDEV_LOG_ERROR, NULL);
	evdev->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	if (evdev->fd < 0)
		return fail_open(log, path, "check that the touchscreen's driver is loaded");
	if (libevdev_set_fd(device, evdev->fd) < 0)
		return fail(log, -ENODEV,
			    "%s is not a touchscreen; `panelctl probe` lists the input devices",
			    path);
	objection = evdev_dialect_objection(device);
	if (objection)
		return fail(
			log, -ENODEV,
			"\"%s\" (%s) is not a touchscreen: it %s; `panelctl probe` lists the input devices",
			libevdev_get_name(device), path, objection);
	errno = -libevdev_set_clock_id(device, CLOCK_MONOTONIC);
	if (errno != 0)
		return fail_system(log, "cannot choose the clock of %s: %m", path);
	evdev_dialect_init(&evdev->dialect, device);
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
	unsigned int first = evdev->dialect.protocol == EVDEV_SINGLE ? ABS_X : ABS_MT_POSITION_X;

	for (unsigned int axis = 0; axis < 2; axis++) {
		unsigned int code = first + axis;

		range[axis].min = libevdev_get_abs_minimum(evdev->device, code);
		range[axis].max =
			MAX(libevdev_get_abs_maximum(evdev->device, code), range[axis].min);
	}
}

int evdev_grab(struct evdev *evdev)
{
	return libevdev_grab(evdev->device, LIBEVDEV_GRAB);
}

static uint64_t time_of(const struct input_event *event)
{
	return (uint64_t)event->input_event_sec * SECOND +
	       (uint64_t)event->input_event_usec * MICROSECOND;
}

/*
 * Returns 1 once the device's state is whole, 0 if the events run out first, or -errno. After lost
 * events libevdev catches up with made-up ones, and the state is whole only when those end.
 */
static int read_report(struct evdev *evdev, uint64_t *time_ns)
{
	for (;;) {
		unsigned int flag =
			evdev->syncing ? LIBEVDEV_READ_FLAG_SYNC : LIBEVDEV_READ_FLAG_NORMAL;
		struct input_event event;
		int result = libevdev_next_event(evdev->device, flag, &event);
		bool caught_up = evdev->syncing && result == -EAGAIN;

		evdev->syncing = result == LIBEVDEV_READ_STATUS_SYNC;
		if (caught_up) {
			evdev_dialect_resync(&evdev->dialect);
			*time_ns = clock_now();
			return 1;
		}
		if (result == -EAGAIN || result == -EINTR)
			return 0;
		if (result < 0)
			return result;

		if (!evdev->syncing && libevdev_event_is_code(&event, EV_SYN, SYN_REPORT)) {
			*time_ns = time_of(&event);
			return 1;
		}
		evdev_dialect_feed(&evdev->dialect, &event);
	}
}

int evdev_read(struct evdev *evdev, struct touch_frame *frame)
{
	uint64_t time_ns = 0;
	int result = read_report(evdev, &time_ns);

	if (result <= 0)
		return result;
	evdev_dialect_frame(&evdev->dialect, frame);
	frame->time_ns = time_ns;
	return 1;
}

void evdev_resync(struct evdev *evdev)
{
	struct input_event ignored;

	libevdev_next_event(evdev->device, LIBEVDEV_READ_FLAG_FORCE_SYNC, &ignored);
	evdev->syncing = true;
}
