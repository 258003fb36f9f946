// SPDX-License-Identifier: MIT
#include "fbpush/text/page.h"

#include <limits.h>

#include "fbpush/text/lines.h"

#define READABLE_SIZE 10
#define ELLIPSIS 0x2026
/* On average, no font's characters are narrower than its size divided by this. */
#define NARROWEST 4

/* Sizes to search, and what counts as fitting. */
struct search {
	int least, most;
	bool may_cut_words;
};

static int line_height(const struct page *page)
{
	return MAX(page->font.styles[0]->height, 1);
}

/* One line is drawn even where there is no room for it. */
static int lines_that_show(const struct page *page)
{
	return MAX(page->job->canvas.height / line_height(page), 1);
}

static void set_size(struct page *page, struct prose *prose, int size)
{
	if (size == page->font.size)
		return;
	prose_forget_shapes(prose);
	font_resize(&page->font, size);
}

/* It stops where the canvas ends, so a long text costs no more than a short one. */
static bool fits_at(struct page *page, struct prose *prose, int size, bool may_cut_words)
{
	const struct canvas *canvas = &page->job->canvas;
	struct line line = { 0 };

	set_size(page, prose, size);
	for (int bottom = line_height(page); bottom <= canvas->height;
	     bottom += line_height(page)) {
		line = line_wrapped(prose, line.next, canvas->width);
		if (line.width > canvas->width || (line.cuts_word && !may_cut_words))
			return false;
		if (line_is_last(prose, line))
			return true;
	}
	return false;
}

/* Returns 0 if none fits. */
static int largest_size(struct page *page, struct prose *prose, struct search search)
{
	int best = 0;

	while (search.least <= search.most) {
		const int size = (search.least + search.most) / 2;

		if (fits_at(page, prose, size, search.may_cut_words)) {
			best = size;
			search.least = size + 1;
		} else {
			search.most = size - 1;
		}
	}
	return best;
}

static int usual_size(struct page *page, struct prose *prose)
{
	const struct search smaller = {
		.least = READABLE_SIZE,
		.most = TEXT_SIZE_USUAL - 1,
		.may_cut_words = true,
	};

	if (fits_at(page, prose, TEXT_SIZE_USUAL, true))
		return TEXT_SIZE_USUAL;
	return largest_size(page, prose, smaller);
}

/* A word is cut only if it could not be read otherwise. */
static int fitting_size(struct page *page, struct prose *prose, int least)
{
	const int most = MIN(page->job->canvas.height, TEXT_SIZE_MOST);
	const struct search whole_words = { .least = READABLE_SIZE, .most = most };
	const struct search any = { .least = least, .most = most, .may_cut_words = true };
	const int size = largest_size(page, prose, whole_words);

	return size > 0 ? size : largest_size(page, prose, any);
}

static void choose_size(struct page *page, struct prose *prose, int least)
{
	int size;

	if (page->sizing == SIZING_FIXED)
		return;
	size = page->sizing == SIZING_FIT ? fitting_size(page, prose, least) :
					    usual_size(page, prose);
	set_size(page, prose, size > 0 ? size : READABLE_SIZE);
}

/* How much of the @spare room goes before the text. */
static int room_before(enum alignment alignment, int spare)
{
	if (alignment == ALIGN_MIDDLE)
		return spare / 2;
	return alignment == ALIGN_END ? spare : 0;
}

static void draw_ink(struct page *page, const struct shape *shape, struct look look, int x, int top)
{
	const struct fcft_font *font = page->font.styles[0];
	const int baseline = top + font->ascent;
	pixman_image_t *image = page->job->image;

	if (look.is_underlined)
		colour_paint(image, x, baseline - font->underline.position, shape->advance,
			     MAX(font->underline.thickness, 1), NULL, look.ink);
	if (look.is_struck)
		colour_paint(image, x, baseline - font->strikeout.position, shape->advance,
			     MAX(font->strikeout.thickness, 1), NULL, look.ink);
	for (size_t i = 0; look.ink && i < shape->count; i++) {
		font_draw_glyph(image, shape->glyphs[i], x, baseline, look.ink);
		x += shape->glyphs[i]->advance.x;
	}
}

/* All the paper comes first, as a glyph may lean over its neighbour's. */
static void draw_characters(struct page *page, struct prose *prose, struct line line, int left,
			    int top)
{
	const FriBidiStrIndex *order = prose_order(prose, line.start, line.end);
	const size_t count = order ? line.end - line.start : 0;
	int x = left;

	for (size_t i = 0; i < count; i++) {
		const uint32_t paper = prose->characters[order[i]].look.paper;
		const int advance = prose->shapes[order[i]].advance;

		if (paper)
			colour_paint(page->job->image, x, top, advance, line_height(page), NULL,
				     paper);
		x += advance;
	}
	x = left;
	for (size_t i = 0; i < count; i++) {
		const struct character *character = &prose->characters[order[i]];
		const struct shape *shape = &prose->shapes[order[i]];

		font_warn_if_missing(&page->font, page->job->cli, character->code);
		draw_ink(page, shape, character->look, x, top);
		x += shape->advance;
	}
}

static int left_edge(const struct page *page, bool runs_leftwards, int width)
{
	const bool is_at_end = page->align == ALIGN_NATURAL && runs_leftwards;

	return room_before(is_at_end ? ALIGN_END : page->align, page->job->canvas.width - width);
}

static void draw_line(struct page *page, struct prose *prose, struct line line, int top)
{
	const int left = left_edge(page, prose_runs_leftwards(prose, line.start), line.width);

	draw_characters(page, prose, line, left, top);
}

static void draw_line_with_ellipsis(struct page *page, struct prose *prose, size_t start, int top)
{
	struct fcft_font *font = page->font.styles[0];
	const struct fcft_glyph *dots =
		fcft_rasterize_char_utf32(font, ELLIPSIS, FCFT_SUBPIXEL_NONE);
	const int dots_width = dots ? dots->advance.x : 0;
	const struct line line = line_cut(prose, start, page->job->canvas.width - dots_width);
	const bool runs_leftwards = prose_runs_leftwards(prose, start);
	const int left = left_edge(page, runs_leftwards, line.width + dots_width);

	draw_characters(page, prose, line, runs_leftwards ? left + dots_width : left, top);
	if (dots)
		font_draw_glyph(page->job->image, dots, runs_leftwards ? left : left + line.width,
				top + font->ascent, page->ink);
}

static int count_lines(struct page *page, struct prose *prose, int most)
{
	int count = 0;

	for (size_t start = 0; start < prose->count && count < most; count++)
		start = line_wrapped(prose, start, page->job->canvas.width).next;
	return count;
}

static void draw_lines(struct page *page, struct prose *prose, bool shows_newest)
{
	const struct canvas *canvas = &page->job->canvas;
	const int count = count_lines(page, prose, shows_newest ? INT_MAX : lines_that_show(page));
	const int shown = MIN(count, lines_that_show(page));
	const int spare = MAX(canvas->height - shown * line_height(page), 0);
	struct line line = { 0 };

	/* Those that were scrolled off have rows below 0. */
	for (int row = shown - count; row < shown; row++) {
		const int top = room_before(page->valign, spare) + row * line_height(page);

		line = line_wrapped(prose, line.next, canvas->width);
		if (row == shown - 1 && !line_is_last(prose, line))
			draw_line_with_ellipsis(page, prose, line.start, top);
		else if (row >= 0)
			draw_line(page, prose, line, top);
	}
}

static int write_page(struct page *page, struct text_span text, bool shows_newest)
{
	struct prose prose;
	const bool is_open = prose_open(&prose, &page->font, text);

	if (is_open) {
		choose_size(page, &prose, shows_newest ? READABLE_SIZE : TEXT_SIZE_LEAST);
		draw_lines(page, &prose, shows_newest);
	}
	prose_close(&prose);
	return is_open ? EXIT_OK : cli_fail_memory(page->job->cli);
}

int page_write(struct page *page, struct text_span text)
{
	return write_page(page, text, false);
}

int page_write_newest(struct page *page, struct text_span text)
{
	const struct canvas *canvas = &page->job->canvas;
	const int size = page->sizing == SIZING_FIXED ? page->font.size : READABLE_SIZE;
	const int most = (canvas->height / size + 2) * (canvas->width * NARROWEST / size + 1);
	const size_t count = MIN(text.count, (size_t)most);
	const struct text_span newest = {
		.characters = text.characters + text.count - count,
		.count = count,
	};

	return write_page(page, newest, true);
}
