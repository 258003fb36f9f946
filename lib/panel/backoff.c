// SPDX-License-Identifier: MIT
#include "panel/backoff.h"

#include "util/word.h"

#define FREE_TRIES 2 /* a passing fault is mended at once */
#define WAIT_MAX (60 * SECOND)

static uint64_t wait_after(uint32_t tries)
{
	uint64_t wait = SECOND;

	if (tries < FREE_TRIES)
		return 0;
	for (uint32_t i = FREE_TRIES; i < tries && wait < WAIT_MAX; i++)
		wait *= 2;
	return MIN(wait, WAIT_MAX);
}

void backoff_note_try(struct backoff *backoff, uint64_t now, int result, const char *cause)
{
	backoff->tries++;
	backoff->next_try = now + wait_after(backoff->tries);
	backoff->error = result;
	string_copy(backoff->cause, sizeof(backoff->cause), cause);
}

/* A time further off than any wait was stored before the machine last started. */
bool backoff_is_waiting(const struct backoff *backoff, uint64_t now)
{
	return now < backoff->next_try && backoff->next_try - now <= WAIT_MAX;
}

int backoff_fail(const struct backoff *backoff, struct log *log)
{
	if (!backoff->error)
		return fail(
			log, -EIO,
			"the panel keeps losing its state, so it is started less often; check its supply and its reset line");
	return fail(log, backoff->error, "%s (at the last start; `panelctl on` tries again now)",
		    backoff->cause);
}
