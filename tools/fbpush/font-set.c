// SPDX-License-Identifier: MIT
#include "fbpush/font-set.h"

#include <fontconfig/fontconfig.h>
#include <string.h>

/* Where Debian, Alpine and Fedora keep it. */
static const char only_dejavu[] = "<fontconfig>"
				  "<dir>/usr/share/fonts/truetype/dejavu</dir>"
				  "<dir>/usr/share/fonts/dejavu</dir>"
				  "<dir>/usr/share/fonts/dejavu-sans-fonts</dir>"
				  "<cachedir>/var/cache/fontconfig</cachedir>"
				  "<cachedir prefix='xdg'>fontconfig</cachedir>"
				  "</fontconfig>";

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
static int name_file(struct cli *cli, const char *file, char **name)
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
		*name = (char *)FcNameUnparse(pattern);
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

/* For "DejaVu Sans Bold" or DejaVu-Sans-Bold, it gives fontconfig's own way to say that; or NULL.
 */
static char *find_by_full_name(const char *typed)
{
	char full_name[128];
	FcPattern *pattern;
	FcObjectSet *parts;
	FcFontSet *found;
	char *name;

	string_copy(full_name, sizeof(full_name), typed);
	for (char *dash = full_name; (dash = strchr(dash, '-'));)
		*dash = ' ';
	pattern = FcPatternBuild(NULL, FC_FULLNAME, FcTypeString, full_name, NULL);
	parts = FcObjectSetBuild(FC_FAMILY, FC_STYLE, NULL);
	found = pattern && parts ? FcFontList(NULL, pattern, parts) : NULL;
	name = found && found->nfont > 0 ? (char *)FcNameUnparse(found->fonts[0]) : NULL;
	if (found)
		FcFontSetDestroy(found);
	if (parts)
		FcObjectSetDestroy(parts);
	if (pattern)
		FcPatternDestroy(pattern);
	return name;
}

int font_set_choose(struct cli *cli, const char *chosen, char **name)
{
	if (names_a_file(chosen))
		return name_file(cli, chosen, name);
	/* A family is not tied to one style, so it comes first. After a dash, fontconfig reads a
	 * size. */
	*name = is_installed(chosen) && !strchr(chosen, '-') ? NULL : find_by_full_name(chosen);
	if (*name)
		return EXIT_OK;
	if (!is_installed(chosen))
		return cli_fail(
			cli, EXIT_FAILED,
			"no font called \"%.60s\" is installed; `fc-list : family` lists them, or name a file",
			chosen);
	*name = strdup(chosen);
	return EXIT_OK;
}

static bool use_rules(FcConfig *config)
{
	const bool is_used = config && FcConfigSetCurrent(config);

	if (config)
		FcConfigDestroy(config);
	return is_used;
}

bool font_set_use_all(void)
{
	return use_rules(FcInitLoadConfig());
}

bool font_set_use_dejavu(void)
{
	FcConfig *config;

	if (getenv("FONTCONFIG_FILE") || getenv("FONTCONFIG_PATH"))
		return false;
	config = FcConfigCreate();
	if (config)
		FcConfigParseAndLoadFromMemory(config, (const FcChar8 *)only_dejavu, FcFalse);
	if (!use_rules(config))
		return false;
	if (is_installed(DEJAVU_SANS))
		return true;
	font_set_use_all();
	return false;
}

static bool some_font_has(FcSetName which, uint32_t code)
{
	const FcFontSet *fonts = FcConfigGetFonts(NULL, which);

	for (int i = 0; fonts && i < fonts->nfont; i++) {
		FcCharSet *characters;

		if (FcPatternGetCharSet(fonts->fonts[i], FC_CHARSET, 0, &characters) !=
		    FcResultMatch)
			continue;
		if (FcCharSetHasChar(characters, code))
			return true;
	}
	return false;
}

bool font_set_has(uint32_t code)
{
	return some_font_has(FcSetApplication, code) || some_font_has(FcSetSystem, code);
}
