/* SPDX-License-Identifier: MIT */
/*
 * Small draws are stored one after another, each by a single write, since their rows lie far apart
 * in the stored picture. The picture is what is stored with the journal's entries drawn over it.
 */
#pragma once

#include "panel/record.h"
#include "panel/state.h"
#include "picture/frame.h"

/* It takes this much from the start of a record's data. */
#define JOURNAL_SIZE ((size_t)64 << 10)

/* All zero but for `id` while it is empty. */
struct journal {
	uint64_t id; /* entries that were made under another do not count */
	size_t used;
	struct rect covered; /* the bounds of its entries */
};

/* Whether there is room for @area, and that is small enough to be worth an entry. */
bool journal_takes(const struct journal *journal, const struct frame *frame, struct rect area);
/* Stores @area of @frame, with the frames and words of @counters. Returns whether it could. */
bool journal_append(struct journal *journal, struct record *record, const struct frame *frame,
		    struct rect area, const struct counters *counters);
/* Reads the journal @id. It draws on @frame and brings @counters up to date, unless they are NULL.
 */
struct journal journal_replay(struct record *record, uint64_t id, struct frame *frame,
			      struct counters *counters);
