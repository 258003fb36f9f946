// SPDX-License-Identifier: MIT
#include "panel/steer.h"

#include "panel/power.h"
#include "port/clock.h"

/*
 * The first use by a process ends the idling of a server that is gone. If the process stays, it
 * also takes hold of a line that others had to let drop.
 */
static bool light_is_due(const struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct config *config = reconciler->config;
	bool can_hold_line = !config->transient && board_wired(&config->board, ROLE_BACKLIGHT);

	if (pass->change->light != KEEP_LIGHT)
		return true;
	if (reconciler->saw_to_light)
		return false;
	if (!can_hold_line && !backlight_was_left_idling(&reconciler->backlight))
		return false;
	return !record_holder(&reconciler->backlight.record);
}

static bool recess_is_wanted(void *data)
{
	const struct pass *pass = data;

	return recess_is_due(pass->change->recess);
}

static int take_recess(void *data)
{
	const struct pass *pass = data;
	const struct recess *recess = pass->change->recess;
	struct reconciler *reconciler = pass->owner;
	int result;

	reconciler->in_recess = true;
	reconciler->recess_failed = false;
	result = recess->take(recess->data);
	reconciler->in_recess = false;
	if (reconciler->recess_failed)
		return fail(
			reconciler->log, -EIO,
			"the bus failed as the backlight was set during this draw; draw it again");
	return result;
}

/* The pass has not claimed the light yet, and finds it afterwards as a recess left it. */
static int update_running_display(struct pass *pass)
{
	const struct change *change = pass->change;
	struct display *display = pass->owner->parts.display;
	int result;

	if (change->recess)
		display->recess = (struct recess){
			.is_due = recess_is_wanted,
			.take = take_recess,
			.data = pass,
		};
	result = pass_update_display(pass, change->image || change->power == TURN_ON);
	display->recess = (struct recess){ 0 };
	return result;
}

/* For a panel that is up: sends whatever differs. */
static int catch_up(struct pass *pass)
{
	int result;

	pass->reachable = true;
	if (pass_has_display(pass)) {
		result = update_running_display(pass);
		if (result < 0)
			return result;
	}
	result = pass_send_registers(pass, BANK_MODULE, NULL);
	if (result < 0 || !light_is_due(pass))
		return result;
	result = pass_claim_light_if_free(pass);
	if (result == 0 && board_controller_dims(&pass->owner->config->board))
		result = pass_begin_transfer(pass);
	if (result < 0)
		return result;
	return pass_drive_light(pass, true);
}

/*
 * Whoever asks for the power gets a try, as does a program that has just begun. So does any other
 * command, unless the last try failed and another would cycle the rails again.
 */
static bool must_wait_to_start(const struct pass *pass)
{
	const struct reconciler *reconciler = pass->owner;
	const struct backoff *backoff = &pass->known->backoff;
	bool has_just_begun = !reconciler->config->transient && !reconciler->has_tried_start;

	if (pass->change->power == TURN_ON || has_just_begun)
		return false;
	if (!backoff_is_waiting(backoff, clock_now()))
		return false;
	return pass->change->routine || (backoff->error && reconciler->parts.rails.lines);
}

static int start(struct pass *pass)
{
	struct backoff *backoff = &pass->known->backoff;
	struct log *log = pass->owner->log;
	int result;

	if (must_wait_to_start(pass))
		return backoff_fail(backoff, log);
	pass->owner->has_tried_start = true;
	result = power_up(pass);
	if (result == 0 && pass->change->power == TURN_ON)
		*backoff = (struct backoff){ 0 };
	else
		backoff_note_try(backoff, clock_now(), result, log->error);
	return result;
}

bool rails_need_holder(const struct reconciler *reconciler)
{
	return reconciler->parts.rails.lines && !reconciler->config->board.latched;
}

int steer_up(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct change *change = pass->change;
	int result;

	if (rails_need_holder(reconciler) && reconciler->config->transient)
		return fail(
			reconciler->log, -ENOTSUP,
			"the rails of [power] could drop in any order when this command ends, so it will not raise them; keep this program running, run `panelctl serve`, or set latched = yes if they keep their level");
	for (enum bank bank = 0; bank < BANK_COUNT; bank++) {
		pass_aim_registers(pass, bank, false);
		/* What the user sets is sent even if the chip should have it already. */
		if (change->settings)
			register_cache_doubt(&pass->known->registers[bank],
					     &change->settings[bank]);
	}
	if (change->restart || pass->known->phase != PHASE_UP)
		result = start(pass);
	else
		result = catch_up(pass);
	if (result < 0)
		return result;
	pass->known->needs_resume = false;
	reconciler->saw_to_light = true;
	return 0;
}

/* It gets one try: a panel that cannot be reached must not stop changes being remembered. */
static void undo_cut_off_start(struct pass *pass)
{
	struct log *log = pass->owner->log;

	pass->known->needs_resume = false;
	if (power_down(pass) == 0)
		return;
	log_info(log, "the panel may not be fully off: %s", log->error);
	log_clear(log);
}

int steer_down(struct pass *pass)
{
	if (pass->change->power == TURN_OFF || pass->known->phase == PHASE_UP)
		return power_down(pass);
	if (pass->known->phase == PHASE_UNKNOWN && pass->known->needs_resume)
		undo_cut_off_start(pass);
	if (pass->change->light != KEEP_LIGHT)
		return pass_claim_light(pass);
	return 0;
}
