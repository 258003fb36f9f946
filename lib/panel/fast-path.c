// SPDX-License-Identifier: MIT
/*
 * Whether the 8080 bus goes through mapped registers. Nobody has measured their pulses, so
 * `gpio = auto` takes them only after a full-speed pattern has read back right.
 */
#include <stdio.h>

#include "panel/local.h"
#include "util/word.h"

static void note(struct local *local, const char *reason)
{
	struct panel_state *state = &local->state;
	const struct fast_bus *fast = local->ssd1963.bus.fast;

	word_copy(state->gpio, sizeof(state->gpio), fast ? "mapped" : "gpiod");
	state->gpio_reason[0] = '\0';
	word_append(state->gpio_reason, sizeof(state->gpio_reason), "%s%s%s",
		    fast ? fast->about : "", fast ? "; " : "", reason);
	log_info(local->log, "GPIO path %s: %s", state->gpio, state->gpio_reason);
}

static void judge_by_pattern(struct local *local)
{
	const struct panel_state *state = &local->state;
	bool tried = state->pattern != PATTERN_UNTRIED &&
		     state->pattern_pulse == local->config->board.bus.pulse_ns;

	if (tried && state->pattern == PATTERN_PASSED) {
		note(local, "a full-speed pattern read back right");
		return;
	}
	bus8080_unmap(&local->ssd1963.bus);
	if (!ssd1963_readable(&local->ssd1963))
		note(local,
		     "without RD a mapped bus cannot be checked; gpio = mapped would use it anyway");
	else if (tried)
		note(local,
		     "a full-speed pattern read back wrong; shorten the wires or raise pulse, then run `panelctl init`");
	else
		note(local, "mapped GPIO gets its trial at the next `panelctl init`");
}

int fast_path_choose(struct local *local)
{
	int32_t wish = local->config->board.bus.gpio;
	struct log why = { 0 };

	if (wish == GPIO_GPIOD) {
		note(local, "gpio = gpiod in the board file");
	} else if (bus8080_map(&local->ssd1963.bus, &why) < 0) {
		note(local, why.error);
		if (wish == GPIO_MAPPED && !local->config->simulated &&
		    local->state.phase != PHASE_UP)
			log_warning(local->log, "staying on libgpiod despite gpio = mapped: %s",
				    why.error);
	} else if (wish == GPIO_MAPPED) {
		note(local, "gpio = mapped in the board file");
	} else {
		judge_by_pattern(local);
	}
	return 0;
}

int fast_path_start_chip(struct local *local)
{
	struct ssd1963 *chip = &local->ssd1963;
	struct log why = { 0 };
	int result;

	if (local->config->board.bus.gpio != GPIO_AUTO || !ssd1963_readable(chip))
		return ssd1963_start(chip);
	bus8080_unmap(&chip->bus);
	result = ssd1963_start(chip);
	if (result < 0 || bus8080_map(&chip->bus, &why) < 0)
		return result;
	result = ssd1963_passes_pattern(chip);
	local->state.pattern = result > 0 ? PATTERN_PASSED : PATTERN_FAILED;
	local->state.pattern_pulse = local->config->board.bus.pulse_ns;
	judge_by_pattern(local);
	/* Pulses too short for the wires may have been taken for any command. */
	return result == 0 ? ssd1963_start(chip) : MIN(result, 0);
}
