/* SPDX-License-Identifier: MIT */
/* A chip's settings as byte registers, whichever way they travel. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define REGISTER_COUNT 64
#define REGISTER_BYTES_MAX 256

struct register_file {
	/* NULL where the chip or the wiring cannot be read. */
	int (*read)(struct register_file *file, uint8_t address, uint8_t *value);
	/* Sends values[address]. The others are there for a chip that takes several at once. */
	int (*write)(struct register_file *file, uint8_t address, const uint8_t *values);
};
