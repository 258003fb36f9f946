// SPDX-License-Identifier: MIT
/* Carries out the power steps of a module's catalog entry. */
#include "panel/fields.h"
#include "panel/local.h"

int sequence_catch_up(struct local *local, bool was_cut_off)
{
	int result = was_cut_off ? ssd1963_resume(&local->ssd1963) : 0;

	local->state.stale |= was_cut_off;
	return result							 ?:
		       settings_restore(local, BANK_CONTROLLER)		 ?:
		       (local->state.stale ? display_repaint(local) : 0) ?:
		       ssd1963_show(&local->ssd1963, true);
}

static int start_video(struct local *local, struct start start)
{
	if (!local_has_ssd1963(local))
		return display_start_video(local);
	if (!start.reset)
		return sequence_catch_up(local, start.was_cut_off) ?: 1;
	settings_forget_unwanted(local, BANK_CONTROLLER);
	local->state.scroll = (struct scroll){ 0 };
	return fast_path_start_chip(local)					  ?:
		       settings_restore(local, BANK_CONTROLLER)			  ?:
		       display_repaint(local)					  ?:
		       ssd1963_send(&local->ssd1963, SSD1963_DISPLAY_ON, NULL, 0) ?:
										    1;
}

static int stop_video(struct local *local, bool chips_are_up)
{
	display_close_video(local);
	if (local->state.video_left)
		local->port->ops->end_video(local->port);
	local->state.video_left = false;
	if (!local_has_ssd1963(local) || !chips_are_up)
		return 0;
	return ssd1963_show(&local->ssd1963, false) ?: 1;
}

static int reset_module(struct local *local)
{
	int result = local->files[BANK_MODULE] ? rgb_panel_reset(&local->module) : 0;

	if (result > 0)
		settings_forget_unwanted(local, BANK_MODULE);
	return result;
}

/* Standby for the sake of power is no setting, so the state keeps what the user chose. */
static int set_standby(struct local *local, bool standby)
{
	const struct field_info *field = field_linked(local->config, LINK_STANDBY);
	struct register_state *state = &local->state.banks[BANK_MODULE];
	uint8_t chosen;
	int result;

	if (!field || !local->files[BANK_MODULE])
		return 0;
	chosen = state->value[field->reg];
	state->known[field->reg] |= field_mask(field);
	if (standby)
		state->value[field->reg] =
			merge_bits(chosen, field_mask(field), field->inverted ? 0 : 0xff);
	result = settings_send(local, BANK_MODULE, field->reg, state->known[field->reg]);
	state->value[field->reg] = chosen;
	return result ?: 1;
}

/* These two return 1 if the step did something, so that its wait is due. */
static int step_up(struct local *local, const struct power_step *step, struct start start)
{
	switch (step->action) {
	case STEP_RAIL:
		return rails_set(&local->rails, step->rail, true);
	case STEP_VIDEO:
		return start_video(local, start);
	case STEP_RESET:
		return reset_module(local);
	case STEP_REGISTERS:
		return settings_restore(local, BANK_MODULE) ?: 1;
	case STEP_STANDBY:
		return set_standby(local, false);
	case STEP_BACKLIGHT:
		return backlight_drive(&local->backlight, true) ?: 1;
	default:
		return 1;
	}
}

static int step_down(struct local *local, const struct power_step *step, bool chips_are_up)
{
	switch (step->action) {
	case STEP_RAIL:
		return rails_set(&local->rails, step->rail, false);
	case STEP_VIDEO:
		return stop_video(local, chips_are_up);
	case STEP_STANDBY:
		return chips_are_up ? set_standby(local, true) : 0;
	case STEP_BACKLIGHT:
		return local->backlight.record.claimed ? backlight_drive(&local->backlight, false) :
							 0;
	default:
		return 1;
	}
}

int sequence_up(struct local *local, struct start start)
{
	for (const struct power_step *step = local->config->module.power_on;
	     step->action != STEP_END; step++) {
		int result = step_up(local, step, start);

		if (result < 0)
			return result;
		port_wait_ms(local->port, result ? step->wait_ms : 0);
	}
	return 0;
}

/* It carries on past any failure but a rail's: the next rail must not fall while that one is up. */
int sequence_down(struct local *local, bool chips_are_up)
{
	int first = 0;

	for (const struct power_step *step = local->config->module.power_off;
	     step->action != STEP_END; step++) {
		int result = step_down(local, step, chips_are_up);

		first = first_error(first, MIN(result, 0));
		if (result < 0 && step->action == STEP_RAIL)
			break;
		port_wait_ms(local->port, result > 0 ? step->wait_ms : 0);
	}
	return first;
}
