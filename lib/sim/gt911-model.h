/* SPDX-License-Identifier: MIT */
/* A GT911, in the FT5x06's place. Only touch-model.c calls it. Included through sim/rig.h. */
#pragma once

#define GT911_MODEL_FINGERS 5

struct rig;

struct gt911_model {
	uint32_t width, height; /* of its configuration, which outlasts a reset */
	struct gt911_finger {
		bool down;
		uint16_t x, y;
	} fingers[GT911_MODEL_FINGERS];
	uint8_t report[1 + 8 * GT911_MODEL_FINGERS];
	bool has_news; /* that waits for the host to clear the last report */
	bool asleep;
	uint8_t address;
	uint64_t reset_fell, int_moved, slept_at, booted_at;
};

void gt911_model_power_up(struct rig *rig);
void gt911_model_wires(struct rig *rig, uint64_t before, uint64_t after);
bool gt911_model_i2c(struct rig *rig, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size);
void gt911_model_finger(struct rig *rig, int32_t id, struct gt911_finger finger, bool signals);
void gt911_model_garbage(struct rig *rig);
