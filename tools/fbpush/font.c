/* SPDX-License-Identifier: MIT */
#include "fbpush/font.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

static bool names_a_file(const char *text)
{
	static const char *const endings[] = {
		".ttf", ".otf", ".ttc", ".otb", ".pcf", ".bdf", ".gz"
	};
	const char *ending = strrchr(text, '.');

	for (size_t i = 0; ending && i < ARRAY_SIZE(endings); i++)
		if (word_equal(ending, endings[i]))
			return true;
	return strchr(text, '/') || access(text, F_OK) == 0;
}

/* Makes the file one of the fonts that fontconfig knows, and gives a name that chooses it. */
static int name_file(struct font *font, struct cli *cli, const char *file)
{
	_cleanup_(free_text) char *path = realpath(file, NULL);
	const FcChar8 *text = (const FcChar8 *)path;
	FcPattern *pattern;
	int faces = 0;

	pattern = path ? FcFreeTypeQuery(text, 0, NULL, &faces) : NULL;
	if (!pattern)
		return cli_fail(cli, EXIT_FAILED,
				"cannot read %s as a font; name a file such as a .ttf", file);
	FcPatternDestroy(pattern);
	pattern = FcPatternBuild(NULL, FC_FILE, FcTypeString, text, NULL);
	if (pattern && FcConfigAppFontAddFile(NULL, text))
		font->name = (char *)FcNameUnparse(pattern);
	if (pattern)
		FcPatternDestroy(pattern);
	return EXIT_OK;
}

/* fontconfig always finds some font, so a slip of the hand would go unnoticed. */
static bool is_installed(const char *name)
{
	static const char *const generic[] = { "monospace", "mono",  "sans",	 "sans-serif",
					       "serif",	    "emoji", "system-ui" };
	FcPattern *asked = FcNameParse((const FcChar8 *)name);
	FcPattern *family = asked ? FcPatternCreate() : NULL;
	FcChar8 *text = NULL;
	FcFontSet *found = NULL;
	bool is_known = !family || FcPatternGetString(asked, FC_FAMILY, 0, &text) != FcResultMatch;

	for (size_t i = 0; !is_known && i < ARRAY_SIZE(generic); i++)
		is_known = word_equal((const char *)text, generic[i]);
	if (!is_known && FcPatternAddString(family, FC_FAMILY, text))
		found = FcFontList(NULL, family, NULL);
	if (found) {
		is_known = found->nfont > 0;
		FcFontSetDestroy(found);
	}
	if (family)
		FcPatternDestroy(family);
	if (asked)
		FcPatternDestroy(asked);
	return is_known;
}

static int choose_name(struct font *font, struct cli *cli, const char *usual)
{
	const char *chosen = cli_option(cli, "font");

	if (chosen && names_a_file(chosen))
		return name_file(font, cli, chosen);
	if (chosen && !is_installed(chosen))
		return cli_fail(
			cli, EXIT_FAILED,
			"no font called \"%.60s\" is installed; `fc-list : family` lists them, or name a file",
			chosen);
	font->name = strdup(chosen ? chosen : usual);
	return EXIT_OK;
}

static struct fcft_font *load(const struct font *font, unsigned int style)
{
	const char *names[] = { font->name };
	char attributes[96];

	snprintf(attributes, sizeof(attributes), "pixelsize=%d%s%s", font->size,
		 style & FONT_BOLD ? ":weight=bold" : "",
		 style & FONT_ITALIC ? ":slant=italic" : "");
	return fcft_from_name(ARRAY_SIZE(names), names, attributes);
}

int font_open(struct font *font, struct cli *cli, const char *usual, int size)
{
	int status;

	*font = (struct font){ .size = size };
	if (!fcft_init(FCFT_LOG_COLORIZE_NEVER, false, FCFT_LOG_CLASS_NONE))
		return cli_fail_memory(cli);
	status = choose_name(font, cli, usual);
	if (status != EXIT_OK)
		return status;
	if (!font->name)
		return cli_fail_memory(cli);
	font->styles[0] = load(font, 0);
	if (!font->styles[0])
		return cli_fail(
			cli, EXIT_FAILED,
			"no font was found; install fonts-dejavu-core, or name one with --font");
	return EXIT_OK;
}

void font_close(struct font *font)
{
	if (!font->size)
		return;
	for (size_t i = 0; i < FONT_STYLES; i++)
		fcft_destroy(font->styles[i]);
	free(font->name);
	fcft_fini();
	*font = (struct font){ 0 };
}

struct fcft_font *font_style(struct font *font, unsigned int style)
{
	if (!font->styles[style])
		font->styles[style] = load(font, style);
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
