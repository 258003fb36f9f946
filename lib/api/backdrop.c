// SPDX-License-Identifier: MIT
/* The backdrop is a file in the run-time folder, so it is the same with and without a server. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>

#include "api/handle.h"
#include "util/reason.h"

#define BACKDROP_FILE "backdrop"

/* It begins the file. A backdrop is of no use to a picture of another shape. */
struct shape {
	int32_t width, height, rotate;
};

static struct shape shape_of(const struct config *config)
{
	return (struct shape){
		.width = config->width,
		.height = config->height,
		.rotate = config->board.rotate,
	};
}

static size_t pixels_size(const struct shape *shape)
{
	return (size_t)shape->width * (size_t)shape->height * sizeof(uint32_t);
}

static int fail_file(const struct rundir *dir)
{
	return fail_system(dir->log, "cannot use %s/%s: %m; %s", dir->path, BACKDROP_FILE,
			   reason_write_advice(errno));
}

static int write_file(const struct rundir *dir, const char *name, struct shape shape,
		      const uint32_t *pixels)
{
	_cleanup_(close_fd) int fd = rundir_file(dir, name);
	const size_t size = pixels_size(&shape);

	if (fd < 0)
		return fd;
	errno = ENOSPC; /* what a short write means */
	if (write(fd, &shape, sizeof(shape)) != sizeof(shape))
		return fail_file(dir);
	if (write(fd, pixels, size) != (ssize_t)size)
		return fail_file(dir);
	if (renameat(dir->fd, name, dir->fd, BACKDROP_FILE) < 0)
		return fail_file(dir);
	return 0;
}

/* Readers take no lock, so the file is written under another name first. */
static int store(const struct rundir *dir, struct shape shape, const uint32_t *pixels)
{
	char name[32];
	int result;

	snprintf(name, sizeof(name), BACKDROP_FILE ".%d", (int)gettid());
	result = write_file(dir, name, shape, pixels);
	if (result < 0)
		unlinkat(dir->fd, name, 0);
	return result;
}

int panel35_set_backdrop(struct panel35 *panel, const uint32_t *pixels)
{
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	result = config_open_rundir(&panel->config, &panel->log, &dir);
	if (result < 0 || dir.fd < 0)
		return result;
	if (pixels)
		return store(&dir, shape_of(&panel->config), pixels);
	if (unlinkat(dir.fd, BACKDROP_FILE, 0) < 0 && errno != ENOENT)
		return fail_file(&dir);
	return 0;
}

/* A file that is cut short, or is for another shape, holds no backdrop. */
static int load(const struct rundir *dir, struct shape shape, uint32_t *pixels)
{
	_cleanup_(close_fd) int fd =
		openat(dir->fd, BACKDROP_FILE, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	const size_t size = pixels_size(&shape);
	struct shape stored;

	if (fd < 0)
		return errno == ENOENT ? 0 : fail_file(dir);
	if (read(fd, &stored, sizeof(stored)) != sizeof(stored))
		return 0;
	if (memcmp(&stored, &shape, sizeof(shape)) != 0)
		return 0;
	if (lseek(fd, 0, SEEK_END) != (off_t)(sizeof(shape) + size))
		return 0;
	if (pread(fd, pixels, size, sizeof(shape)) != (ssize_t)size)
		return fail_file(dir);
	return 1;
}

int panel35_get_backdrop(struct panel35 *panel, uint32_t *pixels)
{
	_cleanup_(rundir_close) struct rundir dir = { .fd = -1 };
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!pixels)
		return handle_misuse(panel, "pixels is NULL");
	result = config_open_rundir(&panel->config, &panel->log, &dir);
	if (result < 0)
		return result;
	return load(&dir, shape_of(&panel->config), pixels);
}
