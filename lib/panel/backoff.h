/* SPDX-License-Identifier: MIT */
/* Spaces out the starts of a panel that keeps failing, or keeps losing its state. */
#pragma once

#include "base/log.h"

/* All zero while the panel is well. Times are those of clock_now(). */
struct backoff {
	uint32_t tries; /* since it was last found well */
	uint64_t next_try;
	int32_t error; /* of the last try, or 0 */
	char cause[256];
};

/* @result is that of the try, and @cause its message. */
void backoff_note_try(struct backoff *backoff, uint64_t now, int result, const char *cause);
bool backoff_is_waiting(const struct backoff *backoff, uint64_t now);
/* Gives the error for a start that is not tried. */
int backoff_fail(const struct backoff *backoff, struct log *log);
