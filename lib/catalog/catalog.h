/* SPDX-License-Identifier: MIT */
/* One const table for each module. */
#pragma once

#include "catalog/module.h"
#include "util/util.h"

/* Ends with NULL. */
extern const struct module *const catalog_modules[];

extern const struct module catalog_rfc35aq, catalog_ht320035g, catalog_pt035tn01;
extern const struct module catalog_a035qn01_04, catalog_a035qn01_06;

/* The values of R03 in the Innolux datasheet, which the NT39016 shares. */
extern const struct choice catalog_novatek_formats[];

#define CHOICES(...) ((const struct choice[]){ __VA_ARGS__, { NULL } })
#define WHOLE .width = 8, .whole = true

/* The SSD1963's settings are spread over commands, so its map numbers them itself. */
enum ssd1963_setting {
	SSD1963_INVERT,
	SSD1963_CONTRAST,
	SSD1963_BRIGHTNESS,
	SSD1963_SATURATION,
	SSD1963_PWM_PRESCALE,
	SSD1963_PWM_DUTY,
};

extern const struct register_map catalog_ssd1963;

#define REGISTER_MAP(registers, fields)                                      \
	{                                                                    \
		registers, ARRAY_SIZE(registers), fields, ARRAY_SIZE(fields) \
	}
