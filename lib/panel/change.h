/* SPDX-License-Identifier: MIT */
/* What a request asks for, and what is wanted once it is granted. Nothing here touches a panel. */
#pragma once

#include "panel/backlight.h"
#include "panel/state.h"
#include "picture/image.h"

enum power_change { KEEP_POWER, TURN_ON, TURN_OFF };

enum light_change {
	KEEP_LIGHT,
	REFRESH_LIGHT, /* what is wanted stays, but the light may no longer be that */
	RESTORE_LIGHT, /* to the last level above zero */
	SET_LIGHT,
};

/* All zero asks only that the hardware be as it is wanted already. */
struct change {
	enum power_change power;
	bool restart; /* reset the hardware, whatever is known of it */
	bool needs_output; /* an RGB port is to run, even with nothing to draw */
	bool verify; /* ask the chips whether they are still set up, however lately that was done */
	bool routine; /* nobody is waiting for it: it is the server's own check */

	enum light_change light;
	int percent; /* for SET_LIGHT */
	int fade_steps; /* above 1, the light goes only the first of this many steps */

	bool forget_settings;
	const struct register_set *settings; /* one for each bank, or NULL */

	bool clear_picture;
	const struct image *image; /* or NULL */
	int rotate; /* of the image */
	const struct recess *recess; /* may be taken while the image goes to a panel that is up */
};

struct wanted wanted_after(const struct config *config, const struct wanted *before,
			   const struct change *change);
struct light_wanted light_after(struct light_wanted before, const struct change *change);
/* The bits that a bank is to have: the board file's, under those that were chosen since. */
struct register_set wanted_registers(const struct config *config, const struct wanted *wanted,
				     enum bank bank);
/* Whether the change makes the module reset itself, and so forget every setting. */
bool change_resets_module(const struct config *config, const struct change *change);
/* Whether it concerns nothing but the backlight. */
bool change_is_for_light(const struct change *change);
