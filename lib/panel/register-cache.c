// SPDX-License-Identifier: MIT
#include "panel/register-cache.h"

#include <string.h>

void register_cache_aim(struct register_cache *cache, const struct register_map *map,
			const struct register_set *set)
{
	for (size_t i = 0; i < map->register_count; i++) {
		uint8_t at = map->registers[i].address;
		uint8_t value = merge_bits(map->registers[i].reset, set->mask[at], set->value[at]);
		uint8_t new_bits = set->mask[at] & (uint8_t)~cache->ours[at];
		uint8_t changed_bits = (value ^ cache->value[at]) & cache->ours[at];

		if (new_bits || changed_bits)
			cache->pending[at] = true;
		cache->ours[at] |= new_bits;
		cache->value[at] = value;
	}
}

void register_cache_note(struct register_cache *cache, const struct register_set *set)
{
	for (size_t at = 0; at < REGISTER_COUNT; at++) {
		cache->value[at] = merge_bits(cache->value[at], set->mask[at], set->value[at]);
		cache->ours[at] |= set->mask[at];
	}
}

void register_cache_doubt(struct register_cache *cache, const struct register_set *set)
{
	for (size_t at = 0; at < REGISTER_COUNT; at++)
		if (set ? set->mask[at] : cache->ours[at])
			cache->pending[at] = true;
}

static int read_back(struct register_file *file, struct log *log, uint8_t address, uint8_t sent)
{
	bool resets_chip = address == 0 && (~sent & file->self_reset_bit);
	uint8_t found;
	int result;

	if (!file->read || resets_chip)
		return 0;
	result = file->read(file, address, &found);
	if (result < 0)
		return result;
	file->answered_wrongly = found != sent;
	if (found != sent)
		return fail(
			log, -EIO,
			"register %02X was set to %02X but reads back %02X; check the panel's supply and its data wires, or turn reading off with read = none",
			address, sent, found);
	return 0;
}

bool register_cache_has_pending(const struct register_cache *cache)
{
	return memchr(cache->pending, true, sizeof(cache->pending)) != NULL;
}

int register_cache_send(struct register_cache *cache, struct register_file *file, struct log *log,
			uint8_t address)
{
	uint8_t values[REGISTER_COUNT];
	int result;

	if (!cache->pending[address])
		return 0;
	memcpy(values, cache->value, sizeof(values));
	/* Bits that are not ours stay as the chip has them, where it can say. */
	if (file->read && cache->ours[address] != 0xff) {
		uint8_t found;

		result = file->read(file, address, &found);
		if (result < 0)
			return result;
		values[address] = merge_bits(found, cache->ours[address], values[address]);
	}
	result = file->write(file, address, values);
	if (result < 0)
		return result;
	result = read_back(file, log, address, values[address]);
	if (result < 0)
		return result;
	cache->pending[address] = false;
	return 0;
}

int register_cache_verify(const struct register_cache *cache, struct register_file *file,
			  bool *intact)
{
	*intact = true;
	for (uint8_t at = 0; at < REGISTER_COUNT && file->read && *intact; at++) {
		uint8_t found;
		int result;

		if (!cache->ours[at] || cache->pending[at])
			continue;
		result = file->read(file, at, &found);
		if (result < 0)
			return result;
		*intact = ((found ^ cache->value[at]) & cache->ours[at]) == 0;
	}
	return 0;
}
