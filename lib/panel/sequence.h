/* SPDX-License-Identifier: MIT */
/* Walks a module's power steps: the rails and the waits here, and the rest through the caller. */
#pragma once

#include "panel/parts.h"

struct sequence {
	struct parts *parts;
	/* Does a step that is neither a rail nor a wait. Clears @wait if it did not apply. */
	int (*step)(void *data, enum step_action action, bool *wait);
	void *data;
};

/* Stops at the first failure. */
int sequence_up(const struct sequence *sequence);
/* Carries on past any failure but a rail's: the next rail must not fall while that one is up. */
int sequence_down(const struct sequence *sequence);
