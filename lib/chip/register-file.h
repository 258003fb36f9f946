/* SPDX-License-Identifier: MIT */
/* A chip's settings as byte registers, whichever way they travel. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define REGISTER_COUNT 64
/* The most bytes that a raw command takes or gives. */
#define REGISTER_BYTES_MAX 256

/* Some bits of some registers. */
struct register_set {
	uint8_t value[REGISTER_COUNT];
	uint8_t mask[REGISTER_COUNT];
};

struct register_file {
	/* NULL where the chip or the wiring cannot be read. */
	int (*read)(struct register_file *file, uint8_t address, uint8_t *value);
	/* Sends values[address]. The others are there for a chip that takes several at once. */
	int (*write)(struct register_file *file, uint8_t address, const uint8_t *values);
	/* Writing this bit of register 0 as 0 resets the chip. 0 if there is none. */
	bool answered_wrongly; /* set when a call fails for that reason, and not by the host */
	uint8_t self_reset_bit;
};

static inline uint8_t merge_bits(uint8_t under, uint8_t mask, uint8_t over)
{
	return (uint8_t)((under & ~mask) | (over & mask));
}

static inline void register_set_put(struct register_set *set, uint8_t address, uint8_t mask,
				    uint8_t value)
{
	set->value[address] = merge_bits(set->value[address], mask, value);
	set->mask[address] |= mask;
}

static inline void register_set_overlay(struct register_set *set, const struct register_set *over)
{
	for (uint8_t address = 0; address < REGISTER_COUNT; address++)
		register_set_put(set, address, over->mask[address], over->value[address]);
}

static inline bool register_set_is_empty(const struct register_set *set)
{
	for (uint8_t address = 0; address < REGISTER_COUNT; address++)
		if (set->mask[address])
			return false;
	return true;
}
