/* SPDX-License-Identifier: MIT */
/* The hardware of a panel that goes with its picture, claimed and let go together. */
#pragma once

#include "chip/rgb-panel.h"
#include "panel/config.h"
#include "panel/rails.h"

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
int parts_connect(struct parts *parts, struct frame *frame, struct display_memo *memo,
		  bool announce);
void parts_disconnect(struct parts *parts);
/* Gives RGB glass a display even if its port is left to other programs, until it is returned. */
int parts_borrow_port(struct parts *parts, struct frame *frame, struct display_memo *memo);
void parts_return_port(struct parts *parts);
/* NULL for a chip that is not connected. */
struct register_file *parts_registers(struct parts *parts, enum bank bank);
/* Drives one line of parts that are disconnected, until they are disconnected again. */
int parts_toggle(struct parts *parts, enum role role, bool level);
