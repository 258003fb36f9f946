/* SPDX-License-Identifier: MIT */
/* The panel as the server drives it. */
#pragma once

#include "service/link.h"

/* It is not connected yet. @log and @config must outlive it. */
int remote_panel_new(struct log *log, const struct config *config, struct panel **out);
struct link *remote_panel_link(struct panel *panel);

/* What only a server can do. */
int remote_panel_cover(struct panel *panel);
/* It waits for no restart, as a server that starts reads the calibration's file. */
int remote_panel_calibrate(struct panel *panel, const struct calibration *calibration);
