// SPDX-License-Identifier: MIT
#include "port/screen.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "port/nodes.h"
#include "util/word.h"

#define DRM_DEVICE_MAJOR 226

/* A framebuffer's name may go on past the driver's, as "vc4drmfb" does. */
static int find_in(struct log *log, bool cards, const char *wanted, struct screen_path *path,
		   char *names, size_t size)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	int result = nodes_list(&nodes, log,
				cards ? "/dev/dri/card[0-9]*" : "/sys/class/graphics/fb[0-9]*");

	for (size_t i = 0; i < nodes.count; i++) {
		const char *node = basename(nodes.paths[i]);
		char name[64] = "";

		if (cards ? !kms_driver_name(nodes.paths[i], name, sizeof(name)) :
			    sysfs_read(nodes.paths[i], "name", name, sizeof(name)) < 0)
			continue;
		word_append(names, size, " \"%s\" (%s)", name, node);
		if (!*wanted || strcmp(wanted, node) == 0 || word_equal(wanted, name) ||
		    (!cards && strncmp(wanted, name, strlen(wanted)) == 0)) {
			snprintf(path->text, sizeof(path->text), "/dev/%s%s", cards ? "dri/" : "",
				 node);
			path->is_card = cards;
			return 1;
		}
	}
	return result;
}

int screen_find(struct log *log, const char *name, struct screen_path *path)
{
	char names[256] = "";
	struct stat status;
	int found;

	if (strchr(name, '/')) {
		if (stat(name, &status) < 0)
			return fail_open(log, name,
					 "load its graphics driver, or name another device");
		word_copy(path->text, sizeof(path->text), name);
		path->is_card =
			S_ISCHR(status.st_mode) && major(status.st_rdev) == DRM_DEVICE_MAJOR;
		return 0;
	}
	found = find_in(log, true, name, path, names, sizeof(names)) ?:
			find_in(log, false, name, path, names, sizeof(names));
	if (found == 0)
		return fail(log, -ENODEV, "there is no screen%s%s; %s%s", *name ? " called " : "",
			    name,
			    names[0] ? "use one of:" :
				       "load its graphics driver, and join the group \"video\"",
			    names);
	return MIN(found, 0);
}

static int find_cards_framebuffer(struct log *log, struct screen_path *path)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	struct stat status = { 0 };
	char pattern[96];

	stat(path->text, &status);
	snprintf(pattern, sizeof(pattern), "/sys/dev/char/%d:%u/device/graphics/fb*",
		 DRM_DEVICE_MAJOR, minor(status.st_rdev));
	if (nodes_list(&nodes, log, pattern) < 0 || nodes.count == 0)
		return fail(
			log, -ENODEV,
			"%s has no framebuffer device, so a picture would end with this command; add --hold, or run `panelctl serve`",
			path->text);
	snprintf(path->text, sizeof(path->text), "/dev/%s", basename(nodes.paths[0]));
	return 0;
}

/* A KMS picture ends with its process, so a brief one draws through the card's framebuffer. */
int screen_open_video(struct port *port, const struct video_request *request, struct video **out)
{
	struct screen_path path = { 0 };
	int result = screen_find(port->log, port->board->video.device, &path);

	if (result == 0 && path.is_card && !request->brief)
		return kms_open_video(port->log, path.text, port->board->video.connector,
				      request->timing, out);
	if (result == 0 && path.is_card)
		result = kms_check_free(port->log, path.text) ?:
				 find_cards_framebuffer(port->log, &path);
	return result ?: fbdev_open_video(port->log, path.text, request, out);
}
