/* SPDX-License-Identifier: MIT */
/* Numbers as people type them, whatever the locale. Each parser returns 0 or -EINVAL. */
#pragma once

#include <stdint.h>

enum unit {
	UNIT_HERTZ, /* Hz, kHz, MHz */
	UNIT_NANOSECONDS, /* ns, us, ms, s and min, for every time */
	UNIT_MICROSECONDS,
	UNIT_MILLISECONDS,
	UNIT_SECONDS,
};

/* 31, +31, 031, 0x1F and 1Fh are all thirty-one. */
int number_parse_int(const char *text, int64_t *value);
/* A finite decimal with a point, and perhaps an exponent. */
int number_parse_real(const char *text, double *value);
/* A whole number of @unit, or a decimal with a suffix that makes it one: 6.4MHz. */
int number_parse_quantity(const char *text, enum unit unit, int64_t *value);
