// SPDX-License-Identifier: MIT
/*
 * replay NAME slots|single: a kernel touchscreen of 1280x768 that plays evemu's "E:" lines from
 * standard input, and goes away at their end.
 */
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void add_axis(struct libevdev *model, unsigned int code, int maximum)
{
	libevdev_enable_event_code(model, EV_ABS, code,
				   &(struct input_absinfo){ .maximum = maximum });
}

int main(int argc, char **argv)
{
	struct libevdev_uinput *device;
	struct libevdev *model;
	char line[256], *at;

	if (argc != 3)
		return 2;
	model = libevdev_new();
	libevdev_set_name(model, argv[1]);
	libevdev_enable_event_code(model, EV_KEY, BTN_TOUCH, NULL);
	add_axis(model, ABS_X, 1279);
	add_axis(model, ABS_Y, 767);
	if (strcmp(argv[2], "slots") == 0) {
		add_axis(model, ABS_MT_POSITION_X, 1279);
		add_axis(model, ABS_MT_POSITION_Y, 767);
		add_axis(model, ABS_MT_TRACKING_ID, 65535);
		add_axis(model, ABS_MT_SLOT, 4);
	}
	if (libevdev_uinput_create_from_device(model, LIBEVDEV_UINPUT_OPEN_MANAGED, &device) < 0)
		return 1;
	while (fgets(line, sizeof(line), stdin)) {
		if (strncmp(line, "E: ", 3) == 0 && (at = strchr(line + 3, ' '))) {
			unsigned int type = strtoul(at, &at, 16), code = strtoul(at, &at, 16);

			libevdev_uinput_write_event(device, type, code, (int)strtol(at, &at, 10));
		}
	}
	libevdev_uinput_destroy(device);
	libevdev_free(model);
	return 0;
}
