/* SPDX-License-Identifier: MIT */
/*
 * Whether an 8080 bus goes through mapped registers. Nobody has measured their pulses, so
 * `gpio = auto` takes them only after a full-speed pattern has read back right.
 */
#pragma once

#include "bus/bus8080.h"
#include "display/dcs.h"
#include "display/display.h"

struct fast_path {
	struct bus8080 *bus;
	struct dcs *dcs; /* on that bus */
	enum gpio_path wish;
	const struct display_context *context;
};

/* For a bus that was just opened: goes by the board file, and by the last trial. */
void fast_path_choose(const struct fast_path *path);
/* Whether a trial is due after each start of the chip. The bus must be unmapped for that start. */
bool fast_path_needs_trial(const struct fast_path *path);
/*
 * Overwrites the first rows of a chip that runs. If @garbled, pulses were too short for the wires
 * and may have been taken for any command, so the chip must be started again.
 */
int fast_path_try(const struct fast_path *path, bool *garbled);
