// SPDX-License-Identifier: MIT
#include "display/fast-path.h"

#include <stdio.h>
#include <string.h>

#include "port/clock.h"

#define WARM_UP (100 * MILLISECOND)
#define SAMPLED_ROWS 16
#define SWITCHING_PIXELS 32
#define WALKING_PIXELS 24
#define GOLDEN_RATIO 2654435761u

static void note(const struct fast_path *path, const char *reason)
{
	struct display_memo *memo = path->context->memo;
	const struct fast_bus *fast = path->bus->fast;

	snprintf(memo->gpio, sizeof(memo->gpio), "%s", fast ? "mapped" : "gpiod");
	if (fast)
		snprintf(memo->gpio_reason, sizeof(memo->gpio_reason), "%s; %.90s", fast->about,
			 reason);
	else
		snprintf(memo->gpio_reason, sizeof(memo->gpio_reason), "%.159s", reason);
	log_info(path->context->port->log, "GPIO path %s: %s", memo->gpio, memo->gpio_reason);
}

/* For a bus that is mapped: keeps it so only if the trial has passed. */
static void follow_trial(const struct fast_path *path)
{
	const struct display_memo *memo = path->context->memo;
	enum trial trial = memo->mapped_trial;

	if (memo->mapped_trial_pulse_ns != path->bus->config.pulse_ns)
		trial = TRIAL_UNTRIED;
	if (trial == TRIAL_PASSED) {
		note(path, "a full-speed pattern read back right");
		return;
	}
	bus8080_unmap(path->bus);
	if (!path->bus->base.can_read)
		note(path,
		     "without RD a mapped bus cannot be checked; gpio = mapped would use it anyway");
	else if (!path->context->setup->can_read)
		note(path,
		     "this chip's pixels are not read, so a mapped bus cannot be checked; gpio = mapped would use it anyway");
	else if (trial == TRIAL_FAILED)
		note(path,
		     "a full-speed pattern read back wrong; shorten the wires or raise pulse, then run `panelctl init`");
	else
		note(path, "mapped GPIO gets its trial at the next `panelctl init`");
}

void fast_path_choose(const struct fast_path *path)
{
	const struct display_context *context = path->context;
	struct log why = { 0 };

	if (path->wish == GPIO_GPIOD) {
		note(path, "gpio = gpiod in the board file");
	} else if (bus8080_map(path->bus, &why) < 0) {
		note(path, why.error);
		if (path->wish == GPIO_MAPPED && context->announce && !context->simulated)
			log_warning(context->port->log,
				    "staying on libgpiod despite gpio = mapped: %s", why.error);
	} else if (path->wish == GPIO_MAPPED) {
		note(path, "gpio = mapped in the board file");
	} else {
		follow_trial(path);
	}
}

bool fast_path_needs_trial(const struct fast_path *path)
{
	return path->wish == GPIO_AUTO && path->bus->base.can_read;
}

/* Every line switching at once, then a walking one, then noise. */
static uint32_t pattern_pixel(enum wire_format format, uint32_t index)
{
	if (index < SWITCHING_PIXELS && format == WIRE_565)
		return index % 2 ? 0xffff : 0x0000;
	if (index < SWITCHING_PIXELS)
		return index % 2 ? 0x00ff00 : 0xff00ff;
	if (index < SWITCHING_PIXELS + WALKING_PIXELS)
		return BIT(index - SWITCHING_PIXELS);
	return index * GOLDEN_RATIO;
}

/* A whole frame. Each row starts one pixel further into the same run of pixels. */
struct pattern {
	struct size size;
	uint8_t *pixels;
	const uint8_t **rows;
};

static void free_pattern(struct pattern *pattern)
{
	free(pattern->pixels);
	free((void *)pattern->rows);
}

static int make_pattern(struct pattern *pattern, enum wire_format format)
{
	const size_t pixel_size = dcs_pixel_size(format);
	const size_t height = (size_t)pattern->size.height;
	const size_t count = (size_t)pattern->size.width + height;

	pattern->pixels = calloc(count, pixel_size);
	pattern->rows = (const uint8_t **)calloc(height, sizeof(*pattern->rows));
	if (!pattern->pixels || !pattern->rows)
		return -ENOMEM;
	for (size_t i = 0; i < count; i++) {
		uint32_t wide = pattern_pixel(format, (uint32_t)i) | 0xff000000;
		uint16_t narrow = (uint16_t)wide;

		if (format == WIRE_565)
			memcpy(pattern->pixels + i * pixel_size, &narrow, pixel_size);
		else
			memcpy(pattern->pixels + i * pixel_size, &wide, pixel_size);
	}
	for (size_t y = 0; y < height; y++)
		pattern->rows[y] = pattern->pixels + y * pixel_size;
	return 0;
}

/* A processor that has just slept runs slowly, and would give longer pulses than a video gets. */
static void warm_up(void)
{
	const uint64_t end = clock_now() + WARM_UP;

	while (clock_now() < end)
		continue;
}

static int send_pattern(struct dcs *dcs, const struct pattern *pattern)
{
	const struct dcs_window whole = { .right = (uint16_t)(pattern->size.width - 1),
					  .bottom = (uint16_t)(pattern->size.height - 1) };
	int result = dcs_select(dcs, true);

	if (result < 0)
		return result;
	result = dcs_write_pixels(dcs, whole, pattern->rows, (uint32_t)size_area(pattern->size));
	if (result < 0)
		return result;
	return dcs_select(dcs, false);
}

/* The first row has the hard cases. One lost strobe shifts all after it, so row ends show that. */
static int check_pattern(struct dcs *dcs, const struct pattern *pattern, bool *garbled)
{
	const int width = pattern->size.width;
	const int row_end = MAX(width - DCS_CAREFUL_READ, 0);
	bool matches = true;
	int result = dcs_compare_row(dcs, 0, width, 0, pattern->rows[0], &matches);

	for (int y = pattern->size.height - 1; y > 0 && result == 0; y -= SAMPLED_ROWS)
		result = dcs_compare_row(dcs, row_end, width, y, pattern->rows[y], &matches);
	*garbled = !matches;
	return result;
}

static int run_trial(const struct fast_path *path, struct pattern *pattern, bool *garbled)
{
	int result;

	if (make_pattern(pattern, path->dcs->format) < 0)
		return fail_memory(path->context->port->log);
	if (!path->context->simulated)
		warm_up();
	result = send_pattern(path->dcs, pattern);
	if (result < 0)
		return result;
	return check_pattern(path->dcs, pattern, garbled);
}

int fast_path_try(const struct fast_path *path, bool *garbled)
{
	struct display_memo *memo = path->context->memo;
	struct pattern pattern = { .size = path->context->setup->layout.size };
	struct log why = { 0 };
	int result;

	*garbled = false;
	if (bus8080_map(path->bus, &why) < 0)
		return 0;
	result = run_trial(path, &pattern, garbled);
	free_pattern(&pattern);
	memo->mapped_trial = result < 0 || *garbled ? TRIAL_FAILED : TRIAL_PASSED;
	memo->mapped_trial_pulse_ns = path->bus->config.pulse_ns;
	follow_trial(path);
	return result;
}
