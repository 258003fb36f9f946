/* SPDX-License-Identifier: MIT */
/* A text's directions, and its glyphs at one size. Only what is asked for is shaped. */
#pragma once

#include <fribidi.h>

#include "fbpush/font.h"
#include "fbpush/text/transcript.h"

/* The glyphs of a ligature, or of a letter with its marks, all belong to its first character. */
struct shape {
	const struct fcft_glyph *const *glyphs;
	size_t count;
	int advance;

	const struct fcft_glyph *only; /* what `glyphs` may point to */
	struct fcft_text_run *run; /* or else this; the first of a word owns it */
};

struct prose {
	struct font *font;
	const struct character *characters;
	size_t count;

	/* Each of these has an entry for every character. */
	FriBidiChar *codes; /* brackets are mirrored where the text runs leftwards */
	FriBidiCharType *types;
	FriBidiLevel *levels;
	FriBidiParType *directions; /* of its paragraph */
	FriBidiStrIndex *order;
	struct shape *shapes;
	size_t shaped; /* so many, from the start */
};

/* prose_close() is due either way. Returns false if memory ran out. */
bool prose_open(struct prose *prose, struct font *font, struct text_span text);
void prose_close(struct prose *prose);
/* Call before the font changes. */
void prose_forget_shapes(struct prose *prose);
struct shape *prose_shape(struct prose *prose, size_t index);
/* The indices of a line's characters, from left to right. It may be NULL if there are none. */
const FriBidiStrIndex *prose_order(struct prose *prose, size_t start, size_t end);
bool prose_runs_leftwards(const struct prose *prose, size_t index);
