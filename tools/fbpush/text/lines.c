// SPDX-License-Identifier: MIT
#include "fbpush/text/lines.h"

#include <limits.h>
#include <utf8proc.h>

#define ZERO_WIDTH_SPACE 0x200b

static uint32_t code_at(const struct prose *prose, size_t index)
{
	return index < prose->count ? prose->characters[index].code : '\n';
}

static bool is_gap(uint32_t code)
{
	return code == ' ' || code == '\t';
}

/* Chinese and Japanese have no spaces. Korean is as wide, but has them. */
static bool is_ideographic(uint32_t code)
{
	const utf8proc_property_t *property = utf8proc_get_property((int32_t)code);

	return property->charwidth > 1 && property->boundclass == UTF8PROC_BOUNDCLASS_OTHER;
}

static bool may_break_between(uint32_t before, uint32_t after)
{
	const utf8proc_category_t next = utf8proc_category((int32_t)after);

	if (is_gap(before) || is_gap(after))
		return !is_gap(before);
	if (before == ZERO_WIDTH_SPACE)
		return true;
	if (!is_ideographic(before) && !is_ideographic(after))
		return false;
	if (utf8proc_category((int32_t)before) == UTF8PROC_CATEGORY_PS)
		return false;
	return next != UTF8PROC_CATEGORY_PO && next != UTF8PROC_CATEGORY_PE &&
	       next != UTF8PROC_CATEGORY_LM && next != UTF8PROC_CATEGORY_MN;
}

/* Columns that line up in a terminal do so here, unless a line is wider than as many digits. */
static int tab_width(struct prose *prose, struct line line)
{
	const struct fcft_glyph *digit =
		fcft_rasterize_char_utf32(font_style(prose->font, 0), '0', FCFT_SUBPIXEL_NONE);
	const int spacing = TAB_COLUMNS * MAX(digit ? digit->advance.x : 0, 1);
	const bool is_first = line.start == 0 || code_at(prose, line.start - 1) == '\n';
	int stop = line.width / spacing + 1;

	if (is_first)
		stop = MAX(stop, prose->characters[line.end].stop);
	return stop * spacing - line.width;
}

/* Adds the next character, unless that would make the line wider than @room. */
static bool extend(struct prose *prose, struct line *line, int room)
{
	struct shape *shape = prose_shape(prose, line->end);

	if (code_at(prose, line->end) == '\t')
		shape->advance = tab_width(prose, *line);
	if (shape->advance > 0 && shape->advance > room - line->width)
		return false;
	line->width += shape->advance;
	line->end++;
	return true;
}

/* The blanks at a break are dropped, and a line's end that follows them. */
static struct line ended(const struct prose *prose, struct line line)
{
	line.next = line.end;
	while (is_gap(code_at(prose, line.next)))
		line.next++;
	if (code_at(prose, line.next) == '\n')
		line.next++;
	return line;
}

struct line line_wrapped(struct prose *prose, size_t start, int room)
{
	struct line line = { .start = start, .end = start };
	struct line at_break = line;

	while (code_at(prose, line.end) != '\n') {
		const uint32_t code = code_at(prose, line.end);

		if (line.end > start && may_break_between(code_at(prose, line.end - 1), code))
			at_break = line;
		if (extend(prose, &line, line.width > 0 ? room : INT_MAX))
			continue;
		if (at_break.end > start)
			return ended(prose, at_break);
		line.cuts_word = true;
		break;
	}
	return ended(prose, line);
}

struct line line_cut(struct prose *prose, size_t start, int room)
{
	struct line line = { .start = start, .end = start };
	struct line without_blanks = line;

	while (code_at(prose, line.end) != '\n' && extend(prose, &line, room)) {
		if (!is_gap(code_at(prose, line.end - 1)))
			without_blanks = line;
	}
	return without_blanks;
}

bool line_is_last(const struct prose *prose, struct line line)
{
	for (size_t i = line.next; i < prose->count; i++) {
		if (prose->characters[i].code > ' ')
			return false;
	}
	return true;
}
