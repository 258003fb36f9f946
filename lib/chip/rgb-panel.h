/* SPDX-License-Identifier: MIT */
/* The register file and reset pin of an RGB module with a 3-wire port. */
#pragma once

#include "bus/three-wire.h"
#include "catalog/module.h"
#include "chip/register-file.h"

struct rgb_panel {
	struct register_file registers;
	struct three_wire bus;
	struct port *port;
	struct lines *reset;
	const struct module *module;
	const char *layout; /* for a module whose frame is not published; may be empty */
};

/* @layout must outlive the chip. */
int rgb_panel_open(struct rgb_panel *chip, struct port *port, const struct module *module,
		   const char *layout);
void rgb_panel_close(struct rgb_panel *chip);
/* Returns 1 if it was reset, or 0 if RESET is not wired. */
int rgb_panel_reset(struct rgb_panel *chip);
