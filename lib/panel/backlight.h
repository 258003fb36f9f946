/* SPDX-License-Identifier: MIT */
/*
 * The backlight. It has its own claim, taken for one change at a time, so that a script can dim a
 * panel that an application draws on. Only a line that would not keep its level stays claimed.
 */
#pragma once

#include "panel/record.h"

/* All zero is on, at full. */
struct light_wanted {
	bool off;
	uint8_t dimmed_by; /* percent below full */
};

struct light_known {
	uint64_t hardware_id; /* of the board that the rest is about */
	uint16_t level; /* up to LIGHT_FULL */
	bool is_idling; /* that level was set while the panel idled */
	bool line_drops; /* a released line stops being an output */
	bool lit_when_dropped;
};

struct light_state {
	struct light_wanted wanted;
	bool panel_is_off; /* a copy, for those who do not claim the picture */
	struct light_known known;
};

struct backlight {
	struct record record;
	struct light_state state;
	struct port *port;
	struct lines *line;
	struct dimmer *dimmer;
};

void backlight_init(struct backlight *backlight, const struct rundir *dir,
		    const struct config *config);
/* Lets go of everything, and stores nothing. It can be claimed again. */
void backlight_close(struct backlight *backlight);

/* These two need no claim. The first gives percent. */
int backlight_peek_level(struct backlight *backlight);
bool backlight_was_left_idling(struct backlight *backlight);
/* Claims it and loads `state`. backlight_release() is due if this succeeds. */
int backlight_claim(struct backlight *backlight, struct port *port);
/* @display is for a light on the controller's PWM pin, and NULL while that cannot be reached. */
int backlight_drive(struct backlight *backlight, int level, struct display *display);
/* Stores `state`, and lets go of as much as it can. */
int backlight_release(struct backlight *backlight);
