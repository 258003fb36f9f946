// SPDX-License-Identifier: MIT
#include "panel/guard.h"

#include "panel/timing.h"

int guard_reachable(struct log *log, const struct config *config,
		    const struct register_set changes[BANK_COUNT])
{
	const struct board *board = &config->board;

	if (!register_set_is_empty(&changes[BANK_CONTROLLER]) && !board_has(board, SECTION_BUS))
		return board_fail(log, board, "panel", "settings cannot reach the %s; add [bus]",
				  display_type_of_board(board, &config->module)->chip);
	if (register_set_is_empty(&changes[BANK_MODULE]))
		return 0;
	if (!board_has(board, SECTION_SERIAL))
		return board_fail(log, board, "panel", "settings cannot reach the %s; add [serial]",
				  config->module.name);
	if (!config->module.serial.known_frame && !config->frame[0])
		return board_fail(
			log, board, "serial",
			"the %s's serial frame is not published, so nothing is sent; add frame = LAYOUT, which `panelctl find-frame` helps to find",
			config->module.name);
	return 0;
}

void guard_keep_reserved(struct log *log, const struct config *config, struct register_set *change)
{
	const struct register_map *map = config->module.map;

	for (size_t i = 0; map && i < map->register_count; i++) {
		const struct register_info *reg = &map->registers[i];
		uint8_t *value = &change->value[reg->address];
		uint8_t kept =
			merge_bits(*value, reg->reserved & change->mask[reg->address], reg->reset);

		if (kept != *value)
			log_warning(
				log,
				"R%02X has reserved bits, so it gets 0x%02x, not 0x%02x; force would override them",
				reg->address, kept, *value);
		*value = kept;
	}
}

/* What the video that we drive needs a field to be, or -1 for anything. */
static int32_t needed_by_video(const struct config *config, const struct field_info *field,
			       const uint8_t *values)
{
	const struct field_info *only = field_linked(config, LINK_DE_ONLY);
	const struct field_info *polarity = field_linked(config, LINK_DE_POLARITY);
	const struct field_info *other = field == only ? polarity : only;

	if (field->link == LINK_HSYNC_HIGH)
		return config->timing.hsync_high;
	if (field->link == LINK_VSYNC_HIGH)
		return config->timing.vsync_high;
	if (other && (field == only || field == polarity))
		return field_decode(other, values[other->reg]) == config->timing.de_high;
	return -1;
}

static bool contradicts_video(const struct config *config, const struct field_info *field,
			      const uint8_t *values)
{
	int32_t needed = needed_by_video(config, field, values);

	if (!config_drives_video(config))
		return false;
	if (field->link == LINK_FORMAT)
		return timing_format(config, values).signal == SIGNAL_OTHER;
	return needed >= 0 && needed != field_decode(field, values[field->reg]);
}

/* A whole register may carry a guarded bit along, as long as that stays as it is. */
static bool touches_guarded(const struct field_info *field, uint8_t touched, uint8_t changed)
{
	uint8_t mask = field_mask(field);
	bool carried_along = touched == 0xff && mask != 0xff && !(changed & mask);

	return field->guard && !carried_along;
}

/* The choices of a whole register are only those that we know of. */
static bool is_allowed(const struct field_info *field, int32_t value)
{
	if (field->choices)
		return field->width == 8 || field_choice(field, value);
	return value >= field_range(field).min && value <= field_range(field).max;
}

int guard_check(struct log *log, const struct config *config, const uint8_t *present,
		const struct register_set *change, const char *force)
{
	const struct register_map *map = config->module.map;
	uint8_t values[REGISTER_COUNT];

	for (size_t at = 0; at < REGISTER_COUNT; at++)
		values[at] = merge_bits(present[at], change->mask[at], change->value[at]);
	for (size_t i = 0; map && i < map->field_count; i++) {
		const struct field_info *field = &map->fields[i];
		uint8_t touched = change->mask[field->reg];
		int32_t value = field_decode(field, values[field->reg]);
		char text[FIELD_TEXT_SIZE];

		if (!(touched & field_mask(field)))
			continue;
		field_format(field, value, text);
		if (touches_guarded(field, touched, present[field->reg] ^ values[field->reg]))
			return fail(log, -EPERM, "%s is guarded, as %s; %s if you are sure",
				    field->name, field->guard, force);
		if (contradicts_video(config, field, values))
			return fail(
				log, -EPERM,
				"%s=%s contradicts the video that the panel gets; see `panelctl timing`, or %s",
				field->name, text, force);
		if (!is_allowed(field, value))
			return fail(
				log, -EPERM,
				"that makes %s %s, which the maker does not allow; see `panelctl info`, or %s",
				field->name, text, force);
	}
	return 0;
}

/* Each entry is judged against all the others, so that the error can give its line. */
static int check_setting(struct log *log, const struct config *config,
			 const struct board_setting *setting)
{
	struct register_set alone[BANK_COUNT] = { 0 };
	const struct register_set *change = &alone[BANK_MODULE];
	struct register_set others = config->start_up[BANK_MODULE];
	uint8_t present[REGISTER_COUNT] = { 0 };
	struct log cause = { 0 };
	int result = fields_parse_setting(log, config, setting, alone);

	if (result < 0)
		return result;
	result = guard_reachable(log, config, alone);
	if (result < 0 || config->board.force_settings)
		return result;
	for (size_t at = 0; at < REGISTER_COUNT; at++)
		others.mask[at] &= (uint8_t)~change->mask[at];
	registers_from_reset(config->module.map, &others, present);
	if (guard_check(&cause, config, present, change, "add force = yes") < 0)
		return ini_fail_at(log, config->board.path, setting->line, "%s", cause.error);
	return 0;
}

int guard_start_up(struct log *log, struct config *config)
{
	for (int i = 0; i < config->board.setting_count; i++) {
		int result = check_setting(log, config, &config->board.settings[i]);

		if (result < 0)
			return result;
	}
	if (!config->board.force_settings)
		guard_keep_reserved(log, config, &config->start_up[BANK_MODULE]);
	return 0;
}

bool guard_covers(const struct config *config, const struct field_info *field, uint8_t value)
{
	const struct register_info *reg = register_find(config->module.map, field->reg);
	uint8_t present[REGISTER_COUNT] = { 0 }, mask = field_mask(field);
	struct register_set change = { 0 };
	struct log ignored = { 0 };

	registers_from_reset(config->module.map, &config->start_up[BANK_MODULE], present);
	present[field->reg] = merge_bits(value, mask, reg->reset);
	change.value[field->reg] = value;
	change.mask[field->reg] = mask;
	if (!config->module.serial.known_frame && !config->frame[0])
		return true;
	if (field->choices && !field_choice(field, field_decode(field, value)))
		return true;
	if ((value ^ reg->reset) & reg->reserved & mask)
		return true;
	return guard_check(&ignored, config, present, &change, "") < 0;
}
