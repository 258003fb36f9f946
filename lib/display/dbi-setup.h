/* SPDX-License-Identifier: MIT */
/* How a DBI controller is to be reached and set up, worked out from its module and the board. */
#pragma once

#include "bus/bus8080.h"
#include "bus/spi-bus.h"
#include "catalog/module.h"
#include "display/dcs.h"

struct display_setup;

enum dbi_address_mode {
	DBI_BGR = 0x08,
	DBI_EXCHANGE = 0x20,
	DBI_MIRROR_X = 0x40,
	DBI_MIRROR_Y = 0x80
};
enum dbi_pixel_format { DBI_16_BITS = 0x55, DBI_18_BITS = 0x66 };

struct dbi_setup {
	bool is_spi;
	struct spi_bus_config spi;
	struct bus8080_config parallel;
	enum gpio_path gpio;
	bool has_reset;
	bool can_read_status; /* pixels are never read */
	enum wire_format wire_format;
	bool may_scroll;
	struct dcs_margins margins;
	uint8_t address_mode;
	uint8_t pixel_format;
	struct start_up list; /* without the commands that are the driver's */
};

/* The `configure` of its display_type. */
int dbi_configure(struct log *log, const struct board *board, const struct module *module,
		  struct display_setup *display);
