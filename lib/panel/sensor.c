// SPDX-License-Identifier: MIT
#include "panel/sensor.h"

#include <stdio.h>
#include <string.h>

#include "panel/record.h"
#include "touch/capacitive.h"
#include "touch/evdev-source.h"
#include "touch/film.h"

#define CALIBRATION_FOLDER "/var/lib/panel35"
#define RANGE_RECORD "touch-range"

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

/* Programs that do not hold the chip need its range too, so its holder leaves that in a record. */
static int share_range(struct log *log, const struct config *config, struct size range)
{
	struct record record;
	struct rundir dir;
	int result = config_open_rundir(config, log, &dir);

	record_init(&record, &dir, config, RANGE_RECORD);
	if (result >= 0)
		result = record_claim(&record);
	if (result >= 0)
		result = record_store(&record, &range, sizeof(range));
	record_close(&record);
	rundir_close(&dir);
	return result;
}

/* All zero if the chip has not been opened since the host started. */
static struct size shared_range(const struct config *config)
{
	struct log discarded = { 0 };
	struct size range = { 0 };
	struct record record;
	struct rundir dir;
	int result = config_open_rundir(config, &discarded, &dir);

	record_init(&record, &dir, config, RANGE_RECORD);
	if (result >= 0)
		record_load(&record, &range, sizeof(range));
	record_close(&record);
	rundir_close(&dir);
	return range;
}

/* Unless it says otherwise, a capacitive sensor is taken to count in pixels. */
static struct size pixel_range(const struct config *config)
{
	return size_turned(config->module.size, config->board.touch.swap > 0 ? 90 : 0);
}

static void set_range(struct sensor_axes *axes, struct size counts)
{
	axes->range[0].max = MAX(counts.width - 1, 0);
	axes->range[1].max = MAX(counts.height - 1, 0);
}

/* These two chips sit on glass that is made upright, and count from its top left corner. */
static bool lies_on_its_side(const struct config *config, const struct range range[2])
{
	const struct board_touch *touch = &config->board.touch;

	if (touch->controller != TOUCH_GT911 && touch->controller != TOUCH_FT6X36)
		return false;
	if (touch->swap != BOARD_UNSET || config->module.size.width <= config->module.size.height)
		return false;
	return range[0].max - range[0].min < range[1].max - range[1].min;
}

struct sensor_axes sensor_axes(const struct config *config)
{
	const struct board *board = &config->board;
	struct sensor_axes axes = {
		.swap = board->touch.swap > 0,
		.invert_x = (board->touch.invert & INVERT_X) != 0,
		.invert_y = (board->touch.invert & INVERT_Y) != 0,
	};

	if (board->touch.range[0].max) {
		memcpy(axes.range, board->touch.range, sizeof(axes.range));
	} else if (board->touch.controller == TOUCH_EVDEV) {
		if (!config->simulated)
			ask_kernel_for_range(board->touch.device, axes.range);
	} else if (board->touch.controller == TOUCH_GT911) {
		set_range(&axes, shared_range(config));
	} else if (is_resistive(board)) {
		axes.range[0].max = ADC_FULL_SCALE;
		axes.range[1].max = ADC_FULL_SCALE;
	} else {
		set_range(&axes, pixel_range(config));
	}
	if (lies_on_its_side(config, axes.range)) {
		axes.swap = true;
		axes.invert_y = !axes.invert_y;
	}
	return axes;
}

struct calibration sensor_uncalibrated(const struct config *config)
{
	struct sensor_axes axes = sensor_axes(config);

	if (config->board.touch.controller == TOUCH_GT911 && !axes.range[0].max)
		set_range(&axes, pixel_range(config));
	return calibration_from_axes(&axes, config->module.size);
}

int sensor_describe(struct log *log, const struct config *config, bool with_calibration,
		    struct sensor *sensor)
{
	const struct board *board = &config->board;
	int result;

	*sensor = (struct sensor){
		.resistive = is_resistive(board),
		.evdev = board->touch.controller == TOUCH_EVDEV ? board->touch.device : NULL,
		.rotate = board->rotate,
		.calibration = sensor_uncalibrated(config),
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

static int open_capacitive(struct port *port, const struct config *config,
			   int (*new_chip)(struct port *, const struct touch_chip_config *,
					   struct touch_chip **),
			   struct source **out)
{
	const struct board *board = &config->board;
	const struct touch_chip_config wiring = {
		.device = board->touch.device,
		.address = board->touch.address,
		.has_reset = board_wired(board, ROLE_TOUCH_RESET),
		.has_interrupt = board_wired(board, ROLE_TOUCH_INTERRUPT),
	};
	struct touch_chip *chip;
	int result = new_chip(port, &wiring, &chip);

	if (result < 0)
		return result;
	if (board->touch.controller == TOUCH_GT911)
		result = share_range(port->log, config,
				     chip->range.width ? chip->range : pixel_range(config));
	if (result < 0) {
		chip->ops->free(chip);
		return result;
	}
	return capacitive_source_new(chip, out);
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
	case TOUCH_GT911:
		return open_capacitive(port, config, gt911_new, out);
	case TOUCH_FT6X36:
		return open_capacitive(port, config, ft6x36_new, out);
	default:
		return open_capacitive(port, config, ft5x06_new, out);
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
