// SPDX-License-Identifier: MIT
#include "util/card.h"

#include <fcntl.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

int card_open(const char *path, bool as_master, struct reason *why)
{
	_cleanup_(close_fd) int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		return refuse_open(why, path, "load its graphics driver");
	/* Opening a card that has no master makes us that. */
	if (!as_master)
		drmDropMaster(fd);
	else if (!drmIsMaster(fd))
		return refuse(
			why, -EBUSY,
			"another display program, such as a compositor or X, owns %s; end it, or let it draw on the panel itself",
			path);
	return take_fd(&fd);
}

bool card_driver_name(const char *path, char *name, size_t size)
{
	struct reason ignored;
	_cleanup_(close_fd) int fd = card_open(path, false, &ignored);
	struct drm_version version = { .name_len = size, .name = name };

	if (fd < 0 || !drmIsKMS(fd))
		return false;
	/* Not drmGetVersion(), which crashes if memory runs out. */
	if (drmIoctl(fd, DRM_IOCTL_VERSION, &version) < 0 || version.name_len >= size)
		return false;
	name[version.name_len] = '\0';
	return true;
}
