/* SPDX-License-Identifier: MIT */
/*
 * The three kinds of state. docs/architecture.md draws how they meet.
 *
 *  - What is wanted is what users asked for. Only a request that succeeds changes it.
 *  - Inhibitors hold something back for now. They are never stored.
 *  - What is known of the hardware follows what was sent to it. Only the reconciler changes it.
 */
#pragma once

#include "panel/backoff.h"
#include "panel/config.h"
#include "panel/register-cache.h"

/* All zero at first. The wanted picture is a frame, and the wanted light is in backlight.h. */
struct wanted {
	bool off;
	struct register_set chosen[BANK_COUNT]; /* settings that outrank those of the board file */
	struct register_set start_up[BANK_COUNT]; /* the board file's, when it was last read */
};

struct inhibitors {
	bool idle; /* dims the light */
	bool leaving; /* powers the panel down, as its holder is going away */
};

enum phase {
	PHASE_UNKNOWN, /* it needs a reset */
	PHASE_UP,
	PHASE_ASLEEP, /* a controller still has its picture */
};

/* All zero at first, and whenever the wiring has changed. */
struct known {
	enum phase phase;
	bool in_transfer; /* if found set in the store, a process may have died or failed in one */
	bool needs_resume; /* a command may have been cut short */
	bool showing; /* the display is switched on */
	bool glass_matches; /* the display has the stored picture */
	bool module_is_unreadable; /* reading it was a guess, and did not work */
	struct register_cache registers[BANK_COUNT];
	struct display_memo display;
	struct backoff backoff;
};

struct counters {
	uint64_t frames, words, starts, repairs, errors;
};

/* What one process leaves for the next. */
struct panel_state {
	struct wanted wanted;
	struct known known;
	struct counters counters;
};
