/* SPDX-License-Identifier: MIT */
/*
 * An FT5x06 at I2C address 0x38, and a film read by a TSC2007 at 0x48 to 0x4B or by an XPT2046 on
 * SPI. They share the interrupt wire. Included through sim/bench.h.
 */
#pragma once

struct bench;

/* The codes in a contact's record. */
enum finger_event { FINGER_DOWN, FINGER_UP, FINGER_HELD, FINGER_NONE };

struct touch_model {
	uint8_t registers[256];
	uint64_t reset_fell, booted_at;
	uint32_t pen_x, pen_y, pen_ohms; /* 0 ohms: nothing presses */
	uint32_t noise, random, failures;
	uint32_t last_channel, spi_result;
	bool adc_kept_on;
	bool edge; /* the interrupt wire fell; whoever runs the bench passes that on, and clears it
		    */
};

void touch_model_power_up(struct bench *bench);
void touch_model_wires(struct bench *bench, uint64_t before, uint64_t after);
/* One transfer. Returns whether it was acknowledged. */
bool touch_model_i2c(struct bench *bench, uint8_t address, const uint8_t *out, size_t out_size,
		     uint8_t *in, size_t in_size);
uint8_t touch_model_exchange(struct bench *bench, uint32_t hertz, uint8_t byte);

bool touch_model_finger(struct bench *bench, int32_t id, enum finger_event event, int32_t x,
			int32_t y);
void touch_model_garbage(struct bench *bench);
void touch_model_pen(struct bench *bench, int32_t x, int32_t y, int32_t ohms);
