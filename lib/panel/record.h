/* SPDX-License-Identifier: MIT */
/*
 * A file in the run-time folder that is both the claim on one part of a panel and its state.
 * The claim is a lock, so it ends with its process. The state is read and written, not mapped:
 * nothing that happens to the file can then crash a process that uses it.
 */
#pragma once

#include <sys/types.h>

#include "panel/config.h"

struct record {
	const struct rundir *dir;
	const struct config *config;
	const char *part; /* "picture", "backlight", "touch", "touch-range" or "server" */
	int fd;
	bool claimed;
};

void record_init(struct record *record, const struct rundir *dir, const struct config *config,
		 const char *part);
void record_close(struct record *record);
/* Takes turns with other processes. Fails with -ETIMEDOUT behind one that does not let go. */
int record_claim(struct record *record);
void record_release(struct record *record);
/* The process that holds the claim, or 0. */
pid_t record_holder(struct record *record);

/* Needs no claim. State that is missing or damaged comes back as zeros. */
int record_load(struct record *record, void *state, size_t size);
int record_store(struct record *record, const void *state, size_t size);
/* Bulk data that follows the state, unchecked. */
bool record_read_data(struct record *record, void *data, size_t size, size_t offset);
int record_write_data(struct record *record, const void *data, size_t size, size_t offset);
/* The same, for a caller that has another way: a failure is not reported. */
bool record_try_write_data(struct record *record, const void *data, size_t size, size_t offset);
