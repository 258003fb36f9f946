// SPDX-License-Identifier: MIT
/* Decides when a panel goes up or down, and mends one that lost its state. */
#include <string.h>

#include "panel/fields.h"
#include "panel/local.h"
#include "port/clock.h"

/* How long a busy process goes on believing that the chips are set up. */
#define TRUST (100 * MILLISECOND)

static int connect_chips(struct local *local)
{
	const struct config *config = local->config;
	int result;

	if (local->connected)
		return 0;
	lines_release(&local->toggled);
	lines_release(&local->toggle_guard);
	result = port_find_lines(local->port, ROLE_DB0, ROLE_VGH);
	if (result == 0 && local_has_ssd1963(local)) {
		result = ssd1963_open(&local->ssd1963, local->port, &config->ssd1963) ?:
				 fast_path_choose(local);
		local->files[BANK_CONTROLLER] = &local->ssd1963.settings;
		local->backlight.ssd1963 = &local->ssd1963;
	}
	if (result == 0 && board_has(&config->board, SECTION_SERIAL)) {
		result =
			rgb_panel_open(&local->module, local->port, &config->module, config->frame);
		local->files[BANK_MODULE] = &local->module.registers;
	}
	result = result ?: rails_open(&local->rails, local->port);
	local->connected = result == 0;
	if (result == 0 && !rails_are_up(&local->rails))
		local->state.phase = PHASE_DOWN;
	return result;
}

static bool rails_need_holder(const struct local *local)
{
	return local->rails.lines && !local->config->board.latched;
}

void power_disconnect(struct local *local)
{
	if (rails_need_holder(local) && local->rails.levels) {
		bool was_up = local->state.phase == PHASE_UP;
		bool has_backlight = backlight_begin(&local->backlight, local->port) == 0;

		local->state.phase = PHASE_DOWN;
		sequence_down(local, was_up);
		if (has_backlight)
			backlight_end(&local->backlight);
	}
	display_close_video(local);
	lines_release(&local->toggled);
	lines_release(&local->toggle_guard);
	rails_close(&local->rails);
	rgb_panel_close(&local->module);
	ssd1963_close(&local->ssd1963);
	local->backlight.ssd1963 = NULL;
	memset(local->files, 0, sizeof(local->files));
	local->connected = local->in_use = false;
	local->checked_at = 0;
}

static int check_chips(struct local *local)
{
	int set_up = local_has_ssd1963(local) ? ssd1963_is_set_up(&local->ssd1963) : 1;

	if (set_up > 0 && local->state.phase == PHASE_UP)
		set_up = settings_are_intact(local);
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

int power_connect(struct local *local)
{
	return let_go_on_error(local, state_claim(local) ?: connect_chips(local));
}

int power_prepare(struct local *local)
{
	int result = power_connect(local);

	if (result == 0 && local->state.phase != PHASE_DOWN &&
	    (local->checked_at == 0 || clock_now() - local->checked_at > TRUST))
		result = check_chips(local);
	return let_go_on_error(local, result);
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

static int check_may_stay_up(struct local *local)
{
	if (!rails_need_holder(local) || !local->config->brief)
		return 0;
	return fail(
		local->log, -ENOTSUP,
		"the rails of [power] could drop in any order when this command ends, so it will not raise them; add --hold, run `panelctl serve`, or set latched = yes if they keep their level");
}

static int bring_up(struct local *local, bool reset, bool relight)
{
	struct panel_state *state = &local->state;
	const struct start start = { reset || state->phase != PHASE_ASLEEP, state->dirty };
	int result = check_may_stay_up(local) ?: backlight_begin(&local->backlight, local->port);

	if (result < 0)
		return result;
	log_info(local->log, "starting the %s", local->config->module.name);
	local->backlight.state.panel_off = false;
	local->backlight.state.switched_off &= !relight;
	settings_merge_start_up(local);
	state->phase = PHASE_DOWN;
	state->off = false;
	state->starts++;
	result = state_begin_transfer(local) ?: darken(local) ?: sequence_up(local, start);
	if (result == 0) {
		state->phase = PHASE_UP;
	} else {
		darken(local);
		sequence_down(local, false);
	}
	local->checked_at = clock_now();
	result = state_end_transfer(local, result);
	return first_error(result, backlight_end(&local->backlight));
}

static int shut_down(struct local *local)
{
	struct panel_state *state = &local->state;
	bool was_down = state->phase == PHASE_DOWN, was_cut_off = state->dirty;
	bool powered = rails_are_up(&local->rails);
	int result = backlight_begin(&local->backlight, local->port);

	if (result < 0)
		return result;
	local->backlight.state.panel_off = true;
	state->off = true;
	state->phase = PHASE_DOWN;
	result = state_begin_transfer(local);
	/* A chip in an unknown state is reset: that blanks it, and shows whether it is there. */
	if (result == 0 && was_down && powered && local_has_ssd1963(local))
		result = darken(local) ?: ssd1963_start(&local->ssd1963);
	result = first_error(result, sequence_down(local, powered));
	if (result == 0 && !was_down && !was_cut_off && !local->rails.lines)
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
	if (!local_has_ssd1963(local)) {
		int result = display_start_video(local);

		/* A register is written in one piece or not at all, but a list of them may be cut
		 * short. */
		if (result >= 0 && local->state.dirty)
			result = state_end_transfer(local, settings_restore(local, BANK_MODULE));
		return MIN(result, 0);
	}
	if (!local->state.dirty)
		return 0;
	return state_end_transfer(local, sequence_catch_up(local, true));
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
	result = check_may_stay_up(local) ?: mend(local);
	if (result == 0 && first_use && !local->config->brief &&
	    board_wired(&local->config->board, ROLE_BACKLIGHT) &&
	    !record_holder(&local->backlight.record))
		result = refresh_backlight(local, false);
	return let_go_on_error(local, result);
}

static void forget_picture(struct local *local)
{
	frame_clear(&local->frame);

	local->state.has_picture = false;
	local->state.picture_hash = 0;
	display_close_video(local);
	local->state.stale = true;
}

/* `on` means on, even after `set standby=1`. Returns whether that had been done. */
static bool forget_standby(struct local *local)
{
	const struct field_info *field = field_linked(local->config, LINK_STANDBY);
	struct register_state *state = &local->state.banks[BANK_MODULE];

	if (!field || !(state->by_user[field->reg] & field_mask(field)))
		return false;
	state->by_user[field->reg] &= (uint8_t)~field_mask(field);
	return field_decode(field, state->value[field->reg]);
}

int power_request(struct panel *panel, enum power_request request)
{
	struct local *local = local_from(panel);
	int result;

	local->checked_at = 0;
	result = power_prepare(local);
	if (result < 0)
		return result;
	/* A brief process can only put a picture back: the signal is the kernel's, and runs
	 * already. */
	local->wants_video |= !local->config->brief || local->state.has_picture;
	if (request == POWER_INIT_CLEAR)
		forget_picture(local);
	for (enum bank bank = 0; bank < BANK_COUNT && request >= POWER_INIT_DEFAULTS; bank++)
		memset(local->state.banks[bank].by_user, 0, REGISTER_COUNT);
	if (request == POWER_OFF)
		result = shut_down(local);
	else if (forget_standby(local) || request != POWER_ON || local->state.phase != PHASE_UP)
		result = bring_up(local, request != POWER_ON, true);
	else
		result = check_may_stay_up(local) ?: mend(local) ?: refresh_backlight(local, true);
	local->in_use = true;
	return let_go_on_error(local, result);
}

int local_panel_check(struct panel *panel)
{
	struct local *local = local_from(panel);

	local->checked_at = 0;
	return local->toggled ? 0 : power_prepare(local) ?: power_ensure_up(local);
}

int local_panel_rest(struct panel *panel)
{
	struct local *local = local_from(panel);
	int result;

	if (!local->connected || local->state.off)
		return 0;
	result = shut_down(local) ?: backlight_begin(&local->backlight, local->port);
	local->state.off = false;
	if (result < 0)
		return result;
	local->backlight.state.panel_off = false;
	return backlight_end(&local->backlight);
}
