/* SPDX-License-Identifier: MIT */
/*
 * An FT5x06 or FT6x36 at I2C address 0x38, or a GT911; and a film read by a TSC2007 at 0x48 to 0x4B
 * or by an XPT2046 on SPI. They share the interrupt wire. Contacts are in pixels and presses in
 * counts, of 12 bits each, so they serve any size of glass. Included through sim/rig.h.
 */
#pragma once

struct rig;

/* The codes in a contact's record. */
enum finger_event { FINGER_DOWN, FINGER_UP, FINGER_HELD, FINGER_NONE };

enum capacitive_model { MODEL_FT5X06, MODEL_FT6X36, MODEL_GT911 };

struct touch_model {
	enum capacitive_model fitted;
	struct gt911_model gt911;
	uint8_t registers[256];
	uint64_t reset_fell, booted_at;
	uint32_t pen_x, pen_y, pen_ohms; /* 0 ohms: nothing presses */
	uint32_t noise, random, failures;
	uint32_t last_channel, spi_result;
	bool adc_kept_on;
	bool edge; /* the interrupt wire fell; the rig's owner passes that on, and clears it */
};

void touch_model_power_up(struct rig *rig);
/* Changes the capacitive chip, unless it is that one already. */
void touch_model_fit(struct rig *rig, enum capacitive_model chip);
uint64_t touch_model_uptime(const struct rig *rig);
void touch_model_wires(struct rig *rig, uint64_t before, uint64_t after);
/* One transfer. Returns whether it was acknowledged. */
bool touch_model_i2c(struct rig *rig, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size);
uint8_t touch_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte);

bool touch_model_finger(struct rig *rig, int32_t id, enum finger_event event, int32_t x, int32_t y);
void touch_model_garbage(struct rig *rig);
void touch_model_pen(struct rig *rig, int32_t x, int32_t y, int32_t ohms);
