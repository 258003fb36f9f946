/* SPDX-License-Identifier: MIT */
/* The SSD1963's start-up parameters, worked out from a module's timing and the board. */
#pragma once

#include "bus/bus8080.h"
#include "catalog/module.h"
#include "display/dcs.h"

struct display_setup;

/* The parameters of the commands that we compute. */
struct ssd1963_registers {
	uint8_t pll_ratio[3];
	uint8_t pixel_clock[3];
	uint8_t lcd_mode[7];
	uint8_t horizontal[8];
	uint8_t vertical[7];
	uint8_t address_mode;
	uint8_t format;
};

struct ssd1963_setup {
	struct bus8080_config bus;
	enum gpio_path gpio;
	enum sync_mode sync;
	enum wire_format wire_format;
	bool may_scroll;
	uint32_t pll_hz;
	uint32_t clock_limit_hz; /* of the glass */
	uint8_t backlight_prescale;
	struct ssd1963_registers registers;
	struct start_up module_list, board_list; /* sent after those, in this order */
};

/* The `configure` of its display_type. */
int ssd1963_configure(struct log *log, const struct board *board, const struct module *module,
		      struct display_setup *setup);
/* The parameter of command F0. */
uint8_t ssd1963_format_code(enum wire_format format);
