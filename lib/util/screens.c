// SPDX-License-Identifier: MIT
#include "util/screens.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "util/card.h"
#include "util/nodes.h"
#include "util/word.h"

#define DRM_DEVICE_MAJOR 226
#define DRIVER_NAME_SIZE 64

struct search {
	const char *wanted;
	char others[256]; /* the screens that did not match, for the error */
	struct screen_path *path;
};

static const char *node_name(const char *path)
{
	return strrchr(path, '/') + 1;
}

static bool matches(struct search *search, const char *node, const char *driver)
{
	const char *wanted = search->wanted;

	if (!*wanted || strcmp(wanted, node) == 0 || word_equal(wanted, driver))
		return true;
	string_append(search->others, sizeof(search->others), " \"%s\" (%s)", driver, node);
	return false;
}

static bool try_card(struct search *search, const char *path)
{
	char driver[DRIVER_NAME_SIZE];

	if (!card_driver_name(path, driver, sizeof(driver)))
		return false;
	if (!matches(search, node_name(path), driver))
		return false;
	string_copy(search->path->text, sizeof(search->path->text), path);
	search->path->is_card = true;
	return true;
}

static void set_framebuffer(struct screen_path *path, const char *sysfs_folder)
{
	snprintf(path->text, sizeof(path->text), "/dev/%s", node_name(sysfs_folder));
	path->is_card = false;
}

static bool try_framebuffer(struct search *search, const char *folder)
{
	char driver[DRIVER_NAME_SIZE];
	bool begins_so;

	if (sysfs_read(folder, "name", driver, sizeof(driver)) < 0)
		return false;
	/* A framebuffer's name may go on past its driver's, as "vc4drmfb" does. */
	begins_so = strncmp(search->wanted, driver, strlen(search->wanted)) == 0;
	if (!begins_so && !matches(search, node_name(folder), driver))
		return false;
	set_framebuffer(search->path, folder);
	return true;
}

/* Returns 0 once @try takes a node; else -ENODEV or -ENOMEM. */
static int try_each(struct search *search, const char *pattern,
		    bool (*try)(struct search *search, const char *path))
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	int result = nodes_find(&nodes, pattern);

	if (result < 0)
		return result;
	for (size_t i = 0; i < nodes.count; i++) {
		if (try(search, nodes.paths[i]))
			return 0;
	}
	return -ENODEV;
}

static int find_by_name(const char *name, struct screen_path *path, struct reason *why)
{
	struct search search = { .wanted = name, .path = path };
	const char *called = *name ? " called " : "";
	int result = try_each(&search, "/dev/dri/card[0-9]*", try_card);

	if (result == -ENODEV)
		result = try_each(&search, "/sys/class/graphics/fb[0-9]*", try_framebuffer);
	if (result == 0)
		return 0;
	if (result == -ENOMEM)
		return refuse_memory(why);
	if (search.others[0])
		return refuse(why, result, "there is no screen%s%s; use one of:%s", called, name,
			      search.others);
	return refuse(
		why, result,
		"there is no screen%s%s; load its graphics driver, and join the group \"video\"",
		called, name);
}

int screen_find(const char *name, struct screen_path *path, struct reason *why)
{
	struct stat status;

	if (!strchr(name, '/'))
		return find_by_name(name, path, why);
	if (stat(name, &status) < 0)
		return refuse_open(why, name, "load its graphics driver, or name another device");
	string_copy(path->text, sizeof(path->text), name);
	path->is_card = S_ISCHR(status.st_mode) && major(status.st_rdev) == DRM_DEVICE_MAJOR;
	return 0;
}

int screen_find_cards_framebuffer(struct screen_path *path)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	struct stat status;
	char pattern[96];
	int result;

	if (stat(path->text, &status) < 0)
		return -ENODEV;
	snprintf(pattern, sizeof(pattern), "/sys/dev/char/%d:%u/device/graphics/fb*",
		 DRM_DEVICE_MAJOR, minor(status.st_rdev));
	result = nodes_find(&nodes, pattern);
	if (result < 0)
		return result;
	if (nodes.count == 0)
		return -ENODEV;
	set_framebuffer(path, nodes.paths[0]);
	return 0;
}
