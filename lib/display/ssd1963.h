/* SPDX-License-Identifier: MIT */
/* Solomon Systech's SSD1963, on an 8080 bus. */
#pragma once

#include "display/dcs-picture.h"
#include "display/display.h"
#include "display/fast-path.h"
#include "display/ssd1963-commands.h"
#include "display/ssd1963-settings.h"

extern const struct display_type ssd1963_display;

struct ssd1963 {
	struct display base;
	struct display_context context;
	const struct ssd1963_setup *setup;
	struct bus8080 bus;
	struct dcs dcs;
	struct dcs_picture picture;
	struct dcs_sync sync;
	struct fast_path fast_path;
	struct ssd1963_setting_file settings;
};

static inline struct ssd1963 *ssd1963_from(struct display *display)
{
	return container_of(display, struct ssd1963, base);
}
