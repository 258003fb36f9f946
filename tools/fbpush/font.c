/* SPDX-License-Identifier: MIT */
#include "fbpush/font.h"

#include <string.h>
#include <utf8proc.h>

#include "fbpush/font-set.h"

#define SANS DEJAVU_SANS ",sans\\-serif"

/* The two names also keep fcft from giving the first font again, which has no fallbacks. */
static struct fcft_font *load(const struct font *font, int size, unsigned int style)
{
	const char *names[] = { font->is_latin_only ? DEJAVU_SANS : font->name };
	char attributes[96];

	snprintf(attributes, sizeof(attributes), "pixelsize=%d:hintstyle=hintslight%s%s", size,
		 style & FONT_BOLD ? ":weight=bold" : "",
		 style & FONT_ITALIC ? ":slant=italic" : "");
	return fcft_from_name(ARRAY_SIZE(names), names, attributes);
}

int font_open(struct font *font, struct cli *cli, enum font_kind kind, int size)
{
	const char *chosen = cli_option(cli, "font");
	int status = EXIT_OK;

	*font = (struct font){
		.size = size,
		.is_latin_only = !chosen && kind == FONT_SANS && font_set_use_dejavu(),
	};
	if (!fcft_init(FCFT_LOG_COLORIZE_NEVER, false, FCFT_LOG_CLASS_NONE))
		return cli_fail_memory(cli);
	if (chosen)
		status = font_set_choose(cli, chosen, &font->name);
	else
		font->name = strdup(kind == FONT_SANS ? SANS : "monospace");
	if (status != EXIT_OK)
		return status;
	if (!font->name)
		return cli_fail_memory(cli);
	font->styles[0] = load(font, size, 0);
	if (!font->styles[0])
		return cli_fail(
			cli, EXIT_FAILED,
			"no font was found; install fonts-dejavu-core, or name one with --font");
	return EXIT_OK;
}

static void unload(struct font *font)
{
	for (size_t i = 0; i < FONT_STYLES; i++) {
		fcft_destroy(font->styles[i]);
		font->styles[i] = NULL;
	}
}

void font_close(struct font *font)
{
	if (!font->size)
		return;
	unload(font);
	free(font->name);
	fcft_fini();
	*font = (struct font){ 0 };
}

void font_resize(struct font *font, int size)
{
	struct fcft_font *plain = load(font, size, 0);

	if (!plain)
		return;
	unload(font);
	font->size = size;
	font->styles[0] = plain;
}

/* The letters of most European languages, and their dashes and quotation marks. */
static bool is_common_latin(uint32_t code)
{
	return code < 0x180 || (code >= 0x2010 && code <= 0x2026);
}

void font_prepare_for(struct font *font, uint32_t code, unsigned int style)
{
	if (!font->is_latin_only || (is_common_latin(code) && !(style & FONT_ITALIC)))
		return;
	font->is_latin_only = false;
	if (font_set_use_all())
		font_resize(font, font->size);
}

void font_warn_if_missing(struct font *font, const struct cli *cli, uint32_t code)
{
	utf8proc_uint8_t character[5] = { 0 };

	if (font->has_warned || code <= '~' || utf8proc_get_property((int32_t)code)->ignorable)
		return;
	if (font_set_has(code))
		return;
	font->has_warned = true;
	utf8proc_encode_char((int32_t)code, character);
	cli_say(cli,
		"warning: no installed font has \"%s\" (U+%04X); install one that does, such as fonts-noto-core, fonts-noto-cjk or fonts-noto-color-emoji",
		(const char *)character, code);
}

struct fcft_font *font_style(struct font *font, unsigned int style)
{
	if (!font->styles[style])
		font->styles[style] = load(font, font->size, style);
	if (!font->styles[style])
		font->styles[style] = fcft_clone(font->styles[0]);
	return font->styles[style];
}

void font_draw_glyph(pixman_image_t *target, const struct fcft_glyph *glyph, int x, int baseline,
		     uint32_t colour)
{
	const int left = x + glyph->x;
	const int top = baseline - glyph->y;

	if (pixman_image_get_format(glyph->pix) == PIXMAN_a8r8g8b8)
		pixman_image_composite32(PIXMAN_OP_OVER, glyph->pix, NULL, target, 0, 0, 0, 0, left,
					 top, glyph->width, glyph->height);
	else
		colour_paint(target, left, top, glyph->width, glyph->height, glyph->pix, colour);
}
