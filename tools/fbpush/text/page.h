/* SPDX-License-Identifier: MIT */
/* Sets a text on the canvas: chooses its size, and draws its lines. */
#pragma once

#include "fbpush/font.h"
#include "fbpush/text/transcript.h"

#define TEXT_SIZE_LEAST 4
#define TEXT_SIZE_MOST 1000
#define TEXT_SIZE_USUAL 24

enum alignment {
	ALIGN_NATURAL, /* the start, but the end for a line that runs leftwards */
	ALIGN_START,
	ALIGN_MIDDLE,
	ALIGN_END,
};

enum sizing {
	SIZING_USUAL, /* TEXT_SIZE_USUAL, or as much less as makes the text fit */
	SIZING_FIT, /* the largest that fits */
	SIZING_FIXED, /* the font's own */
};

struct page {
	struct job *job;
	struct font font;
	enum sizing sizing;
	enum alignment align, valign;
	uint32_t ink;
};

/* What does not fit gives way to an ellipsis. */
int page_write(struct page *page, struct text_span text);
/* For a text that is still growing: what does not fit is scrolled off the top. */
int page_write_newest(struct page *page, struct text_span text);
