// SPDX-License-Identifier: MIT
/* Named settings on a live panel: read, written and checked, or remembered. */
#include "panel/guard.h"
#include "panel/local.h"
#include "util/hash.h"

#define SELF_RESET_MS 40

/* The chip's register file, if it can be reached now. */
static struct register_file *live_file(const struct local *local, enum bank bank)
{
	return local->state.off ? NULL : local->files[bank];
}

static uint8_t believed(const struct local *local, enum bank bank, const struct register_info *reg)
{
	const struct register_state *state = &local->state.banks[bank];

	return merge_bits(reg->reset, state->known[reg->address], state->value[reg->address]);
}

static bool resets_chip(const struct local *local, enum bank bank, uint8_t address, uint8_t value)
{
	return bank == BANK_MODULE && address == 0 &&
	       (~value & local->config->module.serial.self_reset_bit);
}

void settings_remember(struct local *local, enum bank bank, uint8_t address, uint8_t mask,
		       uint8_t value)
{
	struct register_state *state = &local->state.banks[bank];

	state->value[address] = merge_bits(state->value[address], mask, value);
	state->known[address] |= mask;
	state->by_user[address] |= mask;
}

void settings_merge_start_up(struct local *local)
{
	const struct config *config = local->config;
	uint64_t hash = hash_bytes(HASH_START, config->start_up, sizeof(config->start_up));
	/* An edit to [settings] is newer than anything that was set before it. */
	bool edited = local->state.start_up_hash && local->state.start_up_hash != hash;

	local->state.start_up_hash = hash;
	for (enum bank bank = 0; bank < BANK_COUNT; bank++) {
		const struct register_set *start_up = &config->start_up[bank];
		struct register_state *state = &local->state.banks[bank];

		for (size_t i = 0; config->maps[bank] && i < config->maps[bank]->register_count;
		     i++) {
			const struct register_info *reg = &config->maps[bank]->registers[i];
			uint8_t at = reg->address;
			uint8_t base =
				merge_bits(reg->reset, start_up->mask[at], start_up->value[at]);

			if (edited)
				state->by_user[at] &= (uint8_t)~start_up->mask[at];
			state->value[at] = merge_bits(base, state->by_user[at], state->value[at]);
			state->known[at] |= start_up->mask[at];
		}
	}
}

void settings_forget_unwanted(struct local *local, enum bank bank)
{
	struct register_state *state = &local->state.banks[bank];

	for (size_t at = 0; at < REGISTER_COUNT; at++)
		state->known[at] = state->by_user[at] | local->config->start_up[bank].mask[at];
}

int settings_send(struct local *local, enum bank bank, uint8_t address, uint8_t mask)
{
	const struct register_map *map = local->config->maps[bank];
	struct register_file *file = local->files[bank];
	uint8_t values[REGISTER_COUNT] = { 0 }, found;
	int result = 0;

	for (size_t i = 0; i < map->register_count; i++)
		values[map->registers[i].address] = believed(local, bank, &map->registers[i]);
	found = values[address];
	if (file->read && mask != 0xff)
		result = file->read(file, address, &found);
	values[address] = merge_bits(found, mask, values[address]);
	result = result ?: file->write(file, address, values);
	if (result < 0 || !file->read || resets_chip(local, bank, address, values[address]))
		return result;
	result = file->read(file, address, &found);
	if (result == 0 && found != values[address])
		return fail(
			local->log, -EIO,
			"register %02X was set to %02X but reads back %02X; check the panel's supply and its data wires, or turn reading off with read = none",
			address, values[address], found);
	return result;
}

static int send_registers(struct local *local, enum bank bank, const uint8_t *masks)
{
	int result = 0;

	for (uint8_t at = 0; local->files[bank] && at < REGISTER_COUNT && result == 0; at++)
		if (masks[at])
			result = settings_send(local, bank, at, masks[at]);
	return result;
}

int settings_restore(struct local *local, enum bank bank)
{
	const struct field_info *standby = field_linked(local->config, LINK_STANDBY);
	struct register_state state = local->state.banks[bank];

	/* Leaving standby is a later step of its own. */
	if (bank == BANK_MODULE && standby)
		state.known[standby->reg] = 0;
	return send_registers(local, bank, state.known);
}

int settings_are_intact(struct local *local)
{
	const struct register_state *state = &local->state.banks[BANK_MODULE];
	struct register_file *file = local->files[BANK_MODULE];

	for (uint8_t at = 0; file && file->read && at < REGISTER_COUNT; at++) {
		uint8_t found = state->value[at];
		int result = state->known[at] ? file->read(file, at, &found) : 0;

		if (result < 0 || ((found ^ state->value[at]) & state->known[at]))
			return result;
	}
	return 1;
}

int settings_read(struct local *local, enum bank bank, uint8_t address, uint8_t mask,
		  uint8_t *value)
{
	struct register_file *file;
	int result = power_prepare(local) ?: power_ensure_up(local);

	if (result < 0)
		return result;
	file = live_file(local, bank);
	if (local->state.phase == PHASE_DOWN)
		settings_merge_start_up(local);
	if (file && file->read)
		return file->read(file, address, value) ?: PANEL35_SOURCE_READ;
	*value = believed(local, bank, register_find(local->config->maps[bank], address));
	return local->state.banks[bank].known[address] & mask ? PANEL35_SOURCE_REMEMBERED :
								PANEL35_SOURCE_ASSUMED;
}

int settings_get(struct panel *panel, const char *name, int32_t *value)
{
	struct local *local = local_from(panel);
	struct field field;
	uint8_t byte = 0;
	int result = field_find(local->log, local->config, name, &field) ?:
			     settings_read(local, field.bank, field.about->reg,
					   field_mask(field.about), &byte);

	if (result >= 0)
		*value = field_decode(field.about, byte);
	return result;
}

/* Needs the state, but no hardware: a refusal comes before any pin moves. */
static int check_changes(struct local *local, struct register_set changes[BANK_COUNT], bool force)
{
	const struct register_map *map = local->config->maps[BANK_MODULE];
	uint8_t present[REGISTER_COUNT] = { 0 };
	int result = guard_reachable(local->log, local->config, changes) ?: state_claim(local);

	if (result < 0 || force)
		return result;
	if (local->state.phase == PHASE_DOWN)
		settings_merge_start_up(local);
	for (size_t i = 0; map && i < map->register_count; i++)
		present[map->registers[i].address] =
			believed(local, BANK_MODULE, &map->registers[i]);
	guard_keep_reserved(local->log, local->config, &changes[BANK_MODULE]);
	return guard_check(local->log, local->config, present, &changes[BANK_MODULE], "--force");
}

/* After this the chip has forgotten all that was set, so we do too. */
static void note_self_reset(struct local *local, const struct register_set *changes)
{
	if (!resets_chip(local, BANK_MODULE, 0,
			 merge_bits(0xff, changes->mask[0], changes->value[0])))
		return;
	port_wait_ms(local->port, SELF_RESET_MS);
	local->state.banks[BANK_MODULE] = (struct register_state){ 0 };
	local->state.phase = PHASE_DOWN;
}

int settings_change(struct local *local, struct register_set changes[BANK_COUNT], bool force)
{
	struct panel_state before;
	int result = check_changes(local, changes, force) ?:
			     power_prepare(local)	  ?:
							    power_ensure_up(local);

	if (result < 0)
		return result;
	before = local->state;
	for (enum bank bank = 0; bank < BANK_COUNT; bank++)
		for (uint8_t at = 0; at < REGISTER_COUNT; at++)
			settings_remember(local, bank, at, changes[bank].mask[at],
					  changes[bank].value[at]);
	result = state_begin_transfer(local);
	for (enum bank bank = 0; bank < BANK_COUNT && result == 0 && !local->state.off; bank++)
		result = send_registers(local, bank, changes[bank].mask);
	note_self_reset(local, &changes[BANK_MODULE]);
	/* The old values stay the wanted ones, and the next call sends them again. */
	for (enum bank bank = 0; bank < BANK_COUNT && result < 0; bank++) {
		local->state.banks[bank] = before.banks[bank];
		local->state.phase = PHASE_DOWN;
	}
	return state_end_transfer(local, result);
}

int settings_apply(struct panel *panel, const char *settings, unsigned int flags)
{
	struct local *local = local_from(panel);
	struct register_set changes[BANK_COUNT] = { 0 };

	return fields_parse(local->log, local->config, settings, changes) ?:
		       settings_change(local, changes, flags & PANEL35_FORCE);
}
