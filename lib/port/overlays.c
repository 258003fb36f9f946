// SPDX-License-Identifier: MIT
#include "port/overlays.h"

#include <stdio.h>
#include <string.h>

#include "util/text.h"
#include "util/word.h"

#define KEY "dtoverlay="
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"

/* Where there is the first, the second is only a note that points to it. */
static const char *const config_files[] = { "/boot/firmware/config.txt", "/boot/config.txt" };

/* How the names begin, of the overlays for SPI displays and their touch chips. */
static const char *const display_overlays[] = {
	"ads7846",  "fbtft", "goodix", "mhs",	  "mipi-dbi-spi", "mis35",
	"piscreen", "pitft", "tft35a", "tft9341", "waveshare3",	  "waveshare4",
};

static bool is_for_a_display(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(display_overlays); i++)
		if (strncmp(name, display_overlays[i], strlen(display_overlays[i])) == 0)
			return true;
	return false;
}

/* Appends each such line of @text to @list, without its parameters. */
static void list_lines(char *text, char *list, size_t size)
{
	char *line;

	for (int number = 1; (line = text_next_line(&text)); number++) {
		const char *name;

		line += strspn(line, " \t");
		if (strncmp(line, KEY, strlen(KEY)) != 0)
			continue;
		name = line + strlen(KEY);
		if (is_for_a_display(name))
			string_append(list, size, "%s" KEY "%.*s (line %d)", list[0] ? " and " : "",
				      (int)strspn(name, NAME_CHARACTERS), name, number);
	}
}

bool overlays_advise(struct overlay_advice *advice)
{
	for (size_t i = 0; i < ARRAY_SIZE(config_files); i++) {
		char error[TEXT_ERROR_SIZE];
		char list[160] = "";
		char *text;

		if (text_load(config_files[i], true, &text, error) < 0)
			continue;
		list_lines(text, list, sizeof(list));
		free(text);
		if (!list[0])
			break;
		snprintf(advice->text, sizeof(advice->text), "remove %s from %s, and reboot", list,
			 config_files[i]);
		return true;
	}
	string_copy(
		advice->text, sizeof(advice->text),
		"remove its overlay (on a Raspberry Pi, a dtoverlay line in config.txt), and reboot");
	return false;
}
