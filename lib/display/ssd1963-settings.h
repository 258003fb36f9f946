/* SPDX-License-Identifier: MIT */
/* The SSD1963's named settings. They are spread over commands, so we number them ourselves. */
#pragma once

#include "catalog/module.h"
#include "chip/register-file.h"
#include "display/dcs.h"

extern const struct register_map ssd1963_settings_map;

struct ssd1963_setting_file {
	struct register_file file;
	struct dcs *dcs;
	bool glass_inverts; /* the picture is right only while the chip inverts it */
};

void ssd1963_settings_init(struct ssd1963_setting_file *settings, struct dcs *dcs,
			   bool glass_inverts);
/* Adds to @set the values that a raw command gives. */
void ssd1963_settings_of_command(const struct ssd1963_setting_file *settings, uint8_t opcode,
				 const uint8_t *bytes, size_t count, struct register_set *set);
int ssd1963_set_pwm(struct dcs *dcs, uint8_t prescale, uint8_t duty);
