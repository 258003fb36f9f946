/* SPDX-License-Identifier: MIT */
/* FocalTech's FT5x06 family of capacitive controllers. */
#pragma once

#include "port/input.h"
#include "port/port.h"

#define FT5X06_REPORT_SIZE 31
#define FT5X06_REPORT_GESTURE 1 /* the index of that byte */
#define FT5X06_BOOT (300 * MILLISECOND)

struct ft5x06_config {
	const char *device; /* it must outlive the driver */
	int address; /* negative for the usual one */
	bool has_reset;
};

struct ft5x06 {
	struct port *port;
	const char *device;
	uint8_t address;
	struct i2c *i2c;
	struct lines *reset; /* these two are NULL if they are not wired */
	struct lines *wake;
};

/* A chip that answers is not reset. ft5x06_close() is due whether or not this fails. */
int ft5x06_open(struct ft5x06 *chip, struct port *port, const struct ft5x06_config *config);
void ft5x06_close(struct ft5x06 *chip);

static inline bool ft5x06_can_restart(const struct ft5x06 *chip)
{
	return chip->reset || chip->wake;
}

/* Resets or wakes it. The bus must then be quiet for FT5X06_BOOT, before ft5x06_configure(). */
int ft5x06_restart(struct ft5x06 *chip);
void ft5x06_configure(struct ft5x06 *chip);
int ft5x06_hibernate(struct ft5x06 *chip);
/* One transfer, tried twice. Returns 0, or -errno with no message. */
int ft5x06_read_report(struct ft5x06 *chip, uint8_t report[FT5X06_REPORT_SIZE]);
/* Returns false for a report that makes no sense. */
bool ft5x06_decode(const uint8_t report[FT5X06_REPORT_SIZE], struct touch_frame *frame);

int ft5x06_read_registers(struct ft5x06 *chip, uint8_t address, uint8_t *bytes, size_t count);
int ft5x06_write_register(struct ft5x06 *chip, uint8_t address, uint8_t value, bool force);
