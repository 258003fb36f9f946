// SPDX-License-Identifier: MIT
/* Solomon Systech SSD1963, datasheet revision 1.5: commands 20, 21, BC and BE. */
#include "catalog/catalog.h"

// clang-format off
static const struct register_info registers[] = {
	{ .address = SSD1963_INVERT },
	{ .address = SSD1963_CONTRAST, .reset = 0x40 },
	{ .address = SSD1963_BRIGHTNESS, .reset = 0x80 },
	{ .address = SSD1963_SATURATION, .reset = 0x40 },
	{ .address = SSD1963_PWM_PRESCALE },
	{ .address = SSD1963_PWM_DUTY },
};

static const struct field_info fields[] = {
	{ "ssd1963.invert", "show the negative of the picture",
	  SSD1963_INVERT, .width = 1 },
	{ "ssd1963.contrast", "post-processor contrast",
	  SSD1963_CONTRAST, .width = 8 },
	{ "ssd1963.brightness", "post-processor brightness",
	  SSD1963_BRIGHTNESS, .width = 8 },
	{ "ssd1963.saturation", "post-processor saturation",
	  SSD1963_SATURATION, .width = 8 },
	{ "ssd1963.pwm_prescale", "PWM pin: PLL / (65536 x (N + 1)) Hz",
	  SSD1963_PWM_PRESCALE, .width = 8 },
	{ "ssd1963.pwm_duty", "PWM pin: N / 256 of the time high",
	  SSD1963_PWM_DUTY, .width = 8 },
};

const struct register_map catalog_ssd1963 = REGISTER_MAP(registers, fields);
