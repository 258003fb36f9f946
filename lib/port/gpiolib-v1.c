// SPDX-License-Identifier: MIT
/* libgpiod 1.6, where every call acts on a whole request, and closing the chip releases it. */
#include <gpiod.h>
#include <poll.h>

#include "port/gpiolib.h"
#include "util/word.h"

const bool gpiolib_partial_sets = false;
const char gpiolib_name[] = "libgpiod 1";

struct gpio_lines {
	struct lines base;
	struct gpiod_chip *chip;
	struct gpiod_line_bulk bulk;
	uint32_t inverted, first_levels;
};

static struct gpio_lines *from_base(struct lines *base)
{
	return container_of(base, struct gpio_lines, base);
}

static void unpack(const struct gpio_lines *lines, uint32_t levels, int *values)
{
	levels ^= lines->inverted;
	for (unsigned int i = 0; i < lines->bulk.num_lines; i++)
		values[i] = (int)(levels >> i & 1);
}

static int set(struct lines *base, uint32_t changed, uint32_t levels)
{
	struct gpio_lines *lines = from_base(base);
	int values[LINES_MAX];

	unpack(lines, levels, values);
	return gpiod_line_set_value_bulk(&lines->bulk, values) < 0 ? -errno : 0;
}

static int get(struct lines *base, uint32_t *levels)
{
	struct gpio_lines *lines = from_base(base);
	int values[LINES_MAX];

	if (gpiod_line_get_value_bulk(&lines->bulk, values) < 0)
		return -errno;
	*levels = lines->inverted;
	for (unsigned int i = 0; i < lines->bulk.num_lines; i++)
		*levels ^= (uint32_t)(values[i] != 0) << i;
	return 0;
}

static int turn(struct lines *base, bool to_input)
{
	struct gpio_lines *lines = from_base(base);
	int values[LINES_MAX], result;

	unpack(lines, lines->first_levels, values);
	if (to_input)
		result = gpiod_line_set_direction_input_bulk(&lines->bulk);
	else
		result = gpiod_line_set_direction_output_bulk(&lines->bulk, values);
	return result < 0 ? -errno : 0;
}

static int is_output(struct lines *base)
{
	struct gpiod_line *line = from_base(base)->bulk.lines[0];

	if (gpiod_line_update(line) < 0)
		return -errno;
	return gpiod_line_direction(line) == GPIOD_LINE_DIRECTION_OUTPUT;
}

static int edge_fd(struct lines *base)
{
	return gpiod_line_event_get_fd(from_base(base)->bulk.lines[0]);
}

static int drain(struct lines *base)
{
	struct pollfd ready = { .fd = edge_fd(base), .events = POLLIN };
	struct gpiod_line_event events[16]; /* as many as the kernel queues */

	if (poll(&ready, 1, 0) <= 0)
		return 0;
	if (gpiod_line_event_read_fd_multiple(ready.fd, events, ARRAY_SIZE(events)) < 0)
		return -errno;
	return 1;
}

static void release(struct lines *base)
{
	struct gpio_lines *lines = from_base(base);

	if (lines->chip)
		gpiod_chip_close(lines->chip);
	free(lines);
}

static const struct lines_ops ops = {
	.set = set,
	.get = get,
	.turn = turn,
	.is_output = is_output,
	.edge_fd = edge_fd,
	.drain = drain,
	.release = release,
};

static int request_type(enum lines_mode mode, bool inverted)
{
	if (mode == LINES_OUTPUT)
		return GPIOD_LINE_REQUEST_DIRECTION_OUTPUT;
	if (mode == LINES_AS_IS)
		return GPIOD_LINE_REQUEST_DIRECTION_AS_IS;
	if (mode == LINES_PARKED)
		return GPIOD_LINE_REQUEST_DIRECTION_INPUT;
	return inverted ? GPIOD_LINE_REQUEST_EVENT_RISING_EDGE :
			  GPIOD_LINE_REQUEST_EVENT_FALLING_EDGE;
}

/* One bias serves a whole request. Without partial sets, a line that wants one is alone in it. */
static int bias_flags(const struct gpio_pins *pins)
{
	if (pins->pulled_up)
		return GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
	return pins->pulled_down ? GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN : 0;
}

static int claim(struct gpio_lines *lines, const char *path, const struct gpio_pins *pins,
		 const struct lines_request *request)
{
	struct gpiod_line_request_config config = {
		.consumer = GPIO_CONSUMER,
		.request_type = request_type(request->mode, lines->inverted),
		.flags = bias_flags(pins),
	};
	int values[LINES_MAX];

	lines->chip = gpiod_chip_open(path);
	if (!lines->chip)
		return -errno;
	for (unsigned int i = 0; i < request->count; i++) {
		struct gpiod_line *line = gpiod_chip_get_line(lines->chip, pins->offsets[i]);

		if (!line)
			return -errno;
		gpiod_line_bulk_add(&lines->bulk, line);
	}
	unpack(lines, request->levels, values);
	return gpiod_line_request_bulk(&lines->bulk, &config, values) < 0 ? -errno : 0;
}

int gpiolib_request(const char *path, const struct gpio_pins *pins,
		    const struct lines_request *request, struct lines **out)
{
	struct gpio_lines *lines = calloc(1, sizeof(*lines));
	int result;

	if (!lines)
		return -ENOMEM;
	lines->base.ops = &ops;
	lines->inverted = pins->inverted;
	lines->first_levels = request->levels;
	result = claim(lines, path, pins, request);
	if (result < 0) {
		release(&lines->base);
		return result;
	}
	*out = &lines->base;
	return 0;
}

static int read_lines(struct gpiod_chip *handle, struct gpio_chip_info *chip)
{
	chip->lines = calloc(chip->line_count + 1, sizeof(*chip->lines));
	if (!chip->lines)
		return -ENOMEM;
	for (unsigned int offset = 0; offset < chip->line_count; offset++) {
		struct gpiod_line *line = gpiod_chip_get_line(handle, offset);
		struct gpio_line_info *info = &chip->lines[offset];

		if (!line)
			return -errno;
		gpiolib_copy_name(info->name, gpiod_line_name(line));
		gpiolib_copy_name(info->consumer, gpiod_line_consumer(line));
		info->used = gpiod_line_is_used(line);
	}
	return 0;
}

int gpiolib_read_chip(struct gpio_chip_info *chip)
{
	struct gpiod_chip *handle = gpiod_chip_open(chip->path);
	int result;

	if (!handle)
		return -errno;
	string_copy(chip->name, sizeof(chip->name), gpiod_chip_name(handle));
	string_copy(chip->label, sizeof(chip->label), gpiod_chip_label(handle));
	chip->line_count = gpiod_chip_num_lines(handle);
	result = read_lines(handle, chip);
	gpiod_chip_close(handle);
	return result;
}
