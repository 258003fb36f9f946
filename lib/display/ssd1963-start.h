/* SPDX-License-Identifier: MIT */
/* Brings an SSD1963 up, and asks whether it still is. */
#pragma once

#include "display/ssd1963.h"

#define SSD1963_RESET_LOW_MS 50
#define SSD1963_RESET_WAIT_MS 100

/* These are those of struct display_ops. */
int ssd1963_start(struct display *display);
int ssd1963_resume(struct display *display);
int ssd1963_check(struct display *display, bool *intact);

/* Asks the chip whether its PLL has our ratio: 1, 0 or an error. */
int ssd1963_ratio_is_set(struct ssd1963 *chip);
