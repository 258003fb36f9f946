/* SPDX-License-Identifier: MIT */
/*
 * Only the ST7789V's datasheet was at hand. The rest is what Linux's drivers and TFT_eSPI agree
 * on. Their address modes for a picture that lies down, 28 and 60, are 48 and 00 upright.
 */
#include "display/dbi.h"

#define TYPE(name, title, long_side, short_side)                                                 \
	{                                                                                        \
		.model = (name), .chip = (title), .summary = title " on SPI or an 8080 bus",     \
		.size_max = { .width = (long_side), .height = (short_side) },                    \
		.takes_offset = true, .settings = &dbi_settings_map, .configure = dbi_configure, \
		.open = dbi_open, .check_command = dbi_check_command,                            \
		.check_query = dbi_check_query, .reply_length = dbi_reply_length,                \
	}

const struct dbi_chip dbi_chips[DBI_CHIP_COUNT] = {
	{ .type = TYPE("ili9341", "ILI9341", 320, 240), .address_mode = DBI_MIRROR_X | DBI_BGR },
	{ .type = TYPE("st7789", "ST7789", 320, 240) },
	{ .type = TYPE("hx8357d", "HX8357D", 480, 320) },
	{ .type = TYPE("st7796", "ST7796", 480, 320), .address_mode = DBI_MIRROR_X | DBI_BGR },
	{ .type = TYPE("ili9486", "ILI9486", 480, 320),
	  .address_mode = DBI_MIRROR_X | DBI_BGR,
	  .spi_needs_18_bits = true },
	{ .type = TYPE("ili9488", "ILI9488", 480, 320),
	  .address_mode = DBI_MIRROR_X | DBI_BGR,
	  .spi_needs_18_bits = true },
};
