/* SPDX-License-Identifier: MIT */
/* Brings the hardware in line with what is wanted. See state.h, and docs/architecture.md. */
#pragma once

#include "panel/change.h"
#include "panel/parts.h"
#include "panel/store.h"

struct reconciler {
	struct log *log;
	const struct config *config;
	struct parts parts;
	struct store store;
	struct backlight backlight;

	struct panel_state state; /* valid while the store is claimed; others only read it */
	struct inhibitors inhibitors;

	/* Of this process. */
	bool output_wanted; /* something has asked for an RGB port to run */
	bool saw_to_light; /* it has had its chance to hold the backlight's line */
	bool has_tried_start;
	uint64_t verified_at; /* when the chips last said that they are set up, or 0 */

	/* While a pass has stopped between two rows, for changes of the light. */
	bool in_recess;
	bool recess_failed; /* a command to the controller did, so the rest cannot follow */
};

/* @log and @config must outlive it. Nothing is claimed until it is needed. */
void reconciler_init(struct reconciler *reconciler, struct log *log, const struct config *config);
void reconciler_finish(struct reconciler *reconciler);

/* Claims the state and the picture, but no hardware. */
int reconciler_claim(struct reconciler *reconciler);
/* Claims the lines too, but sends nothing. */
int reconciler_connect(struct reconciler *reconciler);

/*
 * Makes the hardware what is wanted after @change, less what is inhibited. Only if that succeeds
 * does the change become what is wanted. After a failure nothing stays claimed, so that another
 * process, or the next call, starts from what is stored.
 */
int reconcile(struct reconciler *reconciler, const struct change *change);

/* Lets others have the picture, unless that would lose it. A light that needs holding is kept. */
int reconciler_share(struct reconciler *reconciler);

/* These bracket any other use of the connected display. The second passes @result on. */
int reconciler_begin_access(struct reconciler *reconciler);
int reconciler_end_access(struct reconciler *reconciler, int result,
			  const struct side_effects *effects);
/* In place of that, after a use that recurs and changes nothing. The stored mark stays. */
int reconciler_end_upkeep(struct reconciler *reconciler, int result);
/* Gives up the lines, and all that is known of the hardware, but keeps the claim. */
int reconciler_abandon(struct reconciler *reconciler);
