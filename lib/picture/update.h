/* SPDX-License-Identifier: MIT */
/* Works out how an SSD1963's memory gets from a frame's `shown` to its `wanted`. */
#pragma once

#include "picture/plan.h"
#include "picture/scroll.h"

struct update {
	struct frame *frame;
	bool may_scroll;
	int regret;
	struct scroll scroll;
	const uint8_t *rows[GLASS_HEIGHT]; /* the wanted row for each row of memory */
	struct plan plan;
};

/* @pixel_cost is in half words. The caller frees the result, which is NULL if memory ran out. */
struct update *update_new(struct frame *frame, int pixel_cost, bool may_scroll);
/* Takes it that the glass shows all of `wanted`, under @scroll. */
void update_assume_shown(struct update *update, struct scroll scroll);
/*
 * Compares @area, and sets `scroll`, `rows` and `plan`, allocating nothing. `shown` is then as it
 * will be once they are sent. Returns the rows of the glass that changed: if none, send nothing.
 */
struct rect update_plan(struct update *update, struct rect area, struct span window);
