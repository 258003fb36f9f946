// SPDX-License-Identifier: MIT
/* A kernel driver's touchscreen. If it goes away, it is looked for until it comes back. */
#include "touch/source.h"

struct kernel_source {
	struct source base;
	struct evdev *device;
	bool grabbed;
};

static int attach(struct kernel_source *touch)
{
	struct port *port = touch->base.port;
	int result = evdev_open(port->log, port->board->touch.device, &touch->device);

	if (result < 0)
		return result;

	touch->base.fd = evdev_fd(touch->device);
	touch->base.due = SOURCE_NEVER;
	if (touch->grabbed)
		evdev_grab(touch->device);
	return 0;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct kernel_source *touch = container_of(source, struct kernel_source, base);
	int result;

	if (!touch->device) {
		if (now >= source->due && attach(touch) < 0)
			source->due = now + SECOND;
		log_clear(source->port->log);
		return false;
	}
	result = evdev_read(touch->device, frame);
	if (result >= 0)
		return result;
	log_warning(source->port->log, "the touchscreen %s is gone; waiting for it",
		    source->port->board->touch.device);
	evdev_close(touch->device);
	touch->device = NULL;
	source->fd = -1;
	source->due = now + SECOND;
	frame->count = 0;
	return true;
}

/* What happened during the sleep is old news. */
static int sleep_device(struct source *source, bool asleep, uint64_t now)
{
	struct kernel_source *touch = container_of(source, struct kernel_source, base);
	struct touch_frame frame;

	while (!asleep && touch->device && evdev_read(touch->device, &frame) > 0)
		continue;
	return 0;
}

static int grab(struct source *source)
{
	struct kernel_source *touch = container_of(source, struct kernel_source, base);

	touch->grabbed = true;
	if (touch->device && evdev_grab(touch->device) < 0)
		return fail(source->port->log, -EBUSY,
			    "another program has %s to itself; end that one",
			    source->port->board->touch.device);
	return 0;
}

static void free_source(struct source *source)
{
	struct kernel_source *touch = container_of(source, struct kernel_source, base);

	evdev_close(touch->device);
	free(touch);
}

int evdev_source_new(struct port *port, struct source **out)
{
	static const struct source_ops ops = { read_frame, sleep_device, grab,
					       .free = free_source };
	struct kernel_source *touch = calloc(1, sizeof(*touch));

	if (!touch)
		return fail_memory(port->log);
	touch->base = (struct source){ &ops, port, -1 };
	*out = &touch->base;
	return attach(touch);
}
