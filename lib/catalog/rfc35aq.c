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
static const struct timing maker_timing = {
	.clock_hz = 11666775, .h = { 21, 21, 47, 320 }, .v = { 5, 5, 13, 240 }, .de_high = 1,
};

static const struct power_step power_on[] = {
	{ STEP_RAIL, 10, RAIL_VDD },
	{ STEP_VIDEO, .wait_ms = 50 },
	{ STEP_BACKLIGHT },
	{ STEP_END },
};

static const struct power_step power_off[] = {
	{ STEP_BACKLIGHT },
	{ STEP_VIDEO },
	{ STEP_RAIL, 0, RAIL_VDD },
	{ STEP_END },
};

static const char pins[] =
	"GND VDD BL_E D/C WR RD DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 "
	"DB14 DB15 NC CTP_INT CS RST NC NC CTP_SCL CTP_SDA CTP_RST CTP_WAKE VLED- VLED- VLED+ VLED+";

const struct module catalog_rfc35aq = {
	.name = "rfc35aq",
	.title = "Raystar RFC35AQ-EIW-DBC",
	.source = "Raystar specification, version C",
	.printed_as = (const char *const[]){ "RFC35AQ-EIW-DBC", NULL },
	.size = { 320, 240 }, .width_um = 70080, .height_um = 52560,
	.has_ssd1963 = true,
	/* Bit 7 is not in revision 1.5 of Solomon's datasheet, but it is what Raystar ships. */
	.ssd1963_panel_type = 0x80,
	.timing = { .clock_hz = 6400000, .h = { 20, 21, 47, 320 }, .v = { 4, 5, 13, 240 }, .de_high = 1 },
	.maker_timing = &maker_timing,
	.timing_note = "the clock is that of like glass, as Raystar's own scans at over 100 Hz",
	.supplies = (const struct supply[]){
		{ "VDD", 3000, 3100, 3300 }, { "VLED+", 3300, 3300, 5000 }, { NULL },
	},
.power_on = power_on, .power_off = power_off,
	.pins = pins,
};
