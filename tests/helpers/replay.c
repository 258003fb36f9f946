// SPDX-License-Identifier: MIT
/*
 * replay NAME FEATURE...: a kernel input device that plays standard input, and goes away at its
 * end. A feature is the name of a property or an event code. X axes end at 1279, and Y at 767.
 * A line is one of evemu's "E:" lines, or a whole report as "CODE=VALUE CODE=VALUE...".
 */
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int maximum_of(int code)
{
	switch (code) {
	case ABS_X:
	case ABS_MT_POSITION_X:
		return 1279;
	case ABS_Y:
	case ABS_MT_POSITION_Y:
		return 767;
	case ABS_MT_SLOT:
		return 4;
	case ABS_MT_TRACKING_ID:
		return 65535;
	default:
		return 255;
	}
}

static int add_feature(struct libevdev *model, const char *name)
{
	int property = libevdev_property_from_name(name);
	int type = libevdev_event_type_from_code_name(name);
	int code = libevdev_event_code_from_code_name(name);
	struct input_absinfo axis = { .maximum = maximum_of(code) };

	if (property >= 0)
		return libevdev_enable_property(model, property);
	if (type < 0)
		return -1;
	return libevdev_enable_event_code(model, type, code, type == EV_ABS ? &axis : NULL);
}

static int play_evemu(struct libevdev_uinput *device, char *line)
{
	char *at = strchr(line + strlen("E: "), ' ');
	unsigned int type, code;

	if (!at)
		return -1;
	type = strtoul(at, &at, 16);
	code = strtoul(at, &at, 16);
	return libevdev_uinput_write_event(device, type, code, (int)strtol(at, NULL, 10));
}

static int play_report(struct libevdev_uinput *device, char *line)
{
	char *value;

	while ((value = strsep(&line, " "))) {
		const char *name = strsep(&value, "=");
		int type = libevdev_event_type_from_code_name(name);
		int code = libevdev_event_code_from_code_name(name);

		if (type < 0 || !value)
			return -1;
		libevdev_uinput_write_event(device, type, code, (int)strtol(value, NULL, 10));
	}
	return libevdev_uinput_write_event(device, EV_SYN, SYN_REPORT, 0);
}

static int play(struct libevdev_uinput *device, char *line)
{
	if (strncmp(line, "E: ", strlen("E: ")) == 0)
		return play_evemu(device, line);
	/* The rest of a recording is comments, and the description of its device. */
	if (line[0] == '#' || line[0] == '\n' || line[1] == ':')
		return 0;
	return play_report(device, line);
}

int main(int argc, char **argv)
{
	struct libevdev_uinput *device;
	struct libevdev *model;
	char line[1024];
	int result = 0;

	if (argc < 3)
		return 2;
	model = libevdev_new();
	libevdev_set_name(model, argv[1]);
	for (int i = 2; i < argc; i++)
		if (add_feature(model, argv[i]) < 0)
			return 2;
	if (libevdev_uinput_create_from_device(model, LIBEVDEV_UINPUT_OPEN_MANAGED, &device) < 0)
		return 1;
	while (result == 0 && fgets(line, sizeof(line), stdin))
		result = play(device, line);
	libevdev_uinput_destroy(device);
	libevdev_free(model);
	return result < 0 ? 1 : 0;
}
