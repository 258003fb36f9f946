// SPDX-License-Identifier: MIT
/* libgpiod 2.x, which can set some lines of a request and give each its own direction. */
#include <gpiod.h>
#include <string.h>

#include "port/gpiolib.h"
#include "util/word.h"

#define EDGES_AT_ONCE 16

const bool gpiolib_partial_sets = true;
const char gpiolib_name[] = "libgpiod 2";

struct gpio_lines {
	struct lines base;
	struct gpiod_chip *chip;
	struct gpiod_line_request *request;
	struct gpiod_line_config *as_requested;
	struct gpiod_line_config *turned; /* with the turnable lines as inputs */
	struct gpiod_edge_event_buffer *edges;
	struct gpio_pins pins;
	unsigned int count;
};

static struct gpio_lines *from_base(struct lines *base)
{
	return container_of(base, struct gpio_lines, base);
}

static int set(struct lines *base, uint32_t changed, uint32_t levels)
{
	struct gpio_lines *lines = from_base(base);
	enum gpiod_line_value values[LINES_MAX];
	unsigned int offsets[LINES_MAX];
	size_t count = 0;

	levels ^= lines->pins.inverted;
	for (; changed; changed &= changed - 1, count++) {
		int i = __builtin_ctz(changed);

		offsets[count] = lines->pins.offsets[i];
		values[count] = (enum gpiod_line_value)(levels >> i & 1);
	}
	if (count > 0 &&
	    gpiod_line_request_set_values_subset(lines->request, count, offsets, values) < 0)
		return -errno;
	return 0;
}

static int get(struct lines *base, uint32_t *levels)
{
	struct gpio_lines *lines = from_base(base);
	enum gpiod_line_value values[LINES_MAX];

	if (gpiod_line_request_get_values(lines->request, values) < 0)
		return -errno;
	*levels = lines->pins.inverted;
	for (unsigned int i = 0; i < lines->count; i++)
		*levels ^= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return 0;
}

static int turn(struct lines *base, bool to_input)
{
	struct gpio_lines *lines = from_base(base);
	struct gpiod_line_config *config = to_input ? lines->turned : lines->as_requested;

	if (gpiod_line_request_reconfigure_lines(lines->request, config) < 0)
		return -errno;
	return 0;
}

static int is_output(struct lines *base)
{
	struct gpio_lines *lines = from_base(base);
	struct gpiod_line_info *info =
		gpiod_chip_get_line_info(lines->chip, lines->pins.offsets[0]);
	int result;

	if (!info)
		return -errno;
	result = gpiod_line_info_get_direction(info) == GPIOD_LINE_DIRECTION_OUTPUT;
	gpiod_line_info_free(info);
	return result;
}

static int edge_fd(struct lines *base)
{
	return gpiod_line_request_get_fd(from_base(base)->request);
}

static int drain(struct lines *base)
{
	struct gpio_lines *lines = from_base(base);

	if (gpiod_line_request_wait_edge_events(lines->request, 0) <= 0)
		return 0;
	if (gpiod_line_request_read_edge_events(lines->request, lines->edges, EDGES_AT_ONCE) < 0)
		return -errno;
	return 1;
}

static void release(struct lines *base)
{
	struct gpio_lines *lines = from_base(base);

	gpiod_line_request_release(lines->request);
	gpiod_line_config_free(lines->as_requested);
	gpiod_line_config_free(lines->turned);
	gpiod_edge_event_buffer_free(lines->edges);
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

static void choose_settings(struct gpiod_line_settings *settings, const struct gpio_lines *lines,
			    const struct lines_request *request, unsigned int index, bool turned)
{
	bool inverted = lines->pins.inverted & BIT(index);
	bool level = request->levels & BIT(index);

	gpiod_line_settings_reset(settings);
	if (lines->pins.pulled_up & BIT(index))
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
	if (lines->pins.pulled_down & BIT(index))
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_DOWN);
	if (request->mode == LINES_FALLING_EDGES) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
		gpiod_line_settings_set_edge_detection(
			settings, inverted ? GPIOD_LINE_EDGE_RISING : GPIOD_LINE_EDGE_FALLING);
	} else if (request->mode == LINES_PARKED || (turned && (request->turnable & BIT(index)))) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
	} else if (request->mode == LINES_OUTPUT) {
		gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
		gpiod_line_settings_set_output_value(settings, level != inverted ?
								       GPIOD_LINE_VALUE_ACTIVE :
								       GPIOD_LINE_VALUE_INACTIVE);
	}
}

static void free_settings(struct gpiod_line_settings **settings)
{
	gpiod_line_settings_free(*settings);
}

/* Returns NULL if memory ran out. */
static struct gpiod_line_config *new_config(const struct gpio_lines *lines,
					    const struct lines_request *request, bool turned)
{
	_cleanup_(free_settings) struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config;

	if (!settings)
		return NULL;
	config = gpiod_line_config_new();
	if (!config)
		return NULL;

	for (unsigned int i = 0; i < lines->count; i++) {
		choose_settings(settings, lines, request, i, turned);
		if (gpiod_line_config_add_line_settings(config, &lines->pins.offsets[i], 1,
							settings) < 0) {
			gpiod_line_config_free(config);
			return NULL;
		}
	}
	return config;
}

static int claim(struct gpio_lines *lines, const char *path, const struct lines_request *request)
{
	struct gpiod_request_config *config;
	int result;

	lines->as_requested = new_config(lines, request, false);
	lines->turned = new_config(lines, request, true);
	if (!lines->as_requested || !lines->turned)
		return -ENOMEM;
	if (request->mode == LINES_FALLING_EDGES) {
		lines->edges = gpiod_edge_event_buffer_new(EDGES_AT_ONCE);
		if (!lines->edges)
			return -ENOMEM;
	}
	lines->chip = gpiod_chip_open(path);
	if (!lines->chip)
		return -errno;
	config = gpiod_request_config_new();
	if (!config)
		return -ENOMEM;
	gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
	lines->request = gpiod_chip_request_lines(lines->chip, config, lines->as_requested);
	result = lines->request ? 0 : -errno;
	gpiod_request_config_free(config);
	return result;
}

int gpiolib_request(const char *path, const struct gpio_pins *pins,
		    const struct lines_request *request, struct lines **out)
{
	struct gpio_lines *lines = calloc(1, sizeof(*lines));
	int result;

	if (!lines)
		return -ENOMEM;
	lines->base.ops = &ops;
	lines->pins = *pins;
	lines->count = request->count;
	result = claim(lines, path, request);
	if (result < 0) {
		release(&lines->base);
		return result;
	}
	*out = &lines->base;
	return 0;
}

static int read_chip(struct gpiod_chip *handle, struct gpio_chip_info *chip)
{
	struct gpiod_chip_info *about = gpiod_chip_get_info(handle);

	if (!about)
		return -errno;
	string_copy(chip->name, sizeof(chip->name), gpiod_chip_info_get_name(about));
	string_copy(chip->label, sizeof(chip->label), gpiod_chip_info_get_label(about));
	chip->line_count = (unsigned int)gpiod_chip_info_get_num_lines(about);
	gpiod_chip_info_free(about);
	chip->lines = calloc(chip->line_count + 1, sizeof(*chip->lines));
	if (!chip->lines)
		return -ENOMEM;
	for (unsigned int offset = 0; offset < chip->line_count; offset++) {
		struct gpiod_line_info *line = gpiod_chip_get_line_info(handle, offset);
		struct gpio_line_info *info = &chip->lines[offset];

		if (!line)
			return -errno;
		gpiolib_copy_name(info->name, gpiod_line_info_get_name(line));
		gpiolib_copy_name(info->consumer, gpiod_line_info_get_consumer(line));
		info->used = gpiod_line_info_is_used(line);
		gpiod_line_info_free(line);
	}
	return 0;
}

int gpiolib_read_chip(struct gpio_chip_info *chip)
{
	struct gpiod_chip *handle = gpiod_chip_open(chip->path);
	int result;

	if (!handle)
		return -errno;
	result = read_chip(handle, chip);
	gpiod_chip_close(handle);
	return result;
}
