/* SPDX-License-Identifier: MIT */
/* The `check_wires` and `diagnose` of an SSD1963. */
#pragma once

#include "display/display.h"

void ssd1963_check_wires(struct display *display, struct findings *findings,
			 struct side_effects *effects);
void ssd1963_diagnose(struct display *display, struct findings *findings,
		      struct side_effects *effects);
