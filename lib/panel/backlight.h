/* SPDX-License-Identifier: MIT */
/*
 * The backlight. It is claimed for one change at a time, so that a script can dim a panel that an
 * application draws on. Only a line that would not keep its level stays claimed.
 */
#pragma once

#include "chip/ssd1963.h"
#include "panel/record.h"

struct backlight_state {
	uint8_t dimmed_by; /* percent below full, so that fresh state means full */
	uint8_t switched_off; /* by the user */
	uint8_t panel_off;
	uint8_t level; /* in effect */
	uint8_t line_drops,
		dropped_lit; /* a released line stops being an output; and its level then */
};

struct backlight {
	struct record record;
	struct backlight_state state;
	struct port *port;
	struct ssd1963 *ssd1963; /* for its PWM; NULL unless the chip is open */
	struct lines *line;
	struct dimmer *dimmer;
};

/* Claims it and loads `state`. backlight_end() is due if this succeeds. */
int backlight_begin(struct backlight *backlight, struct port *port);
/* Lights it at the level that `state` asks for, or darkens it whatever that is. */
int backlight_drive(struct backlight *backlight, bool lit);
/* Stores `state`, and lets go of as much as it can. */
int backlight_end(struct backlight *backlight);
void backlight_close(struct backlight *backlight);
