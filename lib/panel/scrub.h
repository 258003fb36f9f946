/* SPDX-License-Identifier: MIT */
/*
 * Only changes are sent to a controller, so a pixel that went wrong on the way would stay wrong.
 * The scrub goes over the glass a few rows at a time: it reads them back, or else sends them again.
 */
#pragma once

#include "panel/reconcile.h"

/* One round of the glass takes at most this many steps. */
#define SCRUB_STEPS 80

/* All zero at first. */
struct scrub {
	int row; /* the next */
	int column; /* where this round's samples begin */
	uint64_t paints; /* how many there had been at the last step */
	int rows_in_doubt; /* to be read whole, as they were painted since they were last read */
	int rows_until_repaint; /* a repaint comes at most once a round */
	int rows_until_clean; /* damage is logged again only after a round without any */
};

/* Due after a reconcile() that succeeded. */
int scrub_step(struct scrub *scrub, struct reconciler *reconciler);
