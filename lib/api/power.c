// SPDX-License-Identifier: MIT
/* Entry points for power and the backlight. */
#include "api/handle.h"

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
	return request_power(panel, (flags & PANEL35_CLEAR) ? POWER_INIT_CLEAR : POWER_INIT);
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

int panel35_set_backlight(struct panel35 *panel, int percent)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (percent != PANEL35_BACKLIGHT_ON && (percent < 0 || percent > 100))
		return handle_misuse(panel, "the level must be from 0 to 100");
	return panel->panel->ops->set_backlight(panel->panel, percent);
}

int panel35_get_backlight(struct panel35 *panel)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->get_backlight(panel->panel);
}
