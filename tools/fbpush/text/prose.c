// SPDX-License-Identifier: MIT
#include "fbpush/text/prose.h"

#include <string.h>
#include <utf8proc.h>

#define WORD_LONG 32 /* from here, a word is cut between any two whole characters */
#define WORD_MAX 64

static bool find_directions(struct prose *prose, size_t start, size_t end,
			    FriBidiBracketType *brackets)
{
	const FriBidiStrIndex length = (FriBidiStrIndex)(end - start);
	FriBidiParType direction = FRIBIDI_PAR_WLTR;

	fribidi_get_bidi_types(prose->codes + start, length, prose->types + start);
	fribidi_get_bracket_types(prose->codes + start, length, prose->types + start, brackets);
	if (!fribidi_get_par_embedding_levels_ex(prose->types + start, brackets, length, &direction,
						 prose->levels + start))
		return false;
	for (size_t i = start; i < end; i++) {
		prose->directions[i] = direction;
		if (FRIBIDI_LEVEL_IS_RTL(prose->levels[i]))
			fribidi_get_mirror_char(prose->codes[i], &prose->codes[i]);
	}
	return true;
}

static bool find_all_directions(struct prose *prose)
{
	FriBidiBracketType *brackets = calloc(prose->count + 1, sizeof(*brackets));
	bool has_memory = brackets != NULL;
	size_t start = 0;

	for (size_t i = 0; has_memory && i < prose->count; i++) {
		prose->codes[i] = prose->characters[i].code;
		if (prose->codes[i] != '\n' && i + 1 < prose->count)
			continue;
		has_memory = find_directions(prose, start, i + 1, brackets);
		start = i + 1;
	}
	free(brackets);
	return has_memory;
}

bool prose_open(struct prose *prose, struct font *font, struct text_span text)
{
	const size_t room = text.count + 1;

	*prose = (struct prose){
		.font = font,
		.characters = text.characters,
		.count = text.count,
		.codes = calloc(room, sizeof(*prose->codes)),
		.types = calloc(room, sizeof(*prose->types)),
		.levels = calloc(room, sizeof(*prose->levels)),
		.directions = calloc(room, sizeof(*prose->directions)),
		.order = calloc(room, sizeof(*prose->order)),
		.shapes = calloc(room, sizeof(*prose->shapes)),
	};
	if (!prose->codes || !prose->types || !prose->levels || !prose->directions ||
	    !prose->order || !prose->shapes)
		return false;
	for (size_t i = 0; i < text.count; i++)
		font_prepare_for(font, text.characters[i].code, text.characters[i].look.style);
	return find_all_directions(prose);
}

void prose_forget_shapes(struct prose *prose)
{
	for (size_t i = 0; i < prose->shaped; i++) {
		fcft_text_run_destroy(prose->shapes[i].run);
		prose->shapes[i] = (struct shape){ 0 };
	}
	prose->shaped = 0;
}

void prose_close(struct prose *prose)
{
	prose_forget_shapes(prose);
	free(prose->codes);
	free(prose->types);
	free(prose->levels);
	free(prose->directions);
	free(prose->order);
	free(prose->shapes);
}

/* A word is shaped as one, so it has one font style and one direction. A blank stands alone. */
static size_t end_of_word(const struct prose *prose, size_t start)
{
	const FriBidiChar *codes = prose->codes;
	const size_t limit = MIN(start + WORD_MAX, prose->count);
	int32_t state = 0;

	for (size_t i = start + 1; i < limit; i++) {
		if (!utf8proc_grapheme_break_stateful((int32_t)codes[i - 1], (int32_t)codes[i],
						      &state))
			continue;
		if (codes[i - 1] <= ' ' || codes[i] <= ' ' || i - start >= WORD_LONG)
			return i;
		if (prose->levels[i] != prose->levels[start])
			return i;
		if (prose->characters[i].look.style != prose->characters[start].look.style)
			return i;
	}
	return limit;
}

/* Latin, Greek and Cyrillic; and from their extensions on, punctuation and symbols. */
static bool stands_alone(FriBidiChar code)
{
	if (code > ' ' && utf8proc_charwidth((int32_t)code) == 0)
		return false;
	return code < 0x530 || (code >= 0x1e00 && code < 0x2c00);
}

static bool needs_shaping(const struct prose *prose, size_t start, size_t end)
{
	for (size_t i = start; i < end; i++) {
		if (!stands_alone(prose->codes[i]))
			return true;
	}
	return false;
}

/* Unlike those of a run, these glyphs are cached, and their widths are rounded and not cut. */
static void shape_one_by_one(struct prose *prose, struct fcft_font *font, size_t start, size_t end)
{
	for (size_t i = start; i < end; i++) {
		struct shape *shape = &prose->shapes[i];
		const FriBidiChar code = prose->codes[i];
		long kerning = 0;

		if (code < ' ')
			continue;
		shape->only = fcft_rasterize_char_utf32(font, code, FCFT_SUBPIXEL_NONE);
		if (!shape->only)
			continue;
		if (i + 1 < end)
			fcft_kerning(font, code, prose->codes[i + 1], &kerning, NULL);
		shape->glyphs = &shape->only;
		shape->count = 1;
		shape->advance = MAX(shape->only->advance.x + (int)kerning, 0);
	}
}

/* fcft guesses directions for itself, so only the order within each cluster is taken from it. */
static bool shape_as_run(struct prose *prose, struct fcft_font *font, size_t start, size_t end)
{
	struct fcft_text_run *run = fcft_rasterize_text_run_utf32(
		font, end - start, prose->codes + start, FCFT_SUBPIXEL_NONE);

	if (!run)
		return false;
	prose->shapes[start].run = run;
	for (size_t i = 0; i < run->count; i++) {
		struct shape *shape = &prose->shapes[start + (size_t)run->cluster[i]];

		if (shape->count == 0)
			shape->glyphs = run->glyphs + i;
		shape->count++;
		shape->advance += run->glyphs[i]->advance.x;
	}
	return true;
}

struct shape *prose_shape(struct prose *prose, size_t index)
{
	while (prose->shaped <= index) {
		const size_t start = prose->shaped;
		const size_t end = end_of_word(prose, start);
		struct fcft_font *font =
			font_style(prose->font, prose->characters[start].look.style);

		if (!needs_shaping(prose, start, end) || !shape_as_run(prose, font, start, end))
			shape_one_by_one(prose, font, start, end);
		prose->shaped = end;
	}
	return &prose->shapes[index];
}

const FriBidiStrIndex *prose_order(struct prose *prose, size_t start, size_t end)
{
	FriBidiStrIndex *order = prose->order + start;

	for (size_t i = start; i < end; i++)
		prose->order[i] = (FriBidiStrIndex)i;
	if (!fribidi_reorder_line(0, prose->types + start, (FriBidiStrIndex)(end - start), 0,
				  prose->directions[start], prose->levels + start, NULL, order))
		return NULL;
	return order;
}

bool prose_runs_leftwards(const struct prose *prose, size_t index)
{
	return FRIBIDI_IS_RTL(prose->directions[index]);
}
