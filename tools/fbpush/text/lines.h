/* SPDX-License-Identifier: MIT */
/* Breaks a text into lines. */
#pragma once

#include "fbpush/text/prose.h"

struct line {
	size_t start, end; /* of its characters */
	size_t next; /* where the line after it starts */
	int width;
	bool cuts_word;
};

/* Breaks between words, or inside one that is wider than @room. It takes at least a character. */
struct line line_wrapped(struct prose *prose, size_t start, int room);
/* As many characters as @room holds, without the blanks at their end. */
struct line line_cut(struct prose *prose, size_t start, int room);
bool line_is_last(const struct prose *prose, struct line line);
