// SPDX-License-Identifier: MIT
/*
 * HTdisplay HT320035G, specification revision A, with a Novatek NT39016.
 *
 * The specification gives the frame and DDLY, but no register table. Names and usual values are
 * those on which Linux's panel-novatek-nt39016 and vendor firmware agree. R06 is reserved, and R1E
 * can burn the VCOM trim. It does not say which edges its power-up times join, so the order below
 * is a cautious one that meets them all.
 */
#include "catalog/catalog.h"

#define USUAL(at, value)                          \
	{                                         \
		at, value, .reset_unproven = true \
	}
#define SINGLE .evidence = EVIDENCE_SINGLE_SOURCE
#define VCOM .guard = "a wrong VCOM puts DC on the liquid crystal"
#define GAMMA .guard = "gamma is trimmed to the glass"

// clang-format off
static const struct register_info registers[] = {
	{ 0x00, 0x07, .reserved = 0x01, .reset_unproven = true },
	USUAL(0x01, 0x00), USUAL(0x02, 0x03), USUAL(0x03, 0xcc), { 0x04, 0x46 }, USUAL(0x05, 0x0d),
	USUAL(0x07, 0x00), USUAL(0x08, 0x08), USUAL(0x09, 0x40), USUAL(0x0a, 0x88),
	USUAL(0x0b, 0x88), USUAL(0x0c, 0x20), USUAL(0x0d, 0x20), USUAL(0x0e, 0x68),
	USUAL(0x0f, 0xa4), USUAL(0x10, 0x04), USUAL(0x11, 0x24), USUAL(0x12, 0x24),
	USUAL(0x20, 0x00),
};

static const struct field_info fields[] = {
	{ "standby", "blank the panel and save power", 0x00, 1, 1, .inverted = true,
	  .link = LINK_STANDBY },
	{ "hflip", "mirror left to right", 0x02, 0, 1, .inverted = true, SINGLE },
	{ "vflip", "mirror top to bottom", 0x02, 1, 1, .inverted = true, SINGLE },
	{ "format", "input format", 0x03, 0, 8, .choices = catalog_novatek_formats, SINGLE,
	  .link = LINK_FORMAT },
	{ "ddly", "clocks from HSYNC to the first pixel", 0x04, 0, 8, .range = { 40, 255 },
	  .link = LINK_H_OFFSET },
	{ "hdly", "lines from VSYNC to the first line", 0x05, 0, 8, SINGLE,
	  .link = LINK_V_OFFSET },
	{ "contrast", "RGB contrast", 0x08, 0, 5, SINGLE },
	{ "brightness", "RGB brightness", 0x09, 0, 8, SINGLE },
	{ "system", "system control", 0x00, WHOLE, SINGLE },
	{ "timing_controller", "timing controller functions", 0x01, WHOLE, SINGLE },
	{ "operation", "operation control", 0x02, WHOLE, SINGLE },
	{ "input_format", "input data format", 0x03, WHOLE, SINGLE },
	{ "internal_function", "internal functions", 0x07, WHOLE, SINGLE },
	{ "rgb_contrast", "the register that holds contrast", 0x08, WHOLE, SINGLE },
	{ "hue_saturation", "hue and saturation", 0x0a, WHOLE, SINGLE },
	{ "sub_contrast", "red and blue sub-contrast", 0x0b, WHOLE, SINGLE },
	{ "r_sub_brightness", "red sub-brightness", 0x0c, WHOLE, SINGLE },
	{ "b_sub_brightness", "blue sub-brightness", 0x0d, WHOLE, SINGLE },
	{ "vcom_dc", "VCOM DC level; it differs between products", 0x0e, WHOLE, SINGLE, VCOM },
	{ "vcom_ac", "VCOM amplitude, and a gate rail", 0x0f, WHOLE, SINGLE, VCOM },
	{ "gamma2", "gamma point 2", 0x10, WHOLE, SINGLE, GAMMA },
	{ "gamma34", "gamma points 3 and 4", 0x11, WHOLE, SINGLE, GAMMA },
	{ "gamma56", "gamma points 5 and 6", 0x12, WHOLE, SINGLE, GAMMA },
	{ "display_mode", "display mode", 0x20, WHOLE, SINGLE },
};

static const struct register_map map = REGISTER_MAP(registers, fields);

static const struct power_step power_on[] = {
	{ STEP_RAIL, 5, RAIL_VDD },
	{ STEP_VIDEO },
	{ STEP_RESET, .wait_ms = 1 },
	{ STEP_REGISTERS },
	{ STEP_STANDBY },
	{ STEP_WAIT, .wait_ms = 200 },
	{ STEP_BACKLIGHT },
	{ STEP_END },
};

static const struct power_step power_off[] = {
	{ STEP_BACKLIGHT },
	{ STEP_STANDBY },
	{ STEP_WAIT, .wait_ms = 200 },
	{ STEP_VIDEO },
	{ STEP_RAIL, 1, RAIL_VDD },
	{ STEP_END },
};

static const char pins[] =
	"GLED GLED VLED VLED NC NC NC RESET CS SCK SDI B0 B1 B2 B3 B4 B5 B6 B7 G0 "
	"G1 G2 G3 G4 G5 G6 G7 R0 R1 R2 R3 R4 R5 R6 R7 HS VS CLK NC NC "
	"VDD VDD NC NC NC NC NC SEL2 SEL1 SEL0 NC DE GND GND";

const struct module catalog_ht320035g = {
	.name = "ht320035g",
	.title = "HTdisplay HT320035G",
	.source = "HTdisplay specification, revision A",
	.printed_as = (const char *const[]){ NULL },
	.size = { 320, 240 }, .width_um = 70080, .height_um = 52560,
	.timing = { .clock_hz = 6400000, .h = { 18, 30, 40, 320 }, .v = { 10, 3, 10, 240 }, .de_high = 1 },
	.limits = { .clock_hz = { 6100000, 8000000 }, .line_ns = { 60000, 67000 },
		    .h_offset = { 40, 255 }, .v_offset = { 0, 255 } },
	.timing_note = "the maker gives no vertical figures; these are other NT39016 drivers'",
	.other_formats = "its clock (19.5 MHz for serial RGB, 24.54 or 27 MHz for YUV)",
	.map = &map,
	.serial = { .known_frame = true, .max_hz = 3125000, .reset_low_ms = 1,
		    .otp_address = 0x1e, .self_reset_bit = 0x01 },
	.supplies = (const struct supply[]){ { "VDD", 3000, 3300, 3600 }, { NULL } },
	.power_on = power_on, .power_off = power_off,
	.pins = pins,
};
