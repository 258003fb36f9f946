/* SPDX-License-Identifier: MIT */
/* The panel and its touch sensor: through the server if one is running, and else directly. */
#pragma once

#include "panel/panel.h"
#include "panel/touch.h"

/* client.c. The choice is made at the first operation. */
int shared_panel_new(struct log *log, const struct config *config, struct panel **out);
/* These two do nothing without a server. */
int shared_panel_cover(struct panel *panel);
int shared_panel_calibrated(struct panel *panel, const struct calibration *calibration);

/* client-touch.c */
int shared_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out);
