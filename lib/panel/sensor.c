// SPDX-License-Identifier: MIT
/* What a board file says of its touch sensor. */
#include <stdio.h>
#include <string.h>

#include "panel/touch.h"
#include "touch/calibration.h"

#define CALIBRATION_FOLDER "/var/lib/panel35"

/* The simulator's calibration lives with the simulator, never with a real panel's. */
static int locate_file(struct log *log, const struct config *config, struct sensor *sensor)
{
	const struct board *board = &config->board;
	const char *given = board->touch.calibration, *slash = strrchr(board->path, '/');
	struct rundir dir;
	int result = 0;

	if (given[0]) {
		snprintf(sensor->file, sizeof(sensor->file), "%.*s%s",
			 given[0] != '/' && slash ? (int)(slash + 1 - board->path) : 0, board->path,
			 given);
	} else if (config->simulated) {
		result = config_open_rundir(config, log, &dir);
		snprintf(sensor->file, sizeof(sensor->file), "%s/touch.cal", dir.path);
		rundir_close(&dir);
	} else {
		snprintf(sensor->file, sizeof(sensor->file), CALIBRATION_FOLDER "/%s.cal",
			 board->name);
	}
	return result;
}

/* Only the kernel knows its device's range. If that cannot be asked, the range stays zero. */
static void find_range(const struct config *config, struct sensor *sensor)
{
	const struct board *board = &config->board;
	struct log unheard = { 0 };
	struct evdev *device;

	if (board->touch.range[0].max) {
		memcpy(sensor->range, board->touch.range, sizeof(sensor->range));
	} else if (sensor->resistive) {
		sensor->range[0].max = sensor->range[1].max = 4095;
	} else if (!sensor->evdev) {
		sensor->range[board->touch.swap].max = PANEL35_GLASS_WIDTH - 1;
		sensor->range[!board->touch.swap].max = PANEL35_GLASS_HEIGHT - 1;
	} else if (!config->simulated && evdev_open(&unheard, sensor->evdev, &device) == 0) {
		evdev_range(device, sensor->range);
		evdev_close(device);
	}
}

int sensor_describe(struct log *log, const struct config *config, bool with_calibration,
		    struct sensor *sensor)
{
	const struct board *board = &config->board;
	int32_t controller = board->touch.controller;
	int result;

	*sensor = (struct sensor){
		.resistive = controller != TOUCH_FT5X06 && controller != TOUCH_EVDEV,
		.evdev = controller == TOUCH_EVDEV ? board->touch.device : NULL,
		.rotate = board->rotate,
	};
	find_range(config, sensor);
	sensor->calibration = calibration_from_range(board, sensor->range);
	result = locate_file(log, config, sensor);
	if (result == 0 && with_calibration)
		result = calibration_load(log, sensor->file, &sensor->calibration);
	sensor->calibrated = result > 0;
	return MIN(result, 0);
}

int sensor_open_uinput(struct log *log, const struct config *config, struct uinput **out)
{
	char name[80];
	const struct uinput_shape shape = { name, config->width, config->height,
					    config->board.touch.contacts,
					    config->module.width_um / PANEL35_GLASS_WIDTH };

	snprintf(name, sizeof(name), UINPUT_NAME " (%.32s)", config->board.name);
	return uinput_open(log, &shape, out);
}
