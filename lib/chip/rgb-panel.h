/* SPDX-License-Identifier: MIT */
/* The register file and reset pin of an RGB module with a 3-wire port. */
#pragma once

#include "bus/three-wire.h"
#include "catalog/module.h"
#include "chip/register-file.h"

/* What these point to must outlive the chip. */
struct rgb_panel_config {
	const char *model;
	const struct serial_info *about;
	const struct board_serial *wiring;
	const char *layout; /* for a module whose frame is not published; may be empty */
	bool powered, readable; /* at opening */
};

struct rgb_panel {
	struct register_file registers;
	struct rgb_panel_config config;
	struct three_wire bus;
	struct lines *reset; /* NULL if it is not wired */
};

/* rgb_panel_close() is due either way. */
int rgb_panel_open(struct rgb_panel *chip, struct port *port, struct rgb_panel_config config);
void rgb_panel_close(struct rgb_panel *chip);
/* Reading can be given up, and taken up again. The wiring must allow it too. */
void rgb_panel_set_readable(struct rgb_panel *chip, bool readable);
/* Due after its VDD has risen, and before it falls. */
int rgb_panel_power_up(struct rgb_panel *chip);
int rgb_panel_power_down(struct rgb_panel *chip);
int rgb_panel_reset(struct rgb_panel *chip);
