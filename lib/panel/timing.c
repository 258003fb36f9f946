// SPDX-License-Identifier: MIT
/* The module's video timing, with the board file's overrides. */
#include <string.h>

#include "panel/config.h"

static void override(struct panel35_timing *timing, const struct panel35_timing *with)
{
	int32_t values[sizeof(*timing) / sizeof(int32_t)], given[ARRAY_SIZE(values)];

	memcpy(values, timing, sizeof(values));
	memcpy(given, with, sizeof(given));
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = board_or(given[i], values[i]);
	memcpy(timing, values, sizeof(values));
}

int timing_resolve(struct log *log, struct config *config)
{
	const struct panel35_module *module = config->module;
	const struct board *board = &config->board;

	config->timing = module->timing;
	if (board->preset == PRESET_MAKER) {
		if (!module->maker_timing)
			return board_fail(log, board, "timing.preset",
					  "the %s has only one timing; remove preset",
					  module->name);
		config->timing = *module->maker_timing;
	}
	override(&config->timing, &board->timing);
	return 0;
}
