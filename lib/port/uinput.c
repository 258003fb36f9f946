// SPDX-License-Identifier: MIT
/* Offers our contacts to other programs, as a touchscreen of the kernel's. */
#include <fcntl.h>
#include <libevdev/libevdev-uinput.h>

#include "port/input.h"

/* Resolution is in whole units a millimetre. With pixels as units, the size would be 9% out. */
#define UNITS_PER_PIXEL 10
#define TRACKING_ID_MAX 0xffff

struct slot {
	uint32_t serial; /* of its contact, or 0 while it has none */
	int x, y;
};

struct uinput {
	struct libevdev_uinput *device;
	int fd;
	uint32_t contacts_begun;
	struct slot slots[PANEL35_CONTACTS_MAX];
};

/* 0 tells the kernel that it is unknown. */
static int resolution_of(uint32_t pixel_um)
{
	if (pixel_um == 0)
		return 0;
	return (int)((UNITS_PER_PIXEL * 1000 + pixel_um / 2) / pixel_um);
}

/* With BTN_TOOL_FINGER, a pen or a mouse button, udev or SDL would take it for something else. */
static bool describe(struct libevdev *model, const struct uinput_shape *shape)
{
	int resolution = resolution_of(shape->pixel_um);
	const struct input_absinfo x = {
		.maximum = shape->width * UNITS_PER_PIXEL - 1,
		.resolution = resolution,
	};
	const struct input_absinfo y = {
		.maximum = shape->height * UNITS_PER_PIXEL - 1,
		.resolution = resolution,
	};
	const struct input_absinfo slots = { .maximum = shape->contacts - 1 };
	const struct input_absinfo ids = { .maximum = TRACKING_ID_MAX };

	libevdev_set_name(model, shape->name);
	libevdev_set_id_bustype(model, BUS_VIRTUAL);
	return libevdev_enable_property(model, INPUT_PROP_DIRECT) == 0 &&
	       libevdev_enable_event_code(model, EV_KEY, BTN_TOUCH, NULL) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_X, &x) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_Y, &y) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_MT_POSITION_X, &x) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_MT_POSITION_Y, &y) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_MT_TRACKING_ID, &ids) == 0 &&
	       libevdev_enable_event_code(model, EV_ABS, ABS_MT_SLOT, &slots) == 0;
}

static int create(struct log *log, struct uinput *uinput, const struct uinput_shape *shape)
{
	struct libevdev *model;
	int result = -ENOMEM;

	uinput->fd = open("/dev/uinput", O_RDWR | O_CLOEXEC);
	if (uinput->fd < 0)
		return fail_open(log, "/dev/uinput", "load the uinput module");

	model = libevdev_new();
	if (model && describe(model, shape))
		result = libevdev_uinput_create_from_device(model, uinput->fd, &uinput->device);
	libevdev_free(model);
	if (result < 0) {
		errno = -result;
		return fail_system(log,
				   "cannot make a uinput touchscreen: %m; check the kernel's log");
	}
	return 0;
}

int uinput_open(struct log *log, const struct uinput_shape *shape, struct uinput **out)
{
	struct uinput *uinput = calloc(1, sizeof(*uinput));
	int result;

	if (!uinput)
		return fail_memory(log);
	result = create(log, uinput, shape);
	if (result < 0) {
		uinput_close(uinput);
		return result;
	}
	*out = uinput;
	return 0;
}

void uinput_close(struct uinput *uinput)
{
	if (!uinput)
		return;
	for (int32_t id = 0; id < PANEL35_CONTACTS_MAX; id++)
		uinput_send(uinput,
			    &(struct panel35_touch_event){ .type = PANEL35_TOUCH_UP, .id = id });
	libevdev_uinput_destroy(uinput->device);
	close_fd(&uinput->fd);
	free(uinput);
}

static void put(struct uinput *uinput, unsigned int type, unsigned int code, int value)
{
	libevdev_uinput_write_event(uinput->device, type, code, value);
}

/* For programs that know one contact only, that is the oldest. */
static void emulate_single_touch(struct uinput *uinput)
{
	int oldest = -1;

	for (int id = 0; id < PANEL35_CONTACTS_MAX; id++)
		if (uinput->slots[id].serial &&
		    (oldest < 0 || uinput->slots[id].serial < uinput->slots[oldest].serial))
			oldest = id;
	put(uinput, EV_KEY, BTN_TOUCH, oldest >= 0);
	if (oldest >= 0) {
		put(uinput, EV_ABS, ABS_X, uinput->slots[oldest].x);
		put(uinput, EV_ABS, ABS_Y, uinput->slots[oldest].y);
	}
}

void uinput_send(struct uinput *uinput, const struct panel35_touch_event *event)
{
	struct slot *slot = &uinput->slots[event->id];

	if (event->type != PANEL35_TOUCH_DOWN && !slot->serial)
		return;
	put(uinput, EV_ABS, ABS_MT_SLOT, event->id);
	if (event->type == PANEL35_TOUCH_UP) {
		slot->serial = 0;
		put(uinput, EV_ABS, ABS_MT_TRACKING_ID, -1);
	} else {
		if (event->type == PANEL35_TOUCH_DOWN)
			slot->serial = ++uinput->contacts_begun;
		slot->x = event->x * UNITS_PER_PIXEL + UNITS_PER_PIXEL / 2;
		slot->y = event->y * UNITS_PER_PIXEL + UNITS_PER_PIXEL / 2;
		put(uinput, EV_ABS, ABS_MT_TRACKING_ID, (int)(slot->serial & TRACKING_ID_MAX));
		put(uinput, EV_ABS, ABS_MT_POSITION_X, slot->x);
		put(uinput, EV_ABS, ABS_MT_POSITION_Y, slot->y);
	}
	emulate_single_touch(uinput);
	put(uinput, EV_SYN, SYN_REPORT, 0);
}
