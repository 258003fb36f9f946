/* SPDX-License-Identifier: MIT */
/* Named settings and raw registers on a live panel. Results are as in panel35.h. */
#pragma once

#include "panel/reconcile.h"

int settings_get(struct reconciler *reconciler, const char *field, int32_t *value);
int settings_apply(struct reconciler *reconciler, const char *text, bool force);

/* An RGB module's registers, or with PANEL35_CONTROLLER or no such module the controller's. */
int settings_read_raw(struct reconciler *reconciler, uint8_t address, uint8_t *bytes, size_t count,
		      unsigned int flags);
int settings_write_raw(struct reconciler *reconciler, uint8_t address, const uint8_t *bytes,
		       size_t count, unsigned int flags);
/* Whether such an access goes to the module. */
bool settings_raw_is_for_module(const struct config *config, unsigned int flags);
