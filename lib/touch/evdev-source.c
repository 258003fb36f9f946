// SPDX-License-Identifier: MIT
#include "touch/evdev-source.h"

#define RETRY SECOND

struct evdev_source {
	struct source base;
	struct log *log;
	const char *name;
	struct evdev *device; /* NULL while it is gone */
	bool grabbed;
};

static struct evdev_source *from_base(struct source *source)
{
	return container_of(source, struct evdev_source, base);
}

static int attach(struct evdev_source *touch)
{
	int result = evdev_open(touch->log, touch->name, &touch->device);

	if (result < 0)
		return result;
	touch->base.fd = evdev_fd(touch->device);
	touch->base.due = SOURCE_NEVER;
	touch->base.dead = false;
	if (touch->grabbed)
		evdev_grab(touch->device);
	return 0;
}

static void detach(struct evdev_source *touch, uint64_t now)
{
	struct evdev *device = touch->device;

	log_warning(touch->log, "the touchscreen %s is gone; waiting for it", touch->name);
	/* In this order, a fork() at any moment leaves the child nothing that is freed. */
	touch->device = NULL;
	touch->base.fd = -1;
	touch->base.due = now + RETRY;
	touch->base.dead = true;
	evdev_close(device);
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct evdev_source *touch = from_base(source);
	int result;

	if (!touch->device) {
		if (now >= source->due && attach(touch) < 0)
			source->due = now + RETRY;
		log_clear(touch->log);
		return false;
	}
	result = evdev_read(touch->device, frame);
	if (result >= 0)
		return result > 0;
	detach(touch, now);
	frame->count = 0;
	return true;
}

static int set_asleep(struct source *source, bool asleep, uint64_t now)
{
	struct evdev_source *touch = from_base(source);
	struct touch_frame frame;

	if (asleep || !touch->device)
		return 0;
	/* Drop what the kernel queued during the sleep. */
	while (evdev_read(touch->device, &frame) > 0)
		continue;
	return 0;
}

static void resume(struct source *source, bool down, uint64_t now)
{
	struct evdev_source *touch = from_base(source);

	if (touch->device) {
		source->fd = evdev_fd(touch->device);
		evdev_resync(touch->device);
	} else {
		source->due = now;
	}
}

static int grab(struct source *source)
{
	struct evdev_source *touch = from_base(source);

	touch->grabbed = true;
	if (touch->device && evdev_grab(touch->device) < 0)
		return fail(touch->log, -EBUSY, "another program has %s to itself; end that one",
			    touch->name);
	return 0;
}

static void free_source(struct source *source)
{
	struct evdev_source *touch = from_base(source);

	evdev_close(touch->device);
	free(touch);
}

static const struct source_ops evdev_ops = {
	.read = read_frame,
	.sleep = set_asleep,
	.resume = resume,
	.grab = grab,
	.free = free_source,
};

int evdev_source_new(struct log *log, const char *name, struct source **out)
{
	struct evdev_source *touch = calloc(1, sizeof(*touch));
	int result;

	if (!touch)
		return fail_memory(log);
	touch->base = (struct source){ .ops = &evdev_ops, .fd = -1 };
	touch->log = log;
	touch->name = name;
	result = attach(touch);
	if (result < 0) {
		free_source(&touch->base);
		return result;
	}
	*out = &touch->base;
	return 0;
}
