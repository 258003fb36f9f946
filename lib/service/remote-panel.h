/* SPDX-License-Identifier: MIT */
/* The panel as the server drives it. */
#pragma once

#include "panel/panel.h"
#include "touch/calibration.h"

/* It is not connected yet. @log and @config must outlive it. */
int remote_panel_new(struct log *log, const struct config *config, struct panel **out);
/* Returns 1 once connected, or 0 if no server is listening. */
int remote_panel_connect(struct panel *panel);

/* What only a server can do. */
int remote_panel_cover(struct panel *panel);
int remote_panel_calibrate(struct panel *panel, const struct calibration *calibration);
