/* SPDX-License-Identifier: MIT */
/* Fonts, through fcft. A character that the chosen one lacks comes from another. */
#pragma once

#include <fcft/fcft.h>

#include "fbpush/fbpush.h"

enum font_kind { FONT_SANS, FONT_MONOSPACE };
enum font_style { FONT_BOLD = 1, FONT_ITALIC = 2, FONT_STYLES = 4 };

/* One family at one size. Each style is loaded when it is first asked for. */
struct font {
	char *name; /* as fontconfig takes it */
	int size; /* in pixels */
	struct fcft_font *styles[FONT_STYLES];
	bool is_latin_only; /* so far: see font_set_use_dejavu() */
	bool has_warned;
};

/* Opens --font, which is a name or a file, or else one of that @kind. font_close() is due either
 * way. */
int font_open(struct font *font, struct cli *cli, enum font_kind kind, int size);
void font_close(struct font *font);
/* It stays as it is if the new size cannot be loaded. */
void font_resize(struct font *font, int size);
/* With FONT_SANS, call this for each character before any is drawn. */
void font_prepare_for(struct font *font, uint32_t code, unsigned int style);
/* Warns of the first character that no installed font has. */
void font_warn_if_missing(struct font *font, const struct cli *cli, uint32_t code);
/* @style has bits of enum font_style. It gives the plain one if that cannot be loaded. */
struct fcft_font *font_style(struct font *font, unsigned int style);
/* Draws @glyph with its origin at (@x, @baseline). A colour glyph keeps its own colours. */
void font_draw_glyph(pixman_image_t *target, const struct fcft_glyph *glyph, int x, int baseline,
		     uint32_t colour);
