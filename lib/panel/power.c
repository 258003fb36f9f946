// SPDX-License-Identifier: MIT
#include "panel/power.h"

#include "panel/fields.h"
#include "panel/sequence.h"
#include "port/clock.h"

static bool wake_display(struct display *display)
{
	return display && display->ops->wake && display->ops->wake(display);
}

static int step_up(void *data, enum step_action action, bool *wait)
{
	struct pass *pass = data;
	struct parts *parts = &pass->owner->parts;

	switch (action) {
	case STEP_VIDEO:
		if (pass_has_display(pass))
			return pass_update_display(pass, true);
		*wait = wake_display(parts->display);
		return 0;
	case STEP_RESET:
		*wait = parts->module.reset != NULL;
		if (!parts->module.reset)
			return 0;
		pass_note_reset(pass, BANK_MODULE);
		return rgb_panel_reset(&parts->module);
	case STEP_REGISTERS:
		/* Leaving standby is a later step of its own. */
		return pass_send_registers(pass, BANK_MODULE,
					   field_linked(parts->config, LINK_STANDBY));
	case STEP_STANDBY:
		return pass_send_registers(pass, BANK_MODULE, NULL);
	case STEP_BACKLIGHT:
		pass->reachable = true;
		return pass_drive_light(pass, true);
	default:
		return 0;
	}
}

static int step_down(void *data, enum step_action action, bool *wait)
{
	struct pass *pass = data;
	struct parts *parts = &pass->owner->parts;

	switch (action) {
	case STEP_VIDEO:
		pass->known->showing = false;
		return parts->display ?
			       parts->display->ops->sleep(parts->display, pass->reachable) :
			       0;
	case STEP_STANDBY:
		if (!pass->reachable)
			return 0;
		pass_aim_registers(pass, BANK_MODULE, true);
		return pass_send_register(pass, BANK_MODULE,
					  field_linked(parts->config, LINK_STANDBY)->reg);
	case STEP_BACKLIGHT:
		return pass_drive_light(pass, false);
	default:
		return 0;
	}
}

static int run_steps_down(struct pass *pass, bool reachable)
{
	const struct sequence down = { .parts = &pass->owner->parts,
				       .step = step_down,
				       .data = pass };

	pass->reachable = reachable;
	return sequence_down(&down);
}

/* From here until it is known to be up or asleep, the panel counts as unknown. */
static int begin_power_change(struct pass *pass)
{
	int result = pass_claim_light_if_free(pass);

	if (result < 0)
		return result;
	pass->known->phase = PHASE_UNKNOWN;
	return pass_begin_transfer(pass);
}

static void try_reading_again(struct pass *pass)
{
	if (!pass->known->module_is_unreadable)
		return;
	pass->known->module_is_unreadable = false;
	rgb_panel_set_readable(&pass->owner->parts.module, true);
}

/* The rails come before the video, but a host's port may have been running since it booted. */
static int stop_early_video(struct pass *pass)
{
	struct parts *parts = &pass->owner->parts;

	if (!parts->display || rails_are_up(&parts->rails))
		return 0;
	return parts->display->ops->sleep(parts->display, false);
}

int power_up(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct sequence up = { .parts = &reconciler->parts, .step = step_up, .data = pass };
	int result;

	log_info(reconciler->log, "starting the %s", reconciler->config->module.name);
	pass->reset = pass->change->restart || pass->known->phase != PHASE_ASLEEP;
	known_doubt_registers(pass->known);
	if (pass->change->restart)
		try_reading_again(pass);
	result = begin_power_change(pass);
	if (result < 0)
		return result;
	reconciler->state.counters.starts++;
	result = pass_drive_light(pass, false);
	if (result == 0)
		result = stop_early_video(pass);
	if (result == 0)
		result = sequence_up(&up);
	if (result < 0) {
		run_steps_down(pass, false);
		return result;
	}
	pass->known->phase = PHASE_UP;
	reconciler->verified_at = clock_now();
	return 0;
}

/* A controller in an unknown state is reset: that blanks it, and shows whether it is there. */
static int reset_to_sleep(struct pass *pass, struct display *display)
{
	int result = pass_drive_light(pass, false);

	if (result < 0)
		return result;
	return pass_restart_display(pass, display, true);
}

int power_down(struct pass *pass)
{
	struct parts *parts = &pass->owner->parts;
	bool was_unknown = pass->known->phase == PHASE_UNKNOWN;
	bool powered = rails_are_up(&parts->rails);
	int result = begin_power_change(pass);

	if (result < 0)
		return result;
	if (was_unknown && powered && parts->config->display.type->chip && parts->display)
		result = reset_to_sleep(pass, parts->display);
	result = first_error(result, run_steps_down(pass, powered));
	if (result == 0 && !was_unknown && !pass->known->needs_resume && !parts->rails.lines)
		pass->known->phase = PHASE_ASLEEP;
	return result;
}

void power_drop(struct pass *pass)
{
	bool was_up = pass->known->phase == PHASE_UP;

	pass_claim_light(pass);
	pass->known->phase = PHASE_UNKNOWN;
	run_steps_down(pass, was_up);
	pass_release_light(pass);
}
