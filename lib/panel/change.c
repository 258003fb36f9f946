// SPDX-License-Identifier: MIT
#include "panel/change.h"

#include <string.h>

#include "panel/fields.h"

static void drop_bits(struct register_set *set, const struct register_set *dropped)
{
	for (size_t address = 0; address < REGISTER_COUNT; address++)
		set->mask[address] &= (uint8_t)~dropped->mask[address];
}

/* An edit to [settings] is newer than anything that was chosen before it. */
static void follow_board_file(const struct config *config, struct wanted *wanted)
{
	if (memcmp(wanted->start_up, config->start_up, sizeof(wanted->start_up)) == 0)
		return;
	for (enum bank bank = 0; bank < BANK_COUNT; bank++)
		drop_bits(&wanted->chosen[bank], &config->start_up[bank]);
	memcpy(wanted->start_up, config->start_up, sizeof(wanted->start_up));
}

/* On means on, even after `set standby=1`. */
static void leave_standby(const struct config *config, struct wanted *wanted)
{
	const struct field_info *standby = field_linked(config, LINK_STANDBY);

	if (standby)
		wanted->chosen[BANK_MODULE].mask[standby->reg] &= (uint8_t)~field_mask(standby);
}

struct wanted wanted_after(const struct config *config, const struct wanted *before,
			   const struct change *change)
{
	struct wanted wanted = *before;

	follow_board_file(config, &wanted);
	if (change->power == TURN_ON) {
		wanted.off = false;
		leave_standby(config, &wanted);
	} else if (change->power == TURN_OFF) {
		wanted.off = true;
	}
	for (enum bank bank = 0; bank < BANK_COUNT; bank++) {
		if (change->forget_settings)
			wanted.chosen[bank] = (struct register_set){ 0 };
		if (change->settings)
			register_set_overlay(&wanted.chosen[bank], &change->settings[bank]);
	}
	return wanted;
}

struct light_wanted light_after(struct light_wanted before, const struct change *change)
{
	struct light_wanted light = before;

	if (change->light == RESTORE_LIGHT)
		light.off = false;
	if (change->light != SET_LIGHT)
		return light;
	light.off = change->percent == 0;
	if (!light.off)
		light.dimmed_by = (uint8_t)(100 - change->percent);
	return light;
}

struct register_set wanted_registers(const struct config *config, const struct wanted *wanted,
				     enum bank bank)
{
	struct register_set set = config->start_up[bank];

	register_set_overlay(&set, &wanted->chosen[bank]);
	return set;
}

bool change_resets_module(const struct config *config, const struct change *change)
{
	const struct register_set *set;

	if (!change->settings)
		return false;
	set = &change->settings[BANK_MODULE];
	return (set->mask[0] & ~set->value[0] & config->module.serial.self_reset_bit) != 0;
}

bool change_is_for_light(const struct change *change)
{
	return change->light != KEEP_LIGHT && change->power == KEEP_POWER && !change->restart &&
	       !change->needs_output && !change->settings && !change->image;
}
