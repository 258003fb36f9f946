// SPDX-License-Identifier: MIT
#include "panel/fields.h"

#include <stdio.h>
#include <string.h>

#include "util/number.h"
#include "util/word.h"

bool field_at(const struct config *config, size_t index, struct field *field)
{
	for (enum bank bank = 0; bank < BANK_COUNT; bank++) {
		size_t count = config->maps[bank] ? config->maps[bank]->field_count : 0;

		if (index < count) {
			*field = (struct field){ .bank = bank,
						 .about = &config->maps[bank]->fields[index] };
			return true;
		}
		index -= count;
	}
	return false;
}

static const char *short_name(const struct field_info *about)
{
	const char *dot = strchr(about->name, '.');

	return dot ? dot + 1 : about->name;
}

const char *field_name(const struct config *config, struct field field)
{
	return config->maps[BANK_MODULE] ? field.about->name : short_name(field.about);
}

/* A whole register also answers to its number, as datasheets write it: R3 or R0A. */
static bool is_register_name(const char *name, const struct field_info *about)
{
	char padded[8], plain[8];

	snprintf(padded, sizeof(padded), "r%02x", about->reg);
	snprintf(plain, sizeof(plain), "r%x", about->reg);
	return about->width == 8 && !about->choices &&
	       (word_equal(name, padded) || word_equal(name, plain));
}

const struct field_info *field_linked(const struct config *config, enum video_link link)
{
	const struct register_map *map = config->maps[BANK_MODULE];

	for (size_t i = 0; map && i < map->field_count; i++)
		if (map->fields[i].link == link)
			return &map->fields[i];
	return NULL;
}

int field_find(struct log *log, const struct config *config, const char *name, struct field *field)
{
	struct suggestion nearest = { .word = name };

	for (size_t i = 0; field_at(config, i, field); i++) {
		if (word_equal(name, field->about->name) ||
		    word_equal(name, short_name(field->about)) ||
		    (field->bank == BANK_MODULE && is_register_name(name, field->about)))
			return 0;
		suggestion_offer(&nearest, field_name(config, *field));
	}
	if (nearest.best)
		return fail(log, -EINVAL, "the %s has no field \"%.60s\"; did you mean \"%s\"?",
			    config->module.name, name, nearest.best);
	return fail(log, -EINVAL, "the %s has no field \"%.60s\"; `panelctl info` lists them",
		    config->module.name, name);
}

uint8_t field_mask(const struct field_info *about)
{
	return (uint8_t)((BIT(about->width) - 1) << about->shift);
}

int32_t field_decode(const struct field_info *about, uint8_t reg_value)
{
	int32_t value = (reg_value & field_mask(about)) >> about->shift;

	if (about->is_signed && value >> (about->width - 1))
		value -= 1 << about->width;
	return value ^ about->inverted;
}

void field_put(const struct field_info *about, int32_t value, struct register_set *set)
{
	uint8_t bits = (uint8_t)((uint32_t)(value ^ about->inverted) << about->shift);

	register_set_put(set, about->reg, field_mask(about), bits);
}

const struct choice *field_choice(const struct field_info *about, int32_t value)
{
	for (const struct choice *choice = about->choices; choice && choice->name; choice++)
		if (choice->value == value)
			return choice;
	return NULL;
}

void field_format(const struct field_info *about, int32_t value, char text[FIELD_TEXT_SIZE])
{
	const struct choice *choice = field_choice(about, value);

	if (choice)
		string_copy(text, FIELD_TEXT_SIZE, choice->name);
	else
		snprintf(text, FIELD_TEXT_SIZE, about->whole || about->choices ? "0x%02x" : "%d",
			 value);
}

void registers_from_reset(const struct register_map *map, const struct register_set *set,
			  uint8_t values[REGISTER_COUNT])
{
	for (size_t i = 0; map && i < map->register_count; i++) {
		uint8_t at = map->registers[i].address;

		values[at] = merge_bits(map->registers[i].reset, set->mask[at], set->value[at]);
	}
}

const struct register_info *register_find(const struct register_map *map, uint8_t address)
{
	for (size_t i = 0; map && i < map->register_count; i++)
		if (map->registers[i].address == address)
			return &map->registers[i];
	return NULL;
}

struct range field_range(const struct field_info *about)
{
	int32_t span = 1 << about->width;

	if (about->range.max)
		return about->range;
	if (about->is_signed)
		return (struct range){ .min = -span / 2, .max = span / 2 - 1 };
	return (struct range){ .min = 0, .max = span - 1 };
}

static int parse_choice(struct log *log, const struct field_info *about, const char *text,
			int64_t *value)
{
	bool numeric = number_parse_int(text, value) == 0;
	const char *name = *text == '+' ? text + 1 : text;
	char names[128] = "";

	for (const struct choice *choice = about->choices; choice->name; choice++) {
		if ((numeric && choice->value == *value) || word_equal(name, choice->name)) {
			*value = choice->value;
			return 0;
		}
		string_append(names, sizeof(names), "%s%s", names[0] ? ", " : "", choice->name);
	}
	return fail(log, -EINVAL, "%s cannot be \"%.60s\"; use one of: %s", short_name(about), text,
		    names);
}

static int parse_value(struct log *log, const struct field_info *about, const char *text,
		       int64_t *value)
{
	struct range range = field_range(about);

	if (about->choices)
		return parse_choice(log, about, text, value);
	if (number_parse_int(text, value) < 0)
		*value = about->width == 1 ? word_to_bool(text) : INT64_MIN;
	if (*value < range.min || *value > range.max)
		return fail(log, -EINVAL, "%s cannot be \"%.60s\"; give a number from %d to %d",
			    short_name(about), text, range.min, range.max);
	return 0;
}

static int assign(struct log *log, const struct config *config, const char *name, const char *text,
		  struct register_set changes[BANK_COUNT])
{
	struct register_set before;
	struct field field;
	int64_t value = 0;
	uint8_t reg;
	int result = field_find(log, config, name, &field);

	if (result < 0)
		return result;
	result = parse_value(log, field.about, text, &value);
	if (result < 0)
		return result;
	before = changes[field.bank];
	reg = field.about->reg;
	field_put(field.about, (int32_t)value, &changes[field.bank]);
	if ((before.value[reg] ^ changes[field.bank].value[reg]) & before.mask[reg])
		return fail(log, -EINVAL,
			    "%s=%s contradicts an earlier value for the same bits; keep one", name,
			    text);
	return 0;
}

/* Drops the blanks beside each "=", so that "a = 1" is one item. */
static void close_up(char *text)
{
	char *to = text;

	for (const char *from = text; *from; from++) {
		bool before_equals = from[strspn(from, " \t")] == '=';
		bool after_equals = to > text && to[-1] == '=';

		if (!is_blank(*from) || (!before_equals && !after_equals))
			*to++ = *from;
	}
	*to = '\0';
}

int fields_parse(struct log *log, const struct config *config, const char *text,
		 struct register_set changes[BANK_COUNT])
{
	char copy[SETTINGS_TEXT_MAX], *rest = copy, *item;
	int result = 0;

	if (!string_copy(copy, sizeof(copy), text))
		return fail(log, -EINVAL,
			    "the settings are over the limit of %d bytes; set fewer at once",
			    SETTINGS_TEXT_MAX - 1);
	close_up(copy);
	while (result == 0 && (item = word_next(&rest))) {
		char *value = strchr(item, '=');

		if (!value)
			return fail(log, -EINVAL, "\"%.60s\" has no value; write FIELD=VALUE",
				    item);
		*value++ = '\0';
		result = assign(log, config, item, value, changes);
	}
	return result;
}

int fields_parse_setting(struct log *log, const struct config *config,
			 const struct board_setting *setting,
			 struct register_set changes[BANK_COUNT])
{
	struct log cause = { 0 };

	if (assign(&cause, config, setting->name, setting->value, changes) < 0)
		return ini_fail_at(log, config->board.path, setting->line, "%s", cause.error);
	return 0;
}

int fields_resolve_start_up(struct log *log, struct config *config)
{
	int result = 0;

	for (int i = 0; i < config->board.setting_count && result == 0; i++)
		result = fields_parse_setting(log, config, &config->board.settings[i],
					      config->start_up);
	return result;
}
