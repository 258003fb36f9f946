/* SPDX-License-Identifier: MIT */
/* What may be written to an RGB module's registers without force. */
#pragma once

#include "panel/fields.h"

/* Fails unless there is a port, and a frame layout, for every change. Force does not help. */
int guard_reachable(struct log *log, const struct config *config,
		    const struct register_set changes[BANK_COUNT]);
/* Puts the reserved bits of a change back to what they must be, with a warning. */
void guard_keep_reserved(struct log *log, const struct config *config, struct register_set *change);
/* Fails with -EPERM, advising @force, if @change to the @present values is guarded. */
int guard_check(struct log *log, const struct config *config, const uint8_t *present,
		const struct register_set *change, const char *force);
/* All three, for [settings]. */
int guard_start_up(struct log *log, struct config *config);
/* Whether [settings] would refuse or alter a field, given the value of its whole register. */
bool guard_covers(const struct config *config, const struct field_info *field, uint8_t value);
