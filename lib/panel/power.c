// SPDX-License-Identifier: MIT
/* Brings a panel up and down in its module's order, and mends one that lost its state. */
#include <string.h>

#include "panel/local.h"
#include "port/clock.h"

/* How long a busy process goes on believing that the chips are set up. */
#define TRUST (SECOND / 2)

static int connect_chips(struct local *local)
{
	int result = 0;

	if (local->connected)
		return 0;
	if (local_has_ssd1963(local))
		result =
			port_find_lines(local->port, ROLE_DB0, ROLE_BUS_RESET) ?:
				ssd1963_open(&local->ssd1963, local->port, &local->config->ssd1963);
	if (result < 0)
		return result;
	if (local_has_ssd1963(local)) {
		local->files[BANK_CONTROLLER] = &local->ssd1963.settings;
		local->backlight.ssd1963 = &local->ssd1963;
	}
	local->connected = true;
	return 0;
}

void power_disconnect(struct local *local)
{
	ssd1963_close(&local->ssd1963);
	local->backlight.ssd1963 = NULL;
	memset(local->files, 0, sizeof(local->files));
	local->connected = false;
	local->checked_at = 0;
}

static int check_chips(struct local *local)
{
	int set_up = local_has_ssd1963(local) ? ssd1963_is_set_up(&local->ssd1963) : 1;

	if (set_up == 0) {
		log_info(local->log, "the panel lost its state, and is started again");
		local->state.phase = PHASE_DOWN;
		local->state.repairs++;
	}
	local->checked_at = clock_now();
	return MIN(set_up, 0);
}

/* After a failure nothing stays claimed, so another process, or our next call, starts clean. */
static int let_go_on_error(struct local *local, int result)
{
	if (result < 0) {
		power_disconnect(local);
		backlight_close(&local->backlight);
		state_release(local);
	}
	return result;
}

int power_prepare(struct local *local)
{
	int result = state_claim(local) ?: connect_chips(local);

	if (result == 0 && local->state.phase != PHASE_DOWN &&
	    (local->checked_at == 0 || local->config->simulated ||
	     clock_now() - local->checked_at > TRUST))
		result = check_chips(local);
	return let_go_on_error(local, result);
}

/* Brings a chip that was not reset back in line with the state. */
static int catch_up(struct local *local, bool was_cut_off)
{
	int result = was_cut_off ? ssd1963_resume(&local->ssd1963) : 0;

	local->state.stale |= was_cut_off;
	return result							 ?:
		       settings_restore(local, BANK_CONTROLLER)		 ?:
		       (local->state.stale ? display_repaint(local) : 0) ?:
		       ssd1963_show(&local->ssd1963, true);
}

struct start {
	bool reset; /* false to wake an SSD1963 that has its memory */
	bool was_cut_off;
};

static int start_video(struct local *local, struct start start)
{
	if (!start.reset)
		return catch_up(local, start.was_cut_off);
	settings_forget_unwanted(local, BANK_CONTROLLER);
	return ssd1963_start(&local->ssd1963)			?:
		       settings_restore(local, BANK_CONTROLLER) ?:
		       display_repaint(local)			?:
		       ssd1963_send(&local->ssd1963, SSD1963_DISPLAY_ON, NULL, 0);
}

/* Returns 1 if the step's part is there, so that its wait is due. */
static int take_step(struct local *local, const struct panel35_step *step, bool on,
		     struct start start)
{
	switch (step->action) {
	case PANEL35_STEP_VIDEO:
		if (!local_has_ssd1963(local))
			return 0;
		return (on ? start_video(local, start) : ssd1963_show(&local->ssd1963, false)) ?: 1;
	case PANEL35_STEP_BACKLIGHT:
		return backlight_drive(&local->backlight, on) ?: 1;
	default:
		return 0;
	}
}

/* Going up stops at a failure. Going down carries on: the rails matter most, and come last. */
static int run_sequence(struct local *local, bool on, struct start start)
{
	const struct panel35_module *module = local->config->module;
	int result = 0;

	for (const struct panel35_step *step = on ? module->power_on : module->power_off;
	     step->action != PANEL35_STEP_END && !(on && result < 0); step++) {
		int taken = take_step(local, step, on, start);

		if (taken > 0)
			port_wait_ms(local->port, step->wait_ms);
		result = first_error(result, MIN(taken, 0));
	}
	return result;
}

/* The SSD1963's own PWM cannot be reached before the chip runs, and a reset stops it anyway. */
static int darken(struct local *local)
{
	struct ssd1963 *chip = local->backlight.ssd1963;
	int result;

	local->backlight.ssd1963 = NULL;
	result = backlight_drive(&local->backlight, false);
	local->backlight.ssd1963 = chip;
	return result;
}

static int bring_up(struct local *local, bool reset, bool relight)
{
	struct panel_state *state = &local->state;
	const struct start start = { reset || state->phase != PHASE_ASLEEP, state->dirty };
	int result = backlight_begin(&local->backlight, local->port);

	if (result < 0)
		return result;
	log_info(local->log, "starting the %s", local->config->module->name);
	local->backlight.state.panel_off = false;
	local->backlight.state.switched_off &= !relight;
	settings_merge_start_up(local);
	state->phase = PHASE_DOWN;
	state->off = false;
	state->starts++;
	result = state_begin_transfer(local) ?: darken(local) ?: run_sequence(local, true, start);
	if (result == 0)
		state->phase = PHASE_UP;
	local->checked_at = clock_now();
	result = state_end_transfer(local, result);
	return first_error(result, backlight_end(&local->backlight));
}

static int shut_down(struct local *local)
{
	struct panel_state *state = &local->state;
	bool was_down = state->phase == PHASE_DOWN, was_cut_off = state->dirty;
	int result = backlight_begin(&local->backlight, local->port);

	if (result < 0)
		return result;
	local->backlight.state.panel_off = true;
	state->off = true;
	state->phase = PHASE_DOWN;
	result = state_begin_transfer(local);
	/* A chip in an unknown state is reset: that blanks it, and shows whether it is there. */
	if (result == 0 && was_down && local_has_ssd1963(local))
		result = darken(local) ?: ssd1963_start(&local->ssd1963);
	result = first_error(result, run_sequence(local, false, (struct start){ 0 }));
	if (result == 0 && !was_down && !was_cut_off)
		state->phase = PHASE_ASLEEP;
	result = state_end_transfer(local, result);
	return first_error(result, backlight_end(&local->backlight));
}

/* Takes hold of a backlight that was left to drop, or lights one that was switched off. */
static int refresh_backlight(struct local *local, bool relight)
{
	int result = backlight_begin(&local->backlight, local->port);

	if (result < 0)
		return result;
	local->backlight.state.switched_off &= !relight;
	local->backlight.state.panel_off = false;
	result = backlight_drive(&local->backlight, true);
	return first_error(result, backlight_end(&local->backlight));
}

static int mend(struct local *local)
{
	if (!local->state.dirty || !local_has_ssd1963(local))
		return 0;
	return state_end_transfer(local, catch_up(local, true));
}

int power_ensure_up(struct local *local)
{
	bool first_use = !local->in_use;
	int result;

	if (local->state.off)
		return 0;
	local->in_use = true;
	if (local->state.phase != PHASE_UP)
		return let_go_on_error(local, bring_up(local, false, false));
	result = mend(local);
	if (result == 0 && first_use && !local->config->brief &&
	    board_wired(&local->config->board, ROLE_BACKLIGHT) &&
	    !record_holder(&local->backlight.record))
		result = refresh_backlight(local, false);
	return let_go_on_error(local, result);
}

static void forget_everything(struct local *local)
{
	for (enum bank bank = 0; bank < BANK_COUNT; bank++)
		memset(local->state.banks[bank].by_user, 0, REGISTER_COUNT);
	frame_clear(&local->frame);
	frame_mark_shown(&local->frame, WHOLE_GLASS);
	local->state.has_picture = false;
	local->state.picture_hash = 0;
	local->state.stale = true;
}

int power_request(struct panel *panel, enum power_request request)
{
	struct local *local = local_from(panel);
	int result;

	local->checked_at = 0;
	result = power_prepare(local);
	if (result < 0)
		return result;
	if (request == POWER_INIT_CLEAR)
		forget_everything(local);
	if (request == POWER_OFF)
		result = shut_down(local);
	else if (request != POWER_ON || local->state.phase != PHASE_UP)
		result = bring_up(local, request != POWER_ON, true);
	else
		result = mend(local) ?: refresh_backlight(local, true);
	local->in_use = true;
	return let_go_on_error(local, result);
}
