// SPDX-License-Identifier: MIT
#include "panel/sensor.h"

#include <stdio.h>
#include <string.h>

#include "touch/capacitive.h"
#include "touch/evdev-source.h"
#include "touch/film.h"

#define CALIBRATION_FOLDER "/var/lib/panel35"

/* A relative path in a board file starts from that file's folder. */
static void locate_given_file(const struct board *board, struct sensor *sensor)
{
	const char *given = board->touch.calibration;
	const char *slash = strrchr(board->path, '/');
	int folder_length = 0;

	if (given[0] != '/' && slash)
		folder_length = (int)(slash + 1 - board->path);
	snprintf(sensor->file, sizeof(sensor->file), "%.*s%s", folder_length, board->path, given);
}

/* The simulator's calibration lives with the simulator, never with a real panel's. */
static int locate_simulated_file(struct log *log, const struct config *config,
				 struct sensor *sensor)
{
	struct rundir dir;
	int result = config_open_rundir(config, log, &dir);

	if (result >= 0)
		snprintf(sensor->file, sizeof(sensor->file), "%s/touch.cal", dir.path);
	rundir_close(&dir);
	return result;
}

static int locate_file(struct log *log, const struct config *config, struct sensor *sensor)
{
	const struct board *board = &config->board;

	if (board->touch.calibration[0]) {
		locate_given_file(board, sensor);
		return 0;
	}
	if (config->simulated)
		return locate_simulated_file(log, config, sensor);
	snprintf(sensor->file, sizeof(sensor->file), CALIBRATION_FOLDER "/%s.cal", board->name);
	return 0;
}

/* If the device cannot be asked, @range is left alone. */
static void ask_kernel_for_range(const char *name, struct range range[2])
{
	struct log discarded = { 0 };
	struct evdev *device;

	if (evdev_open(&discarded, name, &device) < 0)
		return;
	evdev_range(device, range);
	evdev_close(device);
}

static bool is_resistive(const struct board *board)
{
	return board->touch.controller >= TOUCH_TSC2007 && board->touch.controller <= TOUCH_ADS7846;
}

int sensor_contacts(const struct config *config)
{
	if (!board_has(&config->board, SECTION_TOUCH))
		return 0;
	if (is_resistive(&config->board))
		return 1;
	return config->board.touch.contacts;
}

struct sensor_axes sensor_axes(const struct config *config)
{
	const struct board *board = &config->board;
	struct sensor_axes axes = {
		.swap = board->touch.swap != 0,
		.invert_x = (board->touch.invert & INVERT_X) != 0,
		.invert_y = (board->touch.invert & INVERT_Y) != 0,
	};

	if (board->touch.range[0].max) {
		memcpy(axes.range, board->touch.range, sizeof(axes.range));
	} else if (board->touch.controller == TOUCH_EVDEV) {
		if (!config->simulated)
			ask_kernel_for_range(board->touch.device, axes.range);
	} else if (is_resistive(board)) {
		axes.range[0].max = ADC_FULL_SCALE;
		axes.range[1].max = ADC_FULL_SCALE;
	} else {
		/* A capacitive sensor is taken to count in pixels. */
		struct size counts = size_turned(config->module.size, axes.swap ? 90 : 0);

		axes.range[0].max = counts.width - 1;
		axes.range[1].max = counts.height - 1;
	}
	return axes;
}

int sensor_describe(struct log *log, const struct config *config, bool with_calibration,
		    struct sensor *sensor)
{
	const struct board *board = &config->board;
	struct sensor_axes axes = sensor_axes(config);
	int result;

	*sensor = (struct sensor){
		.resistive = is_resistive(board),
		.evdev = board->touch.controller == TOUCH_EVDEV ? board->touch.device : NULL,
		.rotate = board->rotate,
		.calibration = calibration_from_axes(&axes, config->module.size),
	};
	result = locate_file(log, config, sensor);
	if (result < 0)
		return result;
	if (!with_calibration)
		return 0;

	result = calibration_load(log, sensor->file, &sensor->calibration);
	if (result < 0)
		return result;
	sensor->calibrated = result > 0;
	calibration_scale(&sensor->calibration, config->module.size);
	return 0;
}

static int open_evdev(struct port *port, const struct config *config, struct source **out)
{
	if (config->simulated)
		return fail(
			port->log, -ENOTSUP,
			"the simulator has no kernel drivers; name the chip as controller in [touch]");
	return evdev_source_new(port->log, config->board.touch.device, out);
}

static int open_capacitive(struct port *port, const struct board *board, struct source **out)
{
	const struct ft5x06_config chip = {
		.device = board->touch.device,
		.address = board->touch.address,
		.has_reset = board_wired(board, ROLE_TOUCH_RESET),
	};

	return capacitive_source_new(port, &chip, out);
}

/* Negative if the maker does not say. */
static int typical_x_ohms(const struct film_info *film)
{
	if (film->typical_x_ohms)
		return film->typical_x_ohms;
	if (film->x_ohms.min || film->x_ohms.max)
		return (film->x_ohms.min + film->x_ohms.max) / 2;
	return -1;
}

static int open_film(struct port *port, const struct config *config, enum adc_chip chip,
		     struct source **out)
{
	const struct board *board = &config->board;
	const struct film_info *about = &config->module.film;
	const struct film_config film = {
		.adc.chip = chip,
		.adc.device = board->touch.device,
		.adc.address = board->touch.address,
		.glass = config->module.size,
		.has_penirq = board_wired(board, ROLE_TOUCH_INTERRUPT),
		.threshold = board->touch.threshold,
		.settle_us = board->touch.settle_us,
		.bounce_ms = about->bounce_ms ? about->bounce_ms : -1,
		.x_ohms = typical_x_ohms(about),
	};

	return film_source_new(port, &film, out);
}

int sensor_open_source(struct port *port, const struct config *config, struct source **out)
{
	int32_t controller = config->board.touch.controller;
	int result;

	if (controller == TOUCH_EVDEV)
		return open_evdev(port, config, out);
	result = port_find_lines(port, ROLE_TOUCH_INTERRUPT, ROLE_TOUCH_WAKE);
	if (result < 0)
		return result;
	switch (controller) {
	case TOUCH_TSC2007:
		return open_film(port, config, ADC_TSC2007, out);
	case TOUCH_NS2009:
		return open_film(port, config, ADC_NS2009, out);
	case TOUCH_XPT2046:
	case TOUCH_ADS7846:
		return open_film(port, config, ADC_XPT2046, out);
	default:
		return open_capacitive(port, &config->board, out);
	}
}

int sensor_open_uinput(struct log *log, const struct config *config, struct uinput **out)
{
	char name[80];
	const struct uinput_shape shape = {
		.name = name,
		.width = config->width,
		.height = config->height,
		.contacts = config->board.touch.contacts,
		.pixel_um = config->module.width_um / (uint32_t)config->module.size.width,
	};

	snprintf(name, sizeof(name), UINPUT_NAME " (%.32s)", config->board.name);
	return uinput_open(log, &shape, out);
}
