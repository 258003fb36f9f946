// SPDX-License-Identifier: MIT
/* The calls of internal.h that share no code with a public one. */
#include "api/handle.h"
#include "catalog/catalog.h"
#include "panel/guard.h"
#include "panel/local.h"
#include "panel/resolve.h"
#include "panel/timing.h"

int handle_find_module(struct panel35 *panel, const char *name, struct module *out)
{
	log_clear(&panel->log);
	return module_find(&panel->log, name, out);
}

const struct config *handle_config(const struct panel35 *panel)
{
	return &panel->config;
}

const struct module *handle_module(const struct panel35 *panel)
{
	return &panel->config.module;
}

int handle_doctor(struct panel35 *panel, struct findings *findings)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->doctor(panel->panel, findings);
}

int handle_toggle(struct panel35 *panel, const char *line, int level)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return panel->panel->ops->toggle(panel->panel, line, level);
}

void handle_hold_only(struct panel35 *panel)
{
	panel->config.only_holds = true;
}

void handle_set_dry_run(struct panel35 *panel)
{
	panel->config.simulated = true;
	panel->config.dry_run = true;
}

size_t handle_register_length(const struct panel35 *panel, uint8_t address, unsigned int flags)
{
	return register_length(&panel->config, address, flags);
}

const struct field_info *handle_field(const struct panel35 *panel, size_t index,
				      struct range *range, char reset[32])
{
	const struct register_info *reg;
	struct field field;

	if (!field_at(&panel->config, index, &field))
		return NULL;
	reg = register_find(panel->config.maps[field.bank], field.about->reg);
	*range = field_range(field.about);
	field_format(field.about, field_decode(field.about, reg->reset), reset);
	return field.about;
}

int handle_expected_video(struct panel35 *panel, const char *settings, struct expected_video *video)
{
	const struct config *config = &panel->config;
	struct register_set changes[BANK_COUNT] = { 0 };
	uint8_t values[REGISTER_COUNT] = { 0 };
	struct register_set settings_now;
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	result = fields_parse(&panel->log, config, settings, changes);
	if (result < 0)
		return result;
	settings_now = local_panel_peek_settings(config);
	register_set_overlay(&settings_now, &changes[BANK_MODULE]);
	registers_from_reset(config->maps[BANK_MODULE], &settings_now, values);
	return timing_expected(&panel->log, config, values, video);
}

int handle_is_guarded(struct panel35 *panel, size_t index)
{
	struct field field;
	uint8_t value = 0;
	int result;

	if (!field_at(&panel->config, index, &field) || field.bank != BANK_MODULE)
		return 0;
	if (!board_has(&panel->config.board, SECTION_SERIAL))
		return 1;
	result = panel35_read_register(panel, field.about->reg, &value, 1, 0);
	if (result < 0)
		return result;
	return guard_covers(&panel->config, field.about, value);
}

int handle_try_frame(struct panel35 *panel, const char *frame)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	result = config_set_frame(&panel->log, &panel->config, frame);
	if (result == 0)
		panel->config.frame_is_guess = true;
	return result;
}

bool handle_has_touch(const struct panel35 *panel)
{
	return board_has(&panel->config.board, SECTION_TOUCH);
}
