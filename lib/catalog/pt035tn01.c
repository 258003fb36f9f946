// SPDX-License-Identifier: MIT
/*
 * Innolux PT035TN01 V.5, specification P035-01-TT-51, version 1.
 *
 * Its chip is not an NT39016, though the frame is the same. The specification names registers but
 * no bits; the flips and the reset pulse are from Ingenic's driver. R04 resets to 147, which does
 * not fit a line, so it is always written. The waits between rails are our own margin.
 */
#include "catalog/catalog.h"

#define SINGLE .evidence = EVIDENCE_SINGLE_SOURCE

// clang-format off
const struct choice catalog_novatek_formats[] = {
	{ "rgb24-sync", 0xcc }, { "rgb24-de", 0xcd }, { "rgb8-sync", 0xc8 }, { "rgb8-de", 0xc9 },
	{ "bt601", 0xc2 }, { "bt656", 0xc4 }, { NULL },
};

static const struct register_info registers[] = {
	{ 0x00, 0x03 }, { 0x01, 0x40 }, { 0x02, 0x11 }, { 0x03, 0xcc }, { 0x04, 0x93 },
	{ 0x05, 0x12 }, { 0x07, 0x03 }, { 0x08, 0x08 }, { 0x09, 0x40 }, { 0x0a, 0x88 },
	{ 0x0b, 0x88 }, { 0x0c, 0x20 }, { 0x0d, 0x20 },
};

static const struct field_info fields[] = {
	{ "hflip", "mirror left to right", 0x02, 0, 1, .inverted = true, SINGLE },
	{ "vflip", "mirror top to bottom", 0x02, 1, 1, SINGLE },
	{ "format", "input format", 0x03, 0, 8, .choices = catalog_novatek_formats,
	  .link = LINK_FORMAT },
	{ "ddly", "source delay: clocks from HSYNC to the first pixel", 0x04, 0, 8,
	  .range = { 24, 255 }, .link = LINK_H_OFFSET },
	{ "hdly", "gate delay: lines from VSYNC to the first line", 0x05, 0, 8, SINGLE,
	  .link = LINK_V_OFFSET },
	{ "contrast", "RGB contrast", 0x08, 0, 8 },
	{ "brightness", "RGB brightness", 0x09, 0, 8 },
	{ "system", "system control", 0x00, WHOLE },
	{ "timing_controller", "timing controller functions", 0x01, WHOLE },
	{ "operation", "operation control", 0x02, WHOLE },
	{ "input_format", "input data format", 0x03, WHOLE },
	{ "internal_function", "internal functions", 0x07, WHOLE },
	{ "hue_saturation", "hue and saturation", 0x0a, WHOLE },
	{ "sub_contrast", "red and blue sub-contrast", 0x0b, WHOLE },
	{ "r_sub_brightness", "red sub-brightness", 0x0c, WHOLE },
	{ "b_sub_brightness", "blue sub-brightness", 0x0d, WHOLE },
};

static const struct register_map map = REGISTER_MAP(registers, fields);

static const struct power_step power_on[] = {
	{ STEP_RAIL, 10, RAIL_VDD },
	{ STEP_RAIL, 0, RAIL_VGL },
	{ STEP_RAIL, 0, RAIL_AVDD },
	{ STEP_WAIT, .wait_ms = 10 },
	{ STEP_RAIL, 10, RAIL_VGH },
	{ STEP_VIDEO },
	{ STEP_RESET, .wait_ms = 10 },
	{ STEP_REGISTERS },
	{ STEP_WAIT, .wait_ms = 200 },
	{ STEP_BACKLIGHT },
	{ STEP_END },
};

static const struct power_step power_off[] = {
	{ STEP_BACKLIGHT },
	{ STEP_VIDEO },
	{ STEP_RAIL, 10, RAIL_VGH },
	{ STEP_RAIL, 0, RAIL_AVDD },
	{ STEP_RAIL, 0, RAIL_VGL },
	{ STEP_WAIT, .wait_ms = 10 },
	{ STEP_RAIL, 10, RAIL_VDD },
	{ STEP_END },
};

static const char pins[] =
	"GLED GLED VLED VLED GND X1 Y1 X2 Y2 GND NC NC POL RESET SPENA SPCK SPDA D00 D01 D02 "
	"D03 D04 D05 D06 D07 D08 D09 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 D20 D21 D22 "
	"D23 IHS IVS CLK AVDD AVDD VCC VCC NC VGL VGL NC VGH NC NC VCOM VCOM DEN GND GND";

const struct module catalog_pt035tn01 = {
	.name = "pt035tn01",
	.title = "Innolux PT035TN01 V.5",
	.source = "Innolux specification P035-01-TT-51, version 1",
	.printed_as = (const char *const[]){ "PT035TN01 V.5", "Innolux PT035TN01", NULL },
	.size = { 320, 240 }, .width_um = 70080, .height_um = 52560,
	.timing = { .clock_hz = 6400000, .h = { 18, 30, 40, 320 }, .v = { 10, 3, 10, 240 }, .de_high = 1 },
	.limits = { .clock_hz = { 0, 27000000 }, .line_ns = { 60000, 67000 },
		    .h_offset = { 24, 255 }, .v_offset = { 0, 255 } },
	.timing_note = "the maker gives only the line period and the 70-clock offset",
	.other_formats = "its clock (27 MHz; 24.54 MHz too for bt601)",
	.map = &map,
	.serial = { .known_frame = true, .max_hz = 3125000, .reset_low_ms = 150 },
	.supplies = (const struct supply[]){
		{ "VCC", 3000, 3300, 3600 }, { "AVDD", 0, 5000 }, { "VGH", 0, 15000 },
		{ "VGL", 0, -10000 }, { "VCOM AC", 0, 5000 }, { "VCOM DC", 0, 1400 }, { NULL },
	},
	.film = { .x_ohms = { 200 }, .y_ohms = { 160 }, .typical_x_ohms = 361, .bounce_ms = 10 },
	.power_on = power_on, .power_off = power_off,
	.pins = pins,
};
