// SPDX-License-Identifier: MIT
#include "base/rundir.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "util/reason.h"
#include "util/word.h"

#define SYSTEM_FOLDER "/run/panel35"

/* What is made here takes after its parent, whatever the umask, so that the group can share it. */
static void inherit_access(int parent, int fd, mode_t allowed)
{
	struct stat status;
	mode_t mode;

	if (fstat(parent, &status) < 0)
		return;
	/* Only a member of the group may do this. For anyone else, the owner's access is enough. */
	if (fchown(fd, (uid_t)-1, status.st_gid) < 0)
		allowed &= S_IRWXU;
	mode = (status.st_mode | S_IRWXU) & allowed;
	/* A sandbox such as systemd's DynamicUser= refuses any mode with that bit. */
	if (fchmod(fd, mode) < 0)
		fchmod(fd, mode & ~(mode_t)S_ISGID);
}

static bool is_in_group(gid_t group)
{
	gid_t groups[256];
	int count = getgroups(ARRAY_SIZE(groups), groups);

	for (int i = 0; i < count; i++) {
		if (groups[i] == group)
			return true;
	}
	return getegid() == group;
}

/* Joining a group does not help with what was made before the group was given the folder. */
static bool is_kept_from_group(const char *path)
{
	struct stat status;

	if (lstat(path, &status) < 0)
		return false;
	return status.st_gid == 0 || !(status.st_mode & S_IWGRP) || is_in_group(status.st_gid);
}

static const char *advice_for(int error, const char *path)
{
	if (error == EACCES && is_kept_from_group(path))
		return "give it to the group \"panel35\" with `sudo systemd-tmpfiles --create`";
	return reason_write_advice(error);
}

static int fail_folder(const struct rundir *dir, const char *name)
{
	const char *slash = name ? "/" : "";
	struct stat status;
	char path[PATH_MAX + 64];
	int error = errno;
	const char *advice;

	snprintf(path, sizeof(path), "%s%s%s", dir->path, slash, name ? name : "");
	if (lstat(path, &status) == 0 && S_ISLNK(status.st_mode))
		return fail(dir->log, -ELOOP,
			    "%s is a link, and run-time state never follows one; remove it", path);
	advice = advice_for(error, path);
	errno = error;
	return fail_system(
		dir->log,
		"cannot keep run-time state in %s: %m; %s, or set PANEL35_RUNTIME_DIR to a folder of your own",
		path, advice);
}

/* A @mode of 0 makes nothing. */
static int open_folder(int parent, const char *name, mode_t mode, bool *made)
{
	*made = mode && mkdirat(parent, name, mode) == 0;
	if (mode && !*made && errno != EEXIST)
		return -1;
	return openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
}

/* The simulator's folder must not depend on the environment: cron and a shell see one panel. */
static int open_base(struct rundir *dir, bool simulated, mode_t mode)
{
	const char *chosen = secure_getenv("PANEL35_RUNTIME_DIR");
	bool made, is_private = simulated && !(chosen && *chosen);
	struct stat status;
	int fd;

	if (is_private)
		snprintf(dir->path, sizeof(dir->path), "%s/panel35-sim-%u",
			 access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp", geteuid());
	else
		snprintf(dir->path, sizeof(dir->path), "%s",
			 chosen && *chosen ? chosen : SYSTEM_FOLDER);
	for (size_t end = strlen(dir->path); end > 1 && dir->path[end - 1] == '/'; end--)
		dir->path[end - 1] = '\0';
	fd = open_folder(AT_FDCWD, dir->path, is_private ? mode & S_IRWXU : mode, &made);
	if (fd < 0)
		return fail_folder(dir, NULL);
	if (is_private && (fstat(fd, &status) < 0 || status.st_uid != geteuid())) {
		close(fd);
		return fail(dir->log, -EACCES,
			    "%s belongs to another user; remove it, or set PANEL35_RUNTIME_DIR",
			    dir->path);
	}
	return fd;
}

static int open_panel_folder(struct rundir *dir, struct log *log, const char *name, bool simulated,
			     mode_t mode)
{
	_cleanup_(close_fd) int base = -1;
	bool made;

	rundir_open_private(dir, log);
	base = open_base(dir, simulated, mode);
	if (base < 0)
		return base;
	dir->fd = open_folder(base, name, mode, &made);
	if (dir->fd < 0)
		return fail_folder(dir, name);
	if (made)
		inherit_access(base, dir->fd, S_IRWXU | S_IRWXG | S_ISGID);
	string_append(dir->path, sizeof(dir->path), "/%s", name);
	return 0;
}

int rundir_open(struct rundir *dir, struct log *log, const char *name, bool simulated)
{
	return open_panel_folder(dir, log, name, simulated, 0770);
}

int rundir_find(struct rundir *dir, struct log *log, const char *name, bool simulated)
{
	return open_panel_folder(dir, log, name, simulated, 0);
}

void rundir_open_private(struct rundir *dir, struct log *log)
{
	dir->log = log;
	dir->fd = -1;
	string_copy(dir->path, sizeof(dir->path), "memory");
}

void rundir_close(struct rundir *dir)
{
	close_fd(&dir->fd);
}

int rundir_file(const struct rundir *dir, const char *name)
{
	const int flags = O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
	_cleanup_(close_fd) int fd = -1;
	struct stat status;

	if (dir->fd < 0) {
		fd = memfd_create(name, MFD_CLOEXEC);
		return fd < 0 ? fail_folder(dir, name) : take_fd(&fd);
	}
	fd = openat(dir->fd, name, flags | O_CREAT | O_EXCL, 0660);
	if (fd >= 0)
		inherit_access(dir->fd, fd, 0660);
	else if (errno == EEXIST)
		fd = openat(dir->fd, name, flags);
	if (fd < 0 || fstat(fd, &status) < 0)
		return fail_folder(dir, name);
	if (!S_ISREG(status.st_mode) || status.st_nlink > 1)
		return fail(dir->log, -ELOOP, "%s/%s is a link or not a plain file; remove it",
			    dir->path, name);
	return take_fd(&fd);
}

int rundir_fifo(const struct rundir *dir, const char *name)
{
	_cleanup_(close_fd) int fd = -1;
	struct stat status;
	bool made;

	if (dir->fd < 0)
		return rundir_file(dir, name);
	made = mkfifoat(dir->fd, name, 0660) == 0;
	fd = openat(dir->fd, name, O_RDWR | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (fd < 0 || fstat(fd, &status) < 0)
		return fail_folder(dir, name);
	if (!S_ISFIFO(status.st_mode))
		return fail(dir->log, -ELOOP, "%s/%s is not a FIFO; remove it", dir->path, name);
	if (made)
		inherit_access(dir->fd, fd, 0660);
	return take_fd(&fd);
}
