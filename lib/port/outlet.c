// SPDX-License-Identifier: MIT
/* The kernel lists each connector as a folder such as /sys/class/drm/card1-DPI-1. */
#include "port/outlet.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "util/nodes.h"
#include "util/word.h"

#define CARD_FOLDER "/sys/class/drm/card"
#define ANY_CARD (-1)

struct search {
	struct nodes connectors;
	const char *device;
	const char *connector; /* empty for any DPI connector */
};

static int card_of(const char *folder)
{
	return (int)strtol(folder + strlen(CARD_FOLDER), NULL, 10);
}

static const char *name_of(const char *folder)
{
	return strchr(folder, '-') + 1;
}

static bool is_on_card(const char *folder, int card)
{
	return card == ANY_CARD || card_of(folder) == card;
}

static bool is_of_type(const char *folder, const char *type)
{
	return strncmp(name_of(folder), type, strlen(type)) == 0;
}

static bool reads(const char *folder, const char *attribute, const char *expected)
{
	char text[32];

	return sysfs_read(folder, attribute, text, sizeof(text)) > 0 && strcmp(text, expected) == 0;
}

static bool is_for_monitor(const char *folder)
{
	static const char *const types[] = {
		"HDMI", "DP-", "DVI", "VGA", "Composite", "Component", "SVIDEO", "TV",
	};

	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (is_of_type(folder, types[i]))
			return true;
	return false;
}

static bool is_wanted(const struct search *search, const char *folder)
{
	if (search->connector[0])
		return word_equal(search->connector, name_of(folder));
	return is_of_type(folder, "DPI-");
}

static bool may_have_screen(const struct search *search, const char *folder)
{
	return !is_of_type(folder, "Writeback") && !reads(folder, "status", "disconnected");
}

static bool may_have_panel(const struct search *search, const char *folder)
{
	return may_have_screen(search, folder) && !is_for_monitor(folder);
}

/* Returns the folder of the first connector of @card that @suits, or NULL. */
static const char *find(const struct search *search, int card,
			bool (*suits)(const struct search *search, const char *folder))
{
	for (size_t i = 0; i < search->connectors.count; i++) {
		const char *folder = search->connectors.paths[i];

		if (is_on_card(folder, card) && suits(search, folder))
			return folder;
	}
	return NULL;
}

/* The list starts with the preferred one. It is empty until the connector has been probed. */
static struct size read_mode(const char *folder)
{
	struct size mode = { 0 };
	char modes[32], *rest;

	sysfs_read(folder, "modes", modes, sizeof(modes));
	mode.width = (int)strtol(modes, &rest, 10);
	if (*rest == 'x')
		mode.height = (int)strtol(rest + 1, NULL, 10);
	return mode;
}

static int choose(const struct search *search, const char *folder, enum outlet_kind kind,
		  struct outlet *outlet)
{
	*outlet = (struct outlet){
		.kind = is_of_type(folder, "DPI-") ? OUTLET_DPI : kind,
		.screen.is_card = true,
		.mode = read_mode(folder),
	};
	snprintf(outlet->screen.text, sizeof(outlet->screen.text), "/dev/dri/card%d",
		 card_of(folder));
	string_copy(outlet->connector, sizeof(outlet->connector), name_of(folder));
	for (size_t i = 0; i < search->connectors.count; i++) {
		const char *other = search->connectors.paths[i];

		if (other != folder && is_on_card(other, card_of(folder)) &&
		    reads(other, "enabled", "enabled"))
			outlet->shares_card = true;
	}
	return 0;
}

static int refuse_missing(const struct search *search, int card, struct reason *why)
{
	const char *place = card == ANY_CARD ? "this system" : search->device;
	char names[256] = "";

	for (size_t i = 0; i < search->connectors.count; i++)
		if (is_on_card(search->connectors.paths[i], card))
			string_append(names, sizeof(names), " %s",
				      name_of(search->connectors.paths[i]));
	if (!names[0])
		return refuse(why, -ENODEV, "%s has no connector at all; " OUTLET_ADVICE, place);
	if (search->connector[0])
		return refuse(
			why, -ENODEV,
			"%s has no usable connector called %s; set connector in [video] to one of:%s",
			place, search->connector, names);
	return refuse(why, -ENODEV, "%s has no DPI connector, only%s; " OUTLET_ADVICE, place,
		      names);
}

static int find_without_device(const struct search *search, struct outlet *outlet,
			       struct reason *why)
{
	const char *folder = find(search, ANY_CARD, is_wanted);

	if (folder)
		return choose(search, folder, OUTLET_NAMED, outlet);
	if (search->connectors.count > 0 || search->device[0])
		return refuse_missing(search, ANY_CARD, why);

	/* A kernel with no KMS driver may have the port as a plain framebuffer. */
	*outlet = (struct outlet){ .kind = OUTLET_GUESSED };
	if (screen_find("", &outlet->screen, why) < 0 || outlet->screen.is_card)
		return refuse_missing(search, ANY_CARD, why);
	return 0;
}

/* A path leaves no doubt of the card, so any of its connectors will do. */
static int find_on_path(const struct search *search, int card, struct outlet *outlet,
			struct reason *why)
{
	const char *folder = find(search, card, is_wanted);

	if (!folder && !search->connector[0])
		folder = find(search, card, may_have_screen);
	if (!folder)
		return refuse_missing(search, card, why);
	choose(search, folder, OUTLET_NAMED, outlet);
	string_copy(outlet->screen.text, sizeof(outlet->screen.text), search->device);
	return 0;
}

/* Some drivers give their RGB port no type, so the last resort is whatever is no monitor's. */
static int find_on_driver(const struct search *search, int card, struct outlet *outlet,
			  struct reason *why)
{
	const char *folder = find(search, card, is_wanted);

	if (!folder)
		folder = find(search, ANY_CARD, is_wanted);
	if (!folder && !search->connector[0])
		folder = find(search, card, may_have_panel);
	if (!folder)
		return refuse_missing(search, ANY_CARD, why);
	return choose(search, folder, search->connector[0] ? OUTLET_NAMED : OUTLET_GUESSED, outlet);
}

static int find_on_device(const struct search *search, struct outlet *outlet, struct reason *why)
{
	struct stat status;
	int result;

	*outlet = (struct outlet){ .kind = OUTLET_NAMED };
	result = screen_find(search->device, &outlet->screen, why);
	if (result < 0 || !outlet->screen.is_card)
		return result;
	if (stat(outlet->screen.text, &status) < 0)
		return refuse_open(why, outlet->screen.text, "load its graphics driver");
	if (strchr(search->device, '/'))
		return find_on_path(search, (int)minor(status.st_rdev), outlet, why);
	return find_on_driver(search, (int)minor(status.st_rdev), outlet, why);
}

static void end_search(struct search *search)
{
	nodes_free(&search->connectors);
}

int outlet_find(const struct board *board, struct outlet *outlet, struct reason *why)
{
	_cleanup_(end_search) struct search search = {
		.device = board->video.device,
		.connector = board->video.connector,
	};

	if (nodes_find(&search.connectors, CARD_FOLDER "[0-9]*-*") < 0)
		return refuse_memory(why);
	/* Board files say vc4 for the port of any Raspberry Pi, though a Pi 5's is another card. */
	if (!search.device[0] || word_equal(search.device, "vc4"))
		return find_without_device(&search, outlet, why);
	return find_on_device(&search, outlet, why);
}

bool outlet_is_running(const struct outlet *outlet)
{
	char folder[sizeof(CARD_FOLDER) + 16 + CONNECTOR_NAME_SIZE];
	struct stat status;

	if (!outlet->screen.is_card || stat(outlet->screen.text, &status) < 0)
		return false;
	snprintf(folder, sizeof(folder), CARD_FOLDER "%u-%s", minor(status.st_rdev),
		 outlet->connector);
	return reads(folder, "enabled", "enabled") && reads(folder, "dpms", "On");
}
