/* SPDX-License-Identifier: MIT */
/* The panel and its touch sensor: through the server if one is running, and else directly. */
#pragma once

#include "panel/panel.h"
#include "panel/touch.h"
#include "service/presenter.h"

/* client.c. The choice is made at the first operation. */
int shared_panel_new(struct log *log, const struct config *config, struct panel **out);
struct presenter *shared_panel_presenter(struct panel *panel);
/* Does nothing without a server. */
int shared_panel_cover(struct panel *panel);
/* Writes the file, and tells the server if there is one. After a failure the old file stays. */
int shared_panel_save_calibration(struct panel *panel, const char *path,
				  const struct calibration *calibration);

/* client-touch.c */
int shared_touch_new(struct log *log, const struct config *config, bool raw, struct touch **out);
