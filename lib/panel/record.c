// SPDX-License-Identifier: MIT
#include "panel/record.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/uio.h>

#include "port/clock.h"
#include "port/nodes.h"
#include "util/hash.h"
#include "util/reason.h"

/* Raise this whenever a stored structure changes. Old state then means a fresh start. */
#define STATE_VERSION 4
#define STATE_OFFSET 64
#define DATA_OFFSET 4096

#define PATIENCE (5 * SECOND)
/* A command that will end by itself gets longer: one frame can take seconds on a slow board. */
#define PATIENCE_WITH_TRANSIENT (60 * SECOND)

struct holder {
	int32_t pid, transient;
	uint64_t since;
};

void record_init(struct record *record, const struct rundir *dir, const struct config *config,
		 const char *part)
{
	*record = (struct record){ .dir = dir, .config = config, .part = part, .fd = -1 };
}

void record_close(struct record *record)
{
	record_release(record);
	close_fd(&record->fd);
}

static int open_file(struct record *record)
{
	if (record->fd >= 0)
		return 0;
	record->fd = rundir_file(record->dir, record->part);
	return record->fd < 0 ? record->fd : 0;
}

static int fail_file(const struct record *record)
{
	return fail_system(record->dir->log, "cannot use %s/%s: %m; %s, or set PANEL35_RUNTIME_DIR",
			   record->dir->path, record->part, reason_write_advice(errno));
}

static bool write_parts(struct record *record, const struct iovec *parts, int count, size_t offset)
{
	size_t size = 0;

	for (int i = 0; i < count; i++)
		size += parts[i].iov_len;
	errno = ENOSPC; /* what a short write means */
	return pwritev(record->fd, parts, count, (off_t)offset) == (ssize_t)size;
}

static int write_all(struct record *record, const struct iovec *parts, int count, size_t offset)
{
	return write_parts(record, parts, count, offset) ? 0 : fail_file(record);
}

static struct holder read_holder(const struct record *record)
{
	struct holder holder;

	if (pread(record->fd, &holder, sizeof(holder), 0) != sizeof(holder))
		return (struct holder){ 0 };
	return holder;
}

static int fail_held(const struct record *record, struct holder holder)
{
	char folder[32], name[32];

	snprintf(folder, sizeof(folder), "/proc/%d", holder.pid);
	sysfs_read(folder, "comm", name, sizeof(name));
	return fail(
		record->dir->log, -ETIMEDOUT,
		"the %s of panel \"%s\" is held by %s (process %d); end that, or run `panelctl serve` so that programs can share the panel",
		record->part, record->config->board.name, name[0] ? name : "another program",
		holder.pid);
}

static int lock(const struct record *record, short type)
{
	struct flock range = { .l_type = type, .l_len = 1 };

	return fcntl(record->fd, F_OFD_SETLK, &range);
}

/* Patience is counted for each holder, so a queue of any length is served in the end. */
static int wait_for_lock(struct record *record)
{
	struct holder last = { 0 };
	uint64_t began = clock_now();
	uint64_t since = began;

	while (lock(record, F_WRLCK) < 0) {
		struct holder holder;
		int result;

		if (errno != EAGAIN && errno != EACCES)
			return fail_file(record);
		holder = read_holder(record);
		if (record->config->never_waits)
			return fail_held(record, holder);
		if (holder.pid != last.pid || holder.since != last.since)
			since = clock_now();
		last = holder;
		if (clock_now() - since > (holder.transient ? PATIENCE_WITH_TRANSIENT : PATIENCE))
			return fail_held(record, holder);
		result = config_check_interrupt(record->config, record->dir->log,
						clock_now() - began);
		if (result < 0)
			return result;
		clock_sleep(MIN(MILLISECOND + (clock_now() - since) / 8, 50 * MILLISECOND));
	}
	return 0;
}

int record_claim(struct record *record)
{
	struct holder us = { .pid = getpid(),
			     .transient = record->config->transient,
			     .since = clock_now() };
	const struct iovec part = { .iov_base = &us, .iov_len = sizeof(us) };
	int result;

	if (record->claimed)
		return 0;
	result = open_file(record);
	if (result < 0)
		return result;
	result = wait_for_lock(record);
	if (result < 0)
		return result;
	record->claimed = true;
	result = write_all(record, &part, 1, 0);
	if (result < 0)
		record_release(record);
	return result;
}

void record_release(struct record *record)
{
	if (record->claimed && lock(record, F_UNLCK) < 0)
		close_fd(&record->fd);
	record->claimed = false;
}

pid_t record_holder(struct record *record)
{
	struct flock range = { .l_type = F_WRLCK, .l_len = 1 };

	if (record->claimed)
		return getpid();
	if (open_file(record) < 0 || fcntl(record->fd, F_OFD_GETLK, &range) < 0 ||
	    range.l_type == F_UNLCK)
		return 0;
	return read_holder(record).pid;
}

static uint64_t seal_of(const void *state, size_t size)
{
	return hash_bytes(HASH_START + STATE_VERSION, state, size);
}

int record_load(struct record *record, void *state, size_t size)
{
	uint64_t seal = 0;
	const struct iovec parts[] = { { .iov_base = &seal, .iov_len = sizeof(seal) },
				       { .iov_base = state, .iov_len = size } };
	int result = open_file(record);
	ssize_t count = result < 0 ? 0 : preadv(record->fd, parts, 2, STATE_OFFSET);

	if (count < 0)
		result = fail_file(record);
	if (count != (ssize_t)(sizeof(seal) + size) || seal != seal_of(state, size))
		memset(state, 0, size);
	return result;
}

int record_store(struct record *record, const void *state, size_t size)
{
	uint64_t seal = seal_of(state, size);
	const struct iovec parts[] = { { .iov_base = &seal, .iov_len = sizeof(seal) },
				       { .iov_base = (void *)state, .iov_len = size } };

	return write_all(record, parts, 2, STATE_OFFSET);
}

bool record_read_data(struct record *record, void *data, size_t size, size_t offset)
{
	return pread(record->fd, data, size, (off_t)(DATA_OFFSET + offset)) == (ssize_t)size;
}

bool record_try_write_data(struct record *record, const void *data, size_t size, size_t offset)
{
	const struct iovec part = { .iov_base = (void *)data, .iov_len = size };

	return write_parts(record, &part, 1, DATA_OFFSET + offset);
}

int record_write_data(struct record *record, const void *data, size_t size, size_t offset)
{
	return record_try_write_data(record, data, size, offset) ? 0 : fail_file(record);
}
