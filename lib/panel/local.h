/* SPDX-License-Identifier: MIT */
/* The panel as this process drives it. */
#pragma once

#include "panel/panel.h"

/* @log and @config must outlive it. */
int local_panel_new(struct log *log, const struct config *config, struct panel **out);

/* How many bytes reading @address gives; 0 if it is a command that can only be sent. */
size_t register_length(const struct config *config, uint8_t address, unsigned int flags);
/* The module's settings as they are wanted now. It claims nothing, and makes no file. */
struct register_set local_panel_peek_settings(const struct config *config);

/* Lets RGB glass with no [video] be drawn on for a while, through the system's DPI connector. */
int local_panel_borrow_port(struct panel *panel);
void local_panel_return_port(struct panel *panel);

/*
 * The panel's draw, for the server. In @recess, which may be NULL, the backlight may be set, read
 * or idled, and the status read. Nothing else may be called.
 */
int local_panel_draw(struct panel *panel, const struct image *image, const struct recess *recess);

/* The rest are for the server too. None of them changes what is wanted. */

/* Later calls take their pixels as turned by @rotate. */
void local_panel_turn(struct panel *panel, int rotate);
/* Asks the chips whether they are still set up, repairs what is not, and scrubs a few rows. */
int local_panel_check(struct panel *panel);
/* Dims the light while idle. A request for the power or the light also ends idling. */
int local_panel_set_idle(struct panel *panel, bool idle, int fade_steps);
/* Powers down, for a holder that is going away. The next holder brings the panel up again. */
int local_panel_leave(struct panel *panel);
