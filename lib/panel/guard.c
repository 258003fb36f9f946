// SPDX-License-Identifier: MIT
#include "panel/guard.h"

#include <string.h>

#include "panel/timing.h"

static bool is_empty(const struct register_set *set)
{
	static const uint8_t none[REGISTER_COUNT];

	return memcmp(set->mask, none, sizeof(none)) == 0;
}

int guard_reachable(struct log *log, const struct config *config,
		    const struct register_set changes[BANK_COUNT])
{
	const struct board *board = &config->board;

	if (!is_empty(&changes[BANK_CONTROLLER]) && !board_has(board, SECTION_BUS))
		return board_fail(log, board, "panel",
				  "settings cannot reach the SSD1963; add [bus]");
	if (is_empty(&changes[BANK_MODULE]))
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
		return !timing_is_parallel(timing_format(config, values));
	return needed >= 0 && needed != field_decode(field, values[field->reg]);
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
		uint8_t mask = field_mask(field), touched = change->mask[field->reg];
		int32_t value = field_decode(field, values[field->reg]);
		char text[FIELD_TEXT_SIZE];

		if (!(touched & mask))
			continue;
		field_format(field, value, text);
		/* A whole register may carry a guarded bit along, as long as that stays as it is.
		 */
		if (field->guard && (touched != 0xff || mask == 0xff ||
				     ((present[field->reg] ^ values[field->reg]) & mask)))
			return fail(log, -EPERM, "%s is guarded, as %s; use %s if you are sure",
				    field->name, field->guard, force);
		if (contradicts_video(config, field, values))
			return fail(
				log, -EPERM,
				"%s=%s contradicts the video that the panel gets; see `panelctl timing`, or use %s",
				field->name, text, force);
		if (field->choices ?
			    field->width < 8 && !field_choice(field, value) :
			    value < field_range(field).min || value > field_range(field).max)
			return fail(
				log, -EPERM,
				"that makes %s %s, which the maker does not allow; see `panelctl info`, or use %s",
				field->name, text, force);
	}
	return 0;
}

/* Each entry is judged against all the others, so that the error can give its line. */
static int check_setting(struct log *log, const struct config *config,
			 const struct board_setting *setting)
{
	struct register_set alone[BANK_COUNT] = { 0 }, *change = &alone[BANK_MODULE];
	const struct register_map *map = config->module.map;
	uint8_t present[REGISTER_COUNT] = { 0 };
	struct log cause = { 0 };
	int result = fields_parse_setting(log, config, setting, alone) ?:
			     guard_reachable(log, config, alone);

	if (result < 0 || config->board.force_settings)
		return result;
	registers_from_reset(map, &config->start_up[BANK_MODULE], present);
	for (size_t i = 0; map && i < map->register_count; i++) {
		const struct register_info *reg = &map->registers[i];

		present[reg->address] =
			merge_bits(present[reg->address], change->mask[reg->address], reg->reset);
	}
	if (guard_check(&cause, config, present, change, "force = yes") == 0)
		return 0;
	ini_log_error(log, config->board.path, setting->line, "%s", cause.error);
	return -EINVAL;
}

int guard_start_up(struct log *log, struct config *config)
{
	int result = 0;

	for (int i = 0; i < config->board.setting_count && result == 0; i++)
		result = check_setting(log, config, &config->board.settings[i]);
	if (result == 0 && !config->board.force_settings)
		guard_keep_reserved(log, config, &config->start_up[BANK_MODULE]);
	return result;
}

bool guard_covers(const struct config *config, const struct field_info *field, uint8_t value)
{
	const struct register_info *reg = register_find(config->module.map, field->reg);
	uint8_t present[REGISTER_COUNT] = { 0 }, mask = field_mask(field);
	struct register_set change = { 0 };
	struct log unheard = { 0 };

	registers_from_reset(config->module.map, &config->start_up[BANK_MODULE], present);
	present[field->reg] = merge_bits(value, mask, reg->reset);
	change.value[field->reg] = value;
	change.mask[field->reg] = mask;
	return (!config->module.serial.known_frame && !config->frame[0]) ||
	       (field->choices && !field_choice(field, field_decode(field, value))) ||
	       ((value ^ reg->reset) & reg->reserved & mask) ||
	       guard_check(&unheard, config, present, &change, "") < 0;
}
