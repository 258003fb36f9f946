/* SPDX-License-Identifier: MIT */
/* The steps of reconciling: each makes one part of a panel what the pass aims at. */
#pragma once

#include "panel/reconcile.h"

/* One run of reconcile(). Nothing in it is stored unless the run succeeds. */
struct pass {
	struct reconciler *owner;
	const struct change *change;
	struct known *known;
	struct wanted goal;
	struct light_wanted light_goal; /* valid once `has_light` */
	bool has_light; /* the backlight is claimed */
	struct rect drawn; /* the part of the frame that the change may have altered */
	struct rect unsaved; /* and the part that it did */
	bool reset; /* going up: what the controller has is not to be trusted */
	bool reachable; /* the chips are powered, and take commands */
};

struct pass pass_for(struct reconciler *reconciler, const struct change *change);

/* Moves the display's count of words into the state. */
void reconciler_count_words(struct reconciler *reconciler);
int reconciler_save(struct reconciler *reconciler);
/* Due before anything is sent, so that a process that is killed leaves word of it. */
int pass_begin_transfer(struct pass *pass);

int pass_claim_light(struct pass *pass);
/* Unless the change asks for the light, one that another program holds is left to that. */
int pass_claim_light_if_free(struct pass *pass);
/* These do nothing unless the light is claimed. */
int pass_drive_light(struct pass *pass, bool panel_is_lit);
int pass_release_light(struct pass *pass);

/* Makes pending what differs from the goal. */
void pass_aim_registers(struct pass *pass, enum bank bank, bool standby);
int pass_send_register(struct pass *pass, enum bank bank, uint8_t address);
/* Sends those that are pending, but for the one that has the field @except. */
int pass_send_registers(struct pass *pass, enum bank bank, const struct field_info *except);
void pass_note_reset(struct pass *pass, enum bank bank);
void known_doubt_registers(struct known *known);

/* Whether there is a display, and it is to run. */
bool pass_has_display(const struct pass *pass);
int pass_restart_display(struct pass *pass, struct display *display, bool reset);
/* What raw commands did to the glass is left alone until something @must_show the picture. */
int pass_update_display(struct pass *pass, bool must_show);
