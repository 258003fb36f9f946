// SPDX-License-Identifier: MIT
#include "port/clock.h"

#include <time.h>

#include "util/util.h"

/* The kernel's default timer slack: any shorter sleep would take this long. */
#define SPIN_BELOW (50 * MICROSECOND)

uint64_t clock_now(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (uint64_t)now.tv_sec * SECOND + (uint64_t)now.tv_nsec;
}

void clock_sleep(uint64_t nanoseconds)
{
	uint64_t end = clock_now() + nanoseconds;
	const struct timespec until = {
		.tv_sec = (time_t)(end / SECOND),
		.tv_nsec = (long)(end % SECOND),
	};

	while (clock_now() < end)
		if (nanoseconds >= SPIN_BELOW)
			clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
}
