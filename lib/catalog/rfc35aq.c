// SPDX-License-Identifier: MIT
/*
 * Raystar RFC35AQ-EIW-DBC, specification version C.
 *
 * The offsets and sync widths are those of Raystar's sample code. Its clock scans at 108 Hz or
 * more, so the default is the 6.4 MHz of like glass, and Raystar's is `preset = maker`. The
 * limits of this glass are not published.
 */
#include "catalog/catalog.h"

// clang-format off
static const struct panel35_timing maker_timing = {
	.clock_hz = 11666775, .h = { 21, 21, 47 }, .v = { 5, 5, 13 }, .de_high = 1,
};

static const struct panel35_step power_on[] = {
	{ PANEL35_STEP_RAIL, 10, PANEL35_VDD },
	{ PANEL35_STEP_VIDEO, .wait_ms = 50 },
	{ PANEL35_STEP_BACKLIGHT },
	{ PANEL35_STEP_END },
};

static const struct panel35_step power_off[] = {
	{ PANEL35_STEP_BACKLIGHT },
	{ PANEL35_STEP_VIDEO },
	{ PANEL35_STEP_RAIL, 0, PANEL35_VDD },
	{ PANEL35_STEP_END },
};

static const char pins[] =
	"GND VDD BL_E D/C WR RD DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 "
	"DB14 DB15 NC CTP_INT CS RST NC NC CTP_SCL CTP_SDA CTP_RST CTP_WAKE VLED- VLED- VLED+ VLED+";

const struct panel35_module catalog_rfc35aq = {
	.name = "rfc35aq",
	.title = "Raystar RFC35AQ-EIW-DBC",
	.source = "Raystar specification, version C",
	.printed_as = (const char *const[]){ "RFC35AQ-EIW-DBC", NULL },
	.width_um = 70080, .height_um = 52560,
	.has_ssd1963 = true,
	/* Bit 7 is not in revision 1.5 of Solomon's datasheet, but it is what Raystar ships. */
	.ssd1963_panel_type = 0x80,
	.timing = { .clock_hz = 6400000, .h = { 20, 21, 47 }, .v = { 4, 5, 13 }, .de_high = 1 },
	.maker_timing = &maker_timing,
	.timing_note = "the clock is that of like glass, as Raystar's own scans at over 100 Hz",
	.supplies = (const struct panel35_supply[]){
		{ "VDD", 3000, 3100, 3300 }, { "VLED+", 3300, 3300, 5000 }, { NULL },
	},
.power_on = power_on, .power_off = power_off,
	.pins = pins,
};
