/* SPDX-License-Identifier: MIT */
/* What can be done to a panel. The arguments have been checked; results are as in panel35.h. */
#pragma once

#include "panel/config.h"
#include "picture/image.h"

enum touch_state {
	TOUCH_STATE_NONE, /* no sensor is wired */
	TOUCH_STATE_UNUSED, /* no process reads it */
	TOUCH_STATE_OK,
	TOUCH_STATE_DEAD, /* it did not answer when it was last tried */
};

struct touch_health {
	enum touch_state state;
	uint32_t faults; /* times that it stopped answering */
	uint32_t resets;
};

struct panel_status {
	enum panel35_state state;
	char gpio[16], gpio_reason[160]; /* empty until a bus has been driven */
	int32_t backlight, scrolled_by;
	int32_t holder, server; /* process IDs, or 0 */
	uint64_t frames, words, starts, repairs, errors;
	struct touch_health touch;
};

enum power_request { POWER_ON, POWER_OFF, POWER_INIT, POWER_INIT_DEFAULTS, POWER_INIT_CLEAR };

struct panel {
	const struct panel_ops *ops;
};

struct panel_ops {
	int (*draw)(struct panel *panel, const struct image *image);
	int (*screenshot)(struct panel *panel, enum panel35_format format, void *pixels,
			  size_t stride, bool from_chip);
	int (*power)(struct panel *panel, enum power_request request);
	/* Goes the first of @fade_steps steps of the way; see fade.h. */
	int (*set_backlight)(struct panel *panel, int percent, int fade_steps);
	int (*get_backlight)(struct panel *panel);
	int (*get)(struct panel *panel, const char *field, int32_t *value);
	int (*apply)(struct panel *panel, const char *settings, unsigned int flags);
	int (*read_register)(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
			     unsigned int flags);
	int (*write_register)(struct panel *panel, uint8_t address, const uint8_t *bytes,
			      size_t count, unsigned int flags);
	int (*status)(struct panel *panel, struct panel_status *status);
	int (*doctor)(struct panel *panel, struct findings *findings);
	int (*toggle)(struct panel *panel, const char *line, int level);
	void (*free)(struct panel *panel);
};
