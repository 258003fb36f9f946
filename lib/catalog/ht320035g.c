// SPDX-License-Identifier: MIT
/*
 * HTdisplay HT320035G, specification revision A, with a Novatek NT39016.
 *
 * The specification gives the frame and DDLY, but no register table. Names and usual values are
 * those on which Linux's panel-novatek-nt39016 and vendor firmware agree. R06 is reserved, and R1E
 * can burn the VCOM trim. It does not say which edges its power-up times join, so the order below
 * is a cautious one that meets them all.
 */
#include "catalog/tables.h"

// clang-format off
#define USUAL(at, value) { REGISTER(at, value), .reset_unproven = true }
#define VCOM .guard = "a wrong VCOM puts DC on the liquid crystal"
#define GAMMA .guard = "gamma is trimmed to the glass"

static const struct register_info registers[] = {
	{ REGISTER(0x00, 0x07), .reserved = 0x01, .reset_unproven = true },
	USUAL(0x01, 0x00), USUAL(0x02, 0x03), USUAL(0x03, 0xcc), { REGISTER(0x04, 0x46) },
	USUAL(0x05, 0x0d), USUAL(0x07, 0x00), USUAL(0x08, 0x08), USUAL(0x09, 0x40), USUAL(0x0a, 0x88),
	USUAL(0x0b, 0x88), USUAL(0x0c, 0x20), USUAL(0x0d, 0x20), USUAL(0x0e, 0x68),
	USUAL(0x0f, 0xa4), USUAL(0x10, 0x04), USUAL(0x11, 0x24), USUAL(0x12, 0x24),
	USUAL(0x20, 0x00),
};

static const struct field_info fields[] = {
	{ FIELD("standby", "blank the panel and save power"), BITS(0x00, 1, 1), .inverted = true,
	  .link = LINK_STANDBY },
	{ FIELD("hflip", "mirror left to right"), BITS(0x02, 0, 1), .inverted = true, SINGLE_SOURCE },
	{ FIELD("vflip", "mirror top to bottom"), BITS(0x02, 1, 1), .inverted = true, SINGLE_SOURCE },
	{ FIELD("format", "input format"), BITS(0x03, 0, 8), .choices = novatek_formats, SINGLE_SOURCE,
	  .link = LINK_FORMAT },
	{ FIELD("ddly", "clocks from HSYNC to the first pixel"), BITS(0x04, 0, 8),
	  .range = { .min = 40, .max = 255 }, .link = LINK_H_OFFSET },
	{ FIELD("hdly", "lines from VSYNC to the first line"), BITS(0x05, 0, 8), SINGLE_SOURCE,
	  .link = LINK_V_OFFSET },
	{ FIELD("contrast", "RGB contrast"), BITS(0x08, 0, 5), SINGLE_SOURCE },
	{ FIELD("brightness", "RGB brightness"), BITS(0x09, 0, 8), SINGLE_SOURCE },
	{ FIELD("system", "system control"), WHOLE(0x00), SINGLE_SOURCE },
	{ FIELD("timing_controller", "timing controller functions"), WHOLE(0x01), SINGLE_SOURCE },
	{ FIELD("operation", "operation control"), WHOLE(0x02), SINGLE_SOURCE },
	{ FIELD("input_format", "input data format"), WHOLE(0x03), SINGLE_SOURCE },
	{ FIELD("internal_function", "internal functions"), WHOLE(0x07), SINGLE_SOURCE },
	{ FIELD("rgb_contrast", "the register that holds contrast"), WHOLE(0x08), SINGLE_SOURCE },
	{ FIELD("hue_saturation", "hue and saturation"), WHOLE(0x0a), SINGLE_SOURCE },
	{ FIELD("sub_contrast", "red and blue sub-contrast"), WHOLE(0x0b), SINGLE_SOURCE },
	{ FIELD("r_sub_brightness", "red sub-brightness"), WHOLE(0x0c), SINGLE_SOURCE },
	{ FIELD("b_sub_brightness", "blue sub-brightness"), WHOLE(0x0d), SINGLE_SOURCE },
	{ FIELD("vcom_dc", "VCOM DC level; it differs between products"), WHOLE(0x0e),
	  SINGLE_SOURCE, VCOM },
	{ FIELD("vcom_ac", "VCOM amplitude, and a gate rail"), WHOLE(0x0f), SINGLE_SOURCE, VCOM },
	{ FIELD("gamma2", "gamma point 2"), WHOLE(0x10), SINGLE_SOURCE, GAMMA },
	{ FIELD("gamma34", "gamma points 3 and 4"), WHOLE(0x11), SINGLE_SOURCE, GAMMA },
	{ FIELD("gamma56", "gamma points 5 and 6"), WHOLE(0x12), SINGLE_SOURCE, GAMMA },
	{ FIELD("display_mode", "display mode"), WHOLE(0x20), SINGLE_SOURCE },
};

static const struct register_map map = {
	.registers = registers, .register_count = ARRAY_SIZE(registers),
	.fields = fields, .field_count = ARRAY_SIZE(fields),
};

static const struct power_step power_on[] = {
	RAIL(VDD, 5),
	STEP(VIDEO, 0),
	STEP(RESET, 1),
	STEP(REGISTERS, 0),
	STEP(STANDBY, 0),
	STEP(WAIT, 200),
	STEP(BACKLIGHT, 0),
	STEP(END, 0),
};

static const struct power_step power_off[] = {
	STEP(BACKLIGHT, 0),
	STEP(STANDBY, 0),
	STEP(WAIT, 200),
	STEP(VIDEO, 0),
	RAIL(VDD, 1),
	STEP(END, 0),
};

static const char pins[] =
	"GLED GLED VLED VLED NC NC NC RESET CS SCK SDI B0 B1 B2 B3 B4 B5 B6 B7 G0 "
	"G1 G2 G3 G4 G5 G6 G7 R0 R1 R2 R3 R4 R5 R6 R7 HS VS CLK NC NC "
	"VDD VDD NC NC NC NC NC SEL2 SEL1 SEL0 NC DE GND GND";

const struct module table_ht320035g = {
	.limits = { .clock_hz = { .min = 6100000, .max = 8000000 },
		    .line_ns = { .min = 60000, .max = 67000 },
		    .h_offset = { .min = 40, .max = 255 }, .v_offset = { .max = 255 } },
	.other_formats = "its clock (19.5 MHz for serial RGB, 24.54 or 27 MHz for YUV)",
	.map = &map,
	.serial = { .known_frame = true, .max_hz = 3125000, .reset_low_ms = 1,
		    .otp_address = 0x1e, .self_reset_bit = 0x01 },
	SUPPLIES(SUPPLY("VDD", 3000, 3300, 3600)),
	.power_on = power_on, .power_off = power_off,
	.pins = pins,
};
