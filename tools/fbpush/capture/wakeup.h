/* SPDX-License-Identifier: MIT */
#pragma once

#include <math.h>

/* When something is worth another look: once `fd` is readable, or at a time. */
struct wakeup {
	int fd; /* or -1 */
	double at; /* by cli_now(), or INFINITY */
};
