// SPDX-License-Identifier: MIT
#include "display/fast-path.h"

#include <stdio.h>
#include <string.h>

#include "display/dcs-picture.h"

#define PATTERN_PIXELS 320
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

union row {
	uint16_t narrow[PATTERN_PIXELS];
	uint32_t wide[PATTERN_PIXELS];
};

static int try_row(struct dcs *dcs, uint16_t y, uint16_t width, bool *garbled)
{
	const size_t pixel_size = dcs_pixel_size(dcs->format);
	union row sent, found;
	int result;

	for (uint16_t x = 0; x < width; x++) {
		uint32_t pixel = pattern_pixel(dcs->format, (uint32_t)y * width + x);

		if (dcs->format == WIRE_565)
			sent.narrow[x] = (uint16_t)pixel;
		else
			sent.wide[x] = pixel | 0xff000000;
	}
	result = dcs_write_row(dcs, y, &sent, width);
	if (result < 0)
		return result;
	for (uint16_t x = 0; x < width && !*garbled; x += DCS_CAREFUL_READ) {
		uint16_t count = (uint16_t)MIN(DCS_CAREFUL_READ, width - x);

		result = dcs_read_row(dcs, x, y, &found, count);
		if (result < 0)
			return result;
		*garbled =
			memcmp(&found, (uint8_t *)&sent + x * pixel_size, count * pixel_size) != 0;
	}
	return 0;
}

static int try_pattern(struct dcs *dcs, struct size glass, bool *garbled)
{
	int width = MIN(glass.width, PATTERN_PIXELS);

	for (int y = 0; y * width < PATTERN_PIXELS && y < glass.height && !*garbled; y++) {
		int result = try_row(dcs, (uint16_t)y, (uint16_t)width, garbled);

		if (result < 0)
			return result;
	}
	return 0;
}

int fast_path_try(const struct fast_path *path, bool *garbled)
{
	struct display_memo *memo = path->context->memo;
	struct log why = { 0 };
	int result;

	*garbled = false;
	if (bus8080_map(path->bus, &why) < 0)
		return 0;
	result = try_pattern(path->dcs, path->context->setup->layout.size, garbled);
	memo->mapped_trial = result < 0 || *garbled ? TRIAL_FAILED : TRIAL_PASSED;
	memo->mapped_trial_pulse_ns = path->bus->config.pulse_ns;
	follow_trial(path);
	return result;
}
