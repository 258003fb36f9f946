/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdint.h>

/* CLOCK_MONOTONIC in nanoseconds. */
uint64_t clock_now(void);
/* Waits at least this long, signals or not. */
void clock_sleep(uint64_t nanoseconds);
