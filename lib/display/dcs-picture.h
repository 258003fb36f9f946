/* SPDX-License-Identifier: MIT */
/* Keeps a DCS controller's memory equal to a frame, by planned spans and by scrolling. */
#pragma once

#include "display/dcs-sync.h"
#include "display/dcs.h"
#include "picture/update.h"

struct dcs_picture {
	struct dcs *dcs;
	struct update *update;
	struct scroll *scroll; /* the one that the chip has */
	bool rewinds; /* before normal mode, which alone is not known to end a scroll */
	const struct dcs_sync *sync; /* NULL, unless the driver sets it: updates are then timed */
};

/* Takes it that the glass shows @frame under @scroll. dcs_picture_finish() is due either way. */
int dcs_picture_init(struct dcs_picture *picture, struct dcs *dcs, struct frame *frame,
		     struct scroll *scroll, bool may_scroll);
void dcs_picture_finish(struct dcs_picture *picture);

/* These are those of struct display_ops. */
struct rect dcs_picture_plan(struct dcs_picture *picture, struct rect area);
int dcs_picture_flush(struct dcs_picture *picture);
int dcs_picture_repaint(struct dcs_picture *picture);
int dcs_picture_read(struct dcs_picture *picture, uint8_t *glass);
int dcs_picture_compare(struct dcs_picture *picture, struct rect area, bool *matches);
int dcs_picture_resend(struct dcs_picture *picture, int top, int bottom);

/* For a chip whose scroll is not known. A repaint is due. */
int dcs_picture_end_any_scroll(struct dcs_picture *picture);
/* For when somebody else has scrolled the chip, so that the next repaint ends that. */
void dcs_picture_note_scrolled(struct dcs_picture *picture);
