// SPDX-License-Identifier: MIT
/*
 * Innolux PT035TN01 V.5, specification P035-01-TT-51, version 1.
 *
 * Its chip is not an NT39016, though the frame is the same. The specification names registers but
 * no bits; the flips and the reset pulse are from Ingenic's driver. R04 resets to 147, which does
 * not fit a line, so it is always written. The waits between rails are our own margin.
 */
#include "catalog/tables.h"

// clang-format off
const struct choice novatek_formats[] = {
	FORMAT("rgb24-sync", 0xcc, PARALLEL_SYNC), FORMAT("rgb24-de", 0xcd, PARALLEL_DE),
	CHOICE("rgb8-sync", 0xc8), CHOICE("rgb8-de", 0xc9),
	CHOICE("bt601", 0xc2), CHOICE("bt656", 0xc4), { .name = NULL },
};

static const struct register_info registers[] = {
	{ REGISTER(0x00, 0x03) }, { REGISTER(0x01, 0x40) }, { REGISTER(0x02, 0x11) },
	{ REGISTER(0x03, 0xcc) }, { REGISTER(0x04, 0x93) }, { REGISTER(0x05, 0x12) },
	{ REGISTER(0x07, 0x03) }, { REGISTER(0x08, 0x08) }, { REGISTER(0x09, 0x40) },
	{ REGISTER(0x0a, 0x88) }, { REGISTER(0x0b, 0x88) }, { REGISTER(0x0c, 0x20) },
	{ REGISTER(0x0d, 0x20) },
};

static const struct field_info fields[] = {
	{ FIELD("hflip", "mirror left to right"), BITS(0x02, 0, 1), .inverted = true, SINGLE_SOURCE },
	{ FIELD("vflip", "mirror top to bottom"), BITS(0x02, 1, 1), SINGLE_SOURCE },
	{ FIELD("format", "input format"), BITS(0x03, 0, 8), .choices = novatek_formats,
	  .link = LINK_FORMAT },
	{ FIELD("ddly", "source delay: clocks from HSYNC to the first pixel"), BITS(0x04, 0, 8),
	  .range = { .min = 24, .max = 255 }, .link = LINK_H_OFFSET },
	{ FIELD("hdly", "gate delay: lines from VSYNC to the first line"), BITS(0x05, 0, 8), SINGLE_SOURCE,
	  .link = LINK_V_OFFSET },
	{ FIELD("contrast", "RGB contrast"), BITS(0x08, 0, 8) },
	{ FIELD("brightness", "RGB brightness"), BITS(0x09, 0, 8) },
	{ FIELD("system", "system control"), WHOLE(0x00) },
	{ FIELD("timing_controller", "timing controller functions"), WHOLE(0x01) },
	{ FIELD("operation", "operation control"), WHOLE(0x02) },
	{ FIELD("input_format", "input data format"), WHOLE(0x03) },
	{ FIELD("internal_function", "internal functions"), WHOLE(0x07) },
	{ FIELD("hue_saturation", "hue and saturation"), WHOLE(0x0a) },
	{ FIELD("sub_contrast", "red and blue sub-contrast"), WHOLE(0x0b) },
	{ FIELD("r_sub_brightness", "red sub-brightness"), WHOLE(0x0c) },
	{ FIELD("b_sub_brightness", "blue sub-brightness"), WHOLE(0x0d) },
};

static const struct register_map map = {
	.registers = registers, .register_count = ARRAY_SIZE(registers),
	.fields = fields, .field_count = ARRAY_SIZE(fields),
};

/* R04 and R05 reset to 147 clocks and 18 lines. A line is then 485 clocks, and still 63.6 us. */
static const struct timing reset_timing = {
	.clock_hz = 7630000,
	.h = { .front = 18, .sync = 30, .back = 117 },
	.v = { .front = 5, .sync = 3, .back = 15 },
	.de_high = true,
};

const struct power_step four_rail_power_on[] = {
	RAIL(VDD, 10),
	RAIL(VGL, 0),
	RAIL(AVDD, 0),
	STEP(WAIT, 10),
	RAIL(VGH, 10),
	STEP(VIDEO, 0),
	STEP(RESET, 10),
	STEP(REGISTERS, 0),
	STEP(WAIT, 200),
	STEP(BACKLIGHT, 0),
	STEP(END, 0),
};

const struct power_step four_rail_power_off[] = {
	STEP(BACKLIGHT, 0),
	STEP(VIDEO, 0),
	RAIL(VGH, 10),
	RAIL(AVDD, 0),
	RAIL(VGL, 0),
	STEP(WAIT, 10),
	RAIL(VDD, 10),
	STEP(END, 0),
};

static const char pins[] =
	"GLED GLED VLED VLED GND X1 Y1 X2 Y2 GND NC NC POL RESET SPENA SPCK SPDA D00 D01 D02 "
	"D03 D04 D05 D06 D07 D08 D09 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 D20 D21 D22 "
	"D23 IHS IVS CLK AVDD AVDD VCC VCC NC VGL VGL NC VGH NC NC VCOM VCOM DEN GND GND";

const struct module table_pt035tn01 = {
	PRINTED_AS("PT035TN01 V.5", "Innolux PT035TN01"),
	.limits = { .clock_hz = { .max = 27000000 }, .line_ns = { .min = 60000, .max = 67000 },
		    .h_offset = { .min = 24, .max = 255 }, .v_offset = { .max = 255 } },
	.other_formats = "its clock (27 MHz; 24.54 MHz too for bt601)",
	.reset_timing = &reset_timing,
	.map = &map,
	.serial = { .known_frame = true, .read_is_a_guess = true,
		    .max_hz = 3125000, .reset_low_ms = 150 },
	SUPPLIES(SUPPLY("VCC", 3000, 3300, 3600), SUPPLY("AVDD", 0, 5000, 0),
		 SUPPLY("VGH", 0, 15000, 0), SUPPLY("VGL", 0, -10000, 0),
		 SUPPLY("VCOM AC", 0, 5000, 0), SUPPLY("VCOM DC", 0, 1400, 0)),
	.film = { .x_ohms = { .min = 200 }, .y_ohms = { .min = 160 },
		  .typical_x_ohms = 361, .bounce_ms = 10 },
	.power_on = four_rail_power_on, .power_off = four_rail_power_off,
	.pins = pins,
};
