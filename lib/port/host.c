// SPDX-License-Identifier: MIT
/* The port to real hardware. */
#include <string.h>

#include "port/clock.h"
#include "port/dimmer.h"
#include "port/gpio-map.h"
#include "port/i2c-dev.h"
#include "port/mapped.h"
#include "port/overlays.h"
#include "port/screen.h"
#include "port/spi-sysfs.h"
#include "port/spidev.h"

struct host_port {
	struct port base;
	struct gpio_map map; /* scanned when the first line is needed */
};

static struct host_port *from_base(struct port *port)
{
	return container_of(port, struct host_port, base);
}

static int scan_and_find(struct port *port, enum role role, struct gpio_address *address)
{
	struct gpio_map *map = &from_base(port)->map;
	int result;

	if (!map->chips) {
		result = gpio_map_scan(map, port->log);
		if (result < 0)
			return result;
		result = gpio_map_check_distinct(map, port->log, port->board);
		if (result < 0)
			return result;
	}
	return gpio_map_find(map, port->log, port->board, role, address);
}

static int locate(struct port *port, enum role role, struct gpio_address *address)
{
	int result = scan_and_find(port, role, address);

	/* The next try must see chips that came late. */
	if (result < 0)
		gpio_map_free(&from_base(port)->map);
	return result;
}

static int fail_busy(struct port *port, enum role role, const char *holder)
{
	const struct board *board = port->board;
	const char *device = role_is_touch(role) ? board->touch.device : board->bus.device;
	const char *fix = "stop that program or driver, or move the wire";
	struct overlay_advice advice;
	/* A line's holder is only a label such as "dc". The chip select tells whose it is. */
	int result = spi_check_unclaimed(port->log, device);

	if (result < 0)
		return result;
	if (strncmp(holder, "spi", 3) == 0)
		fix = board_bus_is_spi(board) ? "move the wire" : "disable SPI or move the wire";
	else if (strcmp(holder, GPIO_CONSUMER) == 0)
		fix = "another board file or run-time folder is in use for the same wires";
	else if (overlays_advise(&advice))
		fix = advice.text;
	return fail(port->log, -EBUSY, "line %s is held by \"%s\"; %s",
		    board_line_label(port->board, role).text, holder[0] ? holder : "the kernel",
		    fix);
}

static int find_line(struct port *port, enum role role)
{
	struct gpio_address at = { 0 };
	int result = locate(port, role, &at);

	if (result < 0)
		return result;
	/* Its holder may have let go since the scan. */
	if (at.chip->lines[at.offset].used)
		gpio_map_refresh(at.chip);
	if (at.chip->lines[at.offset].used)
		return fail_busy(port, role, at.chip->lines[at.offset].consumer);
	return (int)(at.chip - from_base(port)->map.chips);
}

static int fail_request(struct port *port, const struct lines_request *request,
			struct gpio_chip_info *chip, const unsigned int *offsets, int error)
{
	if (error == -EBUSY && gpio_map_refresh(chip) == 0) {
		for (unsigned int i = 0; i < request->count; i++) {
			const struct gpio_line_info *line = &chip->lines[offsets[i]];

			if (line->used)
				return fail_busy(port, request->roles[i], line->consumer);
		}
	}
	errno = -error;
	return fail_system(port->log, "cannot claim line %s on %s: %m; check that it can be %s",
			   board_line_label(port->board, request->roles[0]).text, chip->path,
			   request->mode == LINES_FALLING_EDGES ? "an interrupt" : "an output");
}

static void describe_pin(const struct port *port, const struct lines_request *request,
			 unsigned int index, struct gpio_pins *pins)
{
	bool inverted = port->board->lines[request->roles[index]].inverted;
	enum line_bias bias = port_bias(port, request, index);

	if (inverted)
		pins->inverted |= BIT(index);
	if (bias == BIAS_AS_IS)
		return;
	if ((bias == BIAS_HIGH) != inverted)
		pins->pulled_up |= BIT(index);
	else
		pins->pulled_down |= BIT(index);
}

/* Kernels before 5.5, and some GPIO chips, refuse a bias. The lines are still of use without. */
static int request_pins(const struct gpio_chip_info *chip, struct gpio_pins pins,
			const struct lines_request *request, struct lines **out)
{
	int result = gpiolib_request(chip->path, &pins, request, out);
	bool refused = result == -EINVAL || result == -ENOTSUP;

	if (!refused || (!pins.pulled_up && !pins.pulled_down))
		return result;
	pins.pulled_up = 0;
	pins.pulled_down = 0;
	return gpiolib_request(chip->path, &pins, request, out);
}

static int request_lines(struct port *port, const struct lines_request *request, struct lines **out)
{
	struct gpio_chip_info *chip = NULL;
	struct gpio_pins pins = { 0 };
	int result;

	for (unsigned int i = 0; i < request->count; i++) {
		enum role role = request->roles[i];
		struct gpio_address at = { 0 };

		result = locate(port, role, &at);
		if (result < 0)
			return result;
		if (chip && at.chip != chip)
			return board_fail(
				port->log, port->board, board_role_key(role),
				"%s and %s are set together, so they must be on one chip; move a wire",
				board_line_label(port->board, request->roles[0]).text,
				board_line_label(port->board, role).text);
		chip = at.chip;
		pins.offsets[i] = at.offset;
		describe_pin(port, request, i, &pins);
	}
	if (!chip)
		return fail(port->log, -EINVAL, "a request needs a line");
	result = request_pins(chip, pins, request, out);
	if (result < 0)
		return fail_request(port, request, chip, pins.offsets, result);
	return 0;
}

/* Gives the bit of @role in the first bank of @chip, or tells @why that it has none. */
static int find_pin(struct port *port, struct log *why, enum role role,
		    const struct gpio_chip_info *chip, uint32_t *pin)
{
	struct gpio_address at = { 0 };
	int result = locate(port, role, &at);

	if (result < 0)
		return result;
	if (port->board->lines[role].inverted)
		return fail(why, -ENOTSUP, "line %s is inverted",
			    board_line_label(port->board, role).text);
	if (at.chip != chip || at.offset >= 32)
		return fail(why, -ENOTSUP,
			    "line %s is not in the first bank of the data lines' chip",
			    board_line_label(port->board, role).text);
	*pin = BIT(at.offset);
	return 0;
}

static int map_bus(struct port *port, struct log *why, struct fast_bus **out)
{
	struct mapped_pins pins = { .width = (unsigned int)port->board->bus.width };
	struct gpio_address first = { 0 };
	int result = locate(port, ROLE_DB0, &first);

	if (result < 0)
		return result;
	for (unsigned int bit = 0; bit < pins.width; bit++) {
		result = find_pin(port, why, ROLE_DB0 + bit, first.chip, &pins.data[bit]);
		if (result < 0)
			return result;
	}
	result = find_pin(port, why, ROLE_WR, first.chip, &pins.wr);
	if (result < 0)
		return result;
	result = find_pin(port, why, ROLE_DC, first.chip, &pins.dc);
	if (result < 0)
		return result;
	return mapped_open(why, first.chip->name, &pins, out);
}

static uint64_t now(struct port *port)
{
	return clock_now();
}

static void sleep_for(struct port *port, uint64_t nanoseconds)
{
	clock_sleep(nanoseconds);
}

static void free_port(struct port *port)
{
	gpio_map_free(&from_base(port)->map);
	free(from_base(port));
}

static const struct port_ops ops = {
	.find_line = find_line,
	.request = request_lines,
	.map_bus = map_bus,
	.open_dimmer = sysfs_dimmer_open,
	.open_spi = spidev_open,
	.open_video = screen_open_video,
	.stop_video = screen_stop_video,
	.wake_video = screen_wake_video,
	.open_i2c = i2c_dev_open,
	.now = now,
	.sleep = sleep_for,
	.free = free_port,
};

int host_port_new(struct log *log, const struct board *board, struct port **out)
{
	struct host_port *host = calloc(1, sizeof(*host));

	if (!host)
		return fail_memory(log);
	host->base = (struct port){
		.ops = &ops,
		.log = log,
		.board = board,
		.partial_sets = gpiolib_partial_sets,
	};
	*out = &host->base;
	return 0;
}
