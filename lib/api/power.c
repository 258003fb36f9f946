// SPDX-License-Identifier: MIT
/* Entry points for power and the backlight. */
#include "api/handle.h"
#include "panel/fade.h"
#include "port/clock.h"

static int request_power(struct panel35 *panel, enum power_request request)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->power(panel->panel, request);
}

int panel35_init(struct panel35 *panel, unsigned int flags)
{
	int result = handle_enter(panel, flags, PANEL35_CLEAR);

	if (result < 0)
		return result;
	if (!(flags & PANEL35_CLEAR))
		return request_power(panel, POWER_INIT);
	result = request_power(panel, POWER_INIT_CLEAR);
	if (result < 0)
		return result;
	return panel35_set_backdrop(panel, NULL);
}

int handle_forget_settings(struct panel35 *panel)
{
	return request_power(panel, POWER_INIT_DEFAULTS);
}

int panel35_on(struct panel35 *panel)
{
	return request_power(panel, POWER_ON);
}

int panel35_off(struct panel35 *panel)
{
	return request_power(panel, POWER_OFF);
}

int handle_fade_backlight(struct panel35 *panel, int percent, int fade_ms)
{
	uint64_t end = clock_now();
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (percent != PANEL35_BACKLIGHT_ON && (percent < 0 || percent > 100))
		return fail(&panel->log, -EINVAL,
			    "panel35_set_backlight: the level must be from 0 to 100");
	if (fade_ms == FADE_AS_USUAL)
		fade_ms = panel->config.board.backlight.fade_ms;
	if (!board_wired(&panel->config.board, ROLE_BACKLIGHT))
		end += (uint64_t)fade_ms * MILLISECOND;
	for (;;) {
		int steps = fade_steps_left(clock_now(), end);

		result = panel->panel->ops->set_backlight(panel->panel, percent, steps);
		if (result < 0 || steps == 1)
			return result;
		clock_sleep(FADE_STEP);
	}
}

int panel35_set_backlight(struct panel35 *panel, int percent)
{
	return handle_fade_backlight(panel, percent, FADE_AS_USUAL);
}

int panel35_get_backlight(struct panel35 *panel)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->get_backlight(panel->panel);
}
