/* SPDX-License-Identifier: MIT */
/* What one chip's registers are known to hold, and which of them are still to be sent. */
#pragma once

#include "catalog/module.h"
#include "chip/register-file.h"

/* All zero for a chip that has just been reset. */
struct register_cache {
	uint8_t value[REGISTER_COUNT]; /* as sent, or as it will be if pending */
	uint8_t ours[REGISTER_COUNT]; /* the bits that we have set since the reset */
	bool pending[REGISTER_COUNT];
};

/* Aims at @set. Bits of ours that it lacks go back to their reset values. */
void register_cache_aim(struct register_cache *cache, const struct register_map *map,
			const struct register_set *set);
/* Takes it that the chip has got these bits some other way. */
void register_cache_note(struct register_cache *cache, const struct register_set *set);
/* Makes pending the registers of @set, or with NULL every one that has a bit of ours. */
void register_cache_doubt(struct register_cache *cache, const struct register_set *set);

bool register_cache_has_pending(const struct register_cache *cache);
/* Sends one register if it is pending, and reads it back if the chip can be read. */
int register_cache_send(struct register_cache *cache, struct register_file *file, struct log *log,
			uint8_t address);
/* Whether the chip still has every bit that we sent. One that cannot be read is believed. */
int register_cache_verify(const struct register_cache *cache, struct register_file *file,
			  bool *intact);
