/* SPDX-License-Identifier: MIT */
/* Works out how a controller's memory gets from a frame's `shown` to its `wanted`. */
#pragma once

#include "picture/plan.h"
#include "picture/scroll.h"

struct update {
	struct frame *frame;
	struct scroll_finder *finder; /* NULL if the controller may not scroll */

	struct scroll scroll;
	const uint8_t **rows; /* the wanted row for each row of memory */
	struct plan plan;
};

/* Returns NULL if memory ran out. @frame must outlive the update. */
struct update *update_new(struct frame *frame, struct plan_costs costs, bool may_scroll);
/* Accepts NULL. */
void update_free(struct update *update);
/* Takes it that the glass shows all of `wanted`, under @scroll. */
void update_assume_shown(struct update *update, struct scroll scroll);
/* Plans to send all of `wanted` unscrolled, whatever is shown. */
void update_plan_whole(struct update *update);
/*
 * Compares @area, and sets `scroll`, `rows` and `plan`, allocating nothing. `shown` is then as it
 * will be once they are sent. Returns the rows of the glass that changed: if none, send nothing.
 *
 * @window has the columns and the top row that the chip is set to. Give values beyond the glass
 * for those that are not known.
 */
struct rect update_plan(struct update *update, struct rect area, struct span window);
