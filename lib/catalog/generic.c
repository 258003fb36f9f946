// SPDX-License-Identifier: MIT
/* The power steps of modules with no table of their own. The waits are our own margin. */
#include "catalog/tables.h"

// clang-format off
const struct power_step controller_power_on[] = {
	RAIL(VDD, 10), STEP(VIDEO, 50), STEP(BACKLIGHT, 0), STEP(END, 0),
};

/* Glass that has just got its signal shows white or noise for some frames. */
static const struct power_step glass_on[] = {
	RAIL(VDD, 10), STEP(VIDEO, 200), STEP(BACKLIGHT, 0), STEP(END, 0),
};

const struct power_step plain_power_off[] = {
	STEP(BACKLIGHT, 0), STEP(VIDEO, 0), RAIL(VDD, 0), STEP(END, 0),
};
// clang-format on

const struct module table_with_controller = { .power_on = controller_power_on,
					      .power_off = plain_power_off };
const struct module table_bare_glass = { .power_on = glass_on, .power_off = plain_power_off };
