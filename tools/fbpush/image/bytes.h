/* SPDX-License-Identifier: MIT */
/* Numbers as files store them. */
#pragma once

#include <stddef.h>
#include <stdint.h>

static inline uint32_t big_endian(const uint8_t *bytes, size_t size)
{
	uint32_t value = 0;

	for (size_t i = 0; i < size; i++)
		value = value << 8 | bytes[i];
	return value;
}

static inline uint32_t little_endian(const uint8_t *bytes, size_t size)
{
	uint32_t value = 0;

	for (size_t i = size; i > 0; i--)
		value = value << 8 | bytes[i - 1];
	return value;
}
