// SPDX-License-Identifier: MIT
#include "panelctl/server/folder.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "port/clock.h"
#include "service/protocol.h"

static const struct state_file {
	const char *name;
	bool if_simulated;
} state_files[FOLDER_STATE_FILES] = {
	{ .name = "picture" },
	{ .name = "backlight" },
	{ .name = "touch" },
	{ .name = "simulator", .if_simulated = true },
};

void folder_init(struct folder *folder, struct log *log, const struct config *config)
{
	*folder = (struct folder){ .log = log, .config = config };
	rundir_open_private(&folder->dir, log);
	record_init(&folder->claim, &folder->dir, config, PRESENCE_RECORD);
	folder->presence.loaded_at = clock_now();
	for (size_t i = 0; i < FOLDER_STATE_FILES; i++)
		folder->state_fds[i] = -1;
}

static int store_presence(struct folder *folder)
{
	if (!folder->claim.claimed)
		return 0;
	return record_store(&folder->claim, &folder->presence, sizeof(folder->presence));
}

void folder_note_load(struct folder *folder)
{
	folder->presence.loaded_at = clock_now();
	store_presence(folder);
}

void folder_close(struct folder *folder, bool started)
{
	if (started) {
		folder->presence.stopped_at = clock_now();
		store_presence(folder);
	}
	if (folder->claim.claimed)
		unlinkat(folder->dir.fd, PROTOCOL_SOCKET, 0);
	record_close(&folder->claim);
	rundir_close(&folder->dir);
	for (size_t i = 0; i < FOLDER_STATE_FILES; i++)
		close_fd(&folder->state_fds[i]);
}

/* The socket is for the folder's group; or for us alone, if we cannot give it that group. */
static int set_socket_access(int folder_fd)
{
	struct stat folder;
	mode_t mode = 0600;

	if (fstat(folder_fd, &folder) < 0)
		return -1;
	if (fchownat(folder_fd, PROTOCOL_SOCKET, (uid_t)-1, folder.st_gid, AT_SYMLINK_NOFOLLOW) ==
	    0)
		mode = 0660;
	return fchmodat(folder_fd, PROTOCOL_SOCKET, mode, AT_SYMLINK_NOFOLLOW);
}

/* Returns the socket, or -1 with errno set. Access is set before anyone can connect. */
static int open_socket(const struct rundir *dir)
{
	struct sockaddr_un address = protocol_address(dir);
	_cleanup_(close_fd) int fd = -1;

	unlinkat(dir->fd, PROTOCOL_SOCKET, 0);
	fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	if (fd < 0)
		return -1;
	if (bind(fd, (const struct sockaddr *)&address, sizeof(address)) < 0)
		return -1;
	if (set_socket_access(dir->fd) < 0 || listen(fd, SOMAXCONN) < 0)
		return -1;
	return take_fd(&fd);
}

static int claim(struct folder *folder)
{
	pid_t rival = record_holder(&folder->claim);
	int result;

	if (rival)
		return fail(folder->log, -EBUSY,
			    "process %d serves this panel already; give another panel its own name",
			    rival);
	result = record_claim(&folder->claim);
	if (result < 0)
		return result;
	return store_presence(folder);
}

int folder_claim(struct folder *folder)
{
	int result;

	record_close(&folder->claim);
	rundir_close(&folder->dir);
	result = config_open_rundir(folder->config, folder->log, &folder->dir);
	if (result < 0)
		return result;
	result = claim(folder);
	if (result < 0)
		return result;
	result = open_socket(&folder->dir);
	if (result < 0)
		return fail_system(
			folder->log,
			"cannot listen in %s: %m; set PANEL35_RUNTIME_DIR to a folder that can hold a socket",
			folder->dir.path);
	return result;
}

/* By its path, as clients do: the folder that we have open may have been moved away. */
static bool find_file(const struct folder *folder, const char *name, struct stat *status)
{
	char path[sizeof(folder->dir.path) + 32];

	snprintf(path, sizeof(path), "%s/%s", folder->dir.path, name);
	return lstat(path, status) == 0;
}

static bool is_in_place(const struct folder *folder, const char *name, int fd)
{
	struct stat found, ours;

	if (!find_file(folder, name, &found) || fstat(fd, &ours) < 0)
		return false;
	return found.st_dev == ours.st_dev && found.st_ino == ours.st_ino;
}

bool folder_is_claimed(const struct folder *folder)
{
	struct stat socket;

	return folder->claim.claimed && is_in_place(folder, PRESENCE_RECORD, folder->claim.fd) &&
	       find_file(folder, PROTOCOL_SOCKET, &socket);
}

static bool is_lost(const struct folder *folder, size_t index)
{
	int fd = folder->state_fds[index];

	return fd >= 0 && !is_in_place(folder, state_files[index].name, fd);
}

bool folder_has_state(const struct folder *folder)
{
	for (size_t i = 0; i < FOLDER_STATE_FILES; i++) {
		if (is_lost(folder, i))
			return false;
	}
	return true;
}

/* Returns 0, or -1 with errno set. */
static int copy_file(int from, int to)
{
	char buffer[16384];
	off_t offset = 0;
	ssize_t count;

	while ((count = pread(from, buffer, sizeof(buffer), offset)) > 0) {
		errno = ENOSPC; /* what a short write means */
		if (pwrite(to, buffer, (size_t)count, offset) != count)
			return -1;
		offset += count;
	}
	return (int)count;
}

static int keep_file(struct folder *folder, size_t index)
{
	const char *name = state_files[index].name;
	_cleanup_(close_fd) int fd = rundir_file(&folder->dir, name);

	if (fd < 0)
		return fd;
	if (is_lost(folder, index)) {
		/* Another process may be setting a simulator up in it, under this lock. */
		if (flock(fd, LOCK_EX | LOCK_NB) < 0 || copy_file(folder->state_fds[index], fd) < 0)
			return fail_system(folder->log, "cannot put %s/%s back: %m",
					   folder->dir.path, name);
		flock(fd, LOCK_UN);
	}
	close_fd(&folder->state_fds[index]);
	folder->state_fds[index] = take_fd(&fd);
	return 0;
}

int folder_keep_state(struct folder *folder)
{
	for (size_t i = 0; i < FOLDER_STATE_FILES; i++) {
		int result;

		if (state_files[i].if_simulated && !folder->config->simulated)
			continue;
		result = keep_file(folder, i);
		if (result < 0)
			return result;
	}
	return 0;
}
