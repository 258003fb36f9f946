/* SPDX-License-Identifier: MIT */
/* The SSD1963's start-up parameters, worked out from a module's timing and the board. */
#pragma once

#include "base/board.h"
#include "catalog/module.h"

/* The values of command F0. */
enum ssd1963_format { SSD1963_8_BIT = 0, SSD1963_PACKED = 2, SSD1963_565 = 3 };

struct ssd1963_setup {
	uint32_t pll_hz;
	uint8_t pll_ratio[3], pixel_clock[3], lcd_mode[7], horizontal[8], vertical[7];
	uint8_t format; /* enum ssd1963_format */
};

int ssd1963_compute_setup(struct log *log, const struct board *board, const struct module *module,
			  const struct timing *timing, struct ssd1963_setup *setup);
/* The prescaler that comes nearest to a PWM frequency. */
uint8_t ssd1963_pwm_prescale(const struct ssd1963_setup *setup, int32_t hertz);
