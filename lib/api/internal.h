/* SPDX-License-Identifier: MIT */
/*
 * What panelctl and the tests need of a handle beyond panel35.h. They link the library's objects
 * statically: this header is not installed, and nothing here is exported. The rules of panel35.h
 * apply.
 */
#pragma once

#include "panel/panel.h"
#include "panel/timing.h"
#include "panel/touch.h"

/* The module that @name means. @panel need not be open: it only takes the error. */
int handle_find_module(struct panel35 *panel, const char *name, struct module *out);
const struct module *handle_module(const struct panel35 *panel);
/* The board file, and all that was worked out from it. */
const struct config *handle_config(const struct panel35 *panel);

/* Field @index of the panel, as for panel35_field_name(). Also gives its range and reset value. */
const struct field_info *handle_field(const struct panel35 *panel, size_t index,
				      struct range *range, char reset[32]);
/* Whether a field's present value could stand in [settings] only with force. 1 or 0. */
int handle_is_guarded(struct panel35 *panel, size_t index);
/* Like panel35_init() with PANEL35_CLEAR, but the picture stays. */
int handle_forget_settings(struct panel35 *panel);
/* How many bytes reading @address gives; 0 if it is a command that can only be sent. */
size_t handle_register_length(const struct panel35 *panel, uint8_t address, unsigned int flags);
/* Uses another serial frame layout from now on, in place of the board file's. */
int handle_try_frame(struct panel35 *panel, const char *frame);
/* The video that the panel expects: by the board file, what was set since, then @settings. */
int handle_expected_video(struct panel35 *panel, const char *settings,
			  struct expected_video *video);

/* The whole status at once. Claims nothing, and touches no hardware. */
int handle_status(struct panel35 *panel, struct panel_status *status);
/* Makes an open handle work on a throw-away simulator, so that its debug log is a dry run. */
void handle_set_dry_run(struct panel35 *panel);
#define FADE_AS_USUAL (-1)
/* Like panel35_set_backlight(), over @fade_ms in place of the board file's time. */
int handle_fade_backlight(struct panel35 *panel, int percent, int fade_ms);
/* From now on, turning the panel on or off keeps only the hardware that needs a holder. */
void handle_hold_only(struct panel35 *panel);
/* Like panel35_screenshot(), but always from the library's copy, which is quick. */
int handle_copy_picture(struct panel35 *panel, uint32_t *pixels);
int handle_doctor(struct panel35 *panel, struct findings *findings);
/* Drives one line, named as in the board file or by its role. A level of -1 gives it back. */
int handle_toggle(struct panel35 *panel, const char *line, int level);

/* Whether the board file has a [touch] section. */
bool handle_has_touch(const struct panel35 *panel);
/* @with_calibration: read the file too, and fail if that is broken. */
int handle_describe_sensor(struct panel35 *panel, bool with_calibration, struct sensor *sensor);
/* From now on, every event that is read also goes to a uinput touchscreen. */
int touch_handle_publish(struct panel35_touch *touch);
/* Like panel35_touch_sleep(), but the chip stays awake. */
int touch_handle_pause(struct panel35_touch *touch);
