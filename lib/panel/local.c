// SPDX-License-Identifier: MIT
/* The local panel's table of operations. */
#include "panel/local.h"

#include "util/word.h"

static int check_backlight(struct local *local)
{
	if (!board_has(&local->config->board, SECTION_BACKLIGHT))
		return board_fail(local->log, &local->config->board, "backlight",
				  "no backlight is wired; add [backlight] with line, pwm or sysfs");
	return state_open_port(local);
}

static int set_backlight(struct panel *panel, int percent)
{
	struct local *local = local_from(panel);
	struct backlight *backlight = &local->backlight;
	bool through_chip = word_equal(local->config->board.backlight.pwm, "ssd1963");
	int result = check_backlight(local);

	if (result == 0 && through_chip)
		result = power_prepare(local) ?: power_ensure_up(local);
	result = result ?: backlight_begin(backlight, local->port);
	if (result < 0)
		return result;
	backlight->state.switched_off = percent == 0;
	if (percent > 0)
		backlight->state.dimmed_by = (uint8_t)(100 - percent);
	if (!through_chip)
		result = backlight_drive(backlight, true);
	else if (!local->state.off)
		result = state_end_transfer(local, state_begin_transfer(local) ?:
							   backlight_drive(backlight, true));
	return first_error(result, backlight_end(backlight));
}

static int get_backlight(struct panel *panel)
{
	struct local *local = local_from(panel);
	struct backlight_state state = { 0 };

	return check_backlight(local)						    ?:
		       record_load(&local->backlight.record, &state, sizeof(state)) ?:
										      state.level;
}

static void free_panel(struct panel *panel)
{
	struct local *local = local_from(panel);

	power_disconnect(local);
	backlight_close(&local->backlight);
	state_release(local);
	record_close(&local->record);
	port_free(local->port);
	rundir_close(&local->dir);
	free(local);
}

static const struct panel_ops ops = {
	.draw = display_draw,
	.screenshot = display_screenshot,
	.power = power_request,
	.set_backlight = set_backlight,
	.get_backlight = get_backlight,
	.get = settings_get,
	.apply = settings_apply,
	.read_register = registers_read,
	.write_register = registers_write,
	.status = state_report,
	.doctor = doctor_run,
	.toggle = doctor_toggle,
	.free = free_panel,
};

int local_panel_new(struct log *log, const struct config *config, struct panel **out)
{
	struct local *local = calloc(1, sizeof(*local));

	if (!local)
		return fail_memory(log);
	local->base.ops = &ops;
	local->log = log;
	local->rotate = config->board.rotate;
	local->config = config;
	rundir_open_private(&local->dir, log);
	record_init(&local->record, &local->dir, config, "picture");
	record_init(&local->backlight.record, &local->dir, config, "backlight");
	*out = &local->base;
	return 0;
}

void local_panel_turn(struct panel *panel, int rotate)
{
	local_from(panel)->rotate = rotate;
}
