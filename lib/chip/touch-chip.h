/* SPDX-License-Identifier: MIT */
/* A capacitive controller on I2C, of whichever family. */
#pragma once

#include "port/input.h"
#include "port/port.h"

struct touch_chip_config {
	const char *device; /* it must outlive the driver */
	int address; /* negative for the usual one */
	bool has_reset;
	bool has_interrupt;
};

struct touch_report {
	uint8_t bytes[41]; /* in the chip's own layout */
	uint8_t gesture;
};

struct touch_chip {
	const struct touch_chip_ops *ops;
	struct port *port;
	const char *device;
	struct lines *reset; /* NULL if it is not wired */
	struct lines *interrupt; /* the same, or while it signals nothing */
	int fd; /* readable after an interrupt, or -1. It stays the same. */
	bool can_restart;
	bool can_hibernate;
	struct size range; /* as the chip states it, or all zero */
};

struct touch_chip_ops {
	uint64_t boot; /* nanoseconds */
	/* Each report can be read only once. Otherwise the chip always shows its latest. */
	bool reports_once;

	/* After either of these, the bus must be quiet for `boot`, until finish_boot(). */
	int (*restart)(struct touch_chip *chip);
	int (*wake)(struct touch_chip *chip);
	void (*finish_boot)(struct touch_chip *chip);
	int (*hibernate)(struct touch_chip *chip);

	/* These two try twice, and leave no message. The first takes no report away. */
	int (*ping)(struct touch_chip *chip);
	/* Returns 1, 0 if there is no new report, or -errno. */
	int (*read_report)(struct touch_chip *chip, struct touch_report *report);
	/* Returns false for a report that makes no sense. */
	bool (*decode)(struct touch_chip *chip, const struct touch_report *report,
		       struct touch_frame *frame);

	int (*read_registers)(struct touch_chip *chip, uint8_t address, uint8_t *bytes,
			      size_t count);
	int (*write_register)(struct touch_chip *chip, uint8_t address, uint8_t value, bool force);
	void (*free)(struct touch_chip *chip);
};

/* These do not reset a chip that answers. If none does, they fail with -ENODEV. */
int ft5x06_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out);
int ft6x36_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out);
int gt911_new(struct port *port, const struct touch_chip_config *config, struct touch_chip **out);

/* For the drivers */

/* Claims the reset line at the level that it has. Returns 1 if the chip is held in reset. */
int touch_chip_claim_reset(struct touch_chip *chip, const struct touch_chip_config *config);
/* Reads any number of registers. A transfer that fails is tried once more. */
int touch_chip_read(struct touch_chip *chip, struct i2c *i2c, uint16_t address, uint8_t *bytes,
		    size_t count);
