/* SPDX-License-Identifier: MIT */
/* What the formats of `panelctl timing` share. */
#pragma once

#include "panelctl/panelctl.h"

struct subject {
	const struct module *module;
	const struct board *board;
	struct timing timing;
	unsigned int width_mm, height_mm; /* 0 if not known */
};

/* timing-dts.c */

/* Calls @print for each of the device tree's panel-timing properties. */
void each_timing_property(const struct timing *timing, struct report *report,
			  void (*print)(struct report *report, const char *name, int64_t value));
/* Prints the panel's supply and the panel, with two places for more lines, as the root's children.
 */
void print_panel_nodes(const struct subject *subject, const char *properties, const char *endpoint);
void print_dts(const struct subject *subject);

/* timing-overlay.c. Prints the overlay for the board that --board names. */
int print_overlay(struct cli *cli, const struct subject *subject);
