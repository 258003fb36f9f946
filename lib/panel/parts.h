/* SPDX-License-Identifier: MIT */
/* The hardware of a panel that goes with its picture, claimed and let go together. */
#pragma once

#include "chip/rgb-panel.h"
#include "panel/config.h"
#include "panel/rails.h"
#include "panel/state.h"

struct parts {
	struct log *log;
	const struct config *config;
	struct rundir dir;
	struct port *port; /* NULL until it is needed */

	bool connected;
	bool borrows_port; /* the RGB port is in use, though the board file has no [video] */
	struct display *display; /* NULL if none is wired */
	struct rgb_panel module;
	struct rails rails;

	/* While disconnected: a line under a meter, and CS held high meanwhile. */
	struct lines *toggled, *toggle_guard;
};

void parts_init(struct parts *parts, struct log *log, const struct config *config);
void parts_finish(struct parts *parts);
/* Opens `dir` and `port`, if that is not done. It claims nothing. */
int parts_open_port(struct parts *parts);

/* Claims the lines, but sends nothing. parts_disconnect() is due either way. */
int parts_connect(struct parts *parts, struct frame *frame, struct known *known);
void parts_disconnect(struct parts *parts);
/* Gives RGB glass a display even if its port is left to other programs, until it is returned. */
int parts_borrow_port(struct parts *parts, struct frame *frame, struct known *known);
void parts_return_port(struct parts *parts);
/* Drives a rail that would move. No logic line is high while VDD is down. */
int parts_set_rail(struct parts *parts, enum rail rail, bool up);
/* Due once VDD has risen and settled. */
int parts_raise_logic(struct parts *parts);
/* For parts that are disconnected: finds a reset line that has fallen, if there is one. */
bool parts_find_fallen_reset(struct parts *parts, enum role *found);
/* NULL for a chip that is not connected. */
struct register_file *parts_registers(struct parts *parts, enum bank bank);
/* Drives one line of parts that are disconnected, until they are disconnected again. */
int parts_toggle(struct parts *parts, enum role role, bool level);
