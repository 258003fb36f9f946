/* SPDX-License-Identifier: MIT */
/*
 * Reads UTF-8 with a terminal's escape sequences, in pieces of any size, into a transcript. It
 * follows colours, and the redrawing of a line. Other sequences vanish whole.
 */
#pragma once

#include "fbpush/text/pen.h"
#include "fbpush/utf8.h"

enum reader_state {
	IN_TEXT,
	IN_ESCAPE,
	IN_LONG_ESCAPE, /* one with bytes between its first and last */
	IN_SEQUENCE,
	IN_UNKNOWN_SEQUENCE,
	IN_STRING, /* such as a window's title, or a link */
};

/* Start from zeros, and set the pen. */
struct reader {
	struct transcript transcript;
	struct pen pen;
	enum reader_state state;
	struct parameters parameters;
	struct utf8 utf8;
};

void reader_take(struct reader *reader, const char *bytes, size_t size);
void reader_end(struct reader *reader);
