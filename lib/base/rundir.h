/* SPDX-License-Identifier: MIT */
/* A panel's run-time folder, shared between processes. No link in it is ever followed. */
#pragma once

#include <limits.h>

#include "base/log.h"

struct rundir {
	struct log *log;
	int fd; /* -1 for a folder that exists only in this process's memory */
	char path[PATH_MAX];
};

/* Opens the folder of the panel @name, making it if need be. */
int rundir_open(struct rundir *dir, struct log *log, const char *name, bool simulated);
/* The same, but it makes nothing. */
int rundir_find(struct rundir *dir, struct log *log, const char *name, bool simulated);
/* A folder whose files nobody else sees, and that vanish when closed. */
void rundir_open_private(struct rundir *dir, struct log *log);
void rundir_close(struct rundir *dir);
/* Opens a plain file in it for reading and writing, making it if need be. Returns the fd. */
int rundir_file(const struct rundir *dir, const char *name);
/* The same for a FIFO, which does not block. */
int rundir_fifo(const struct rundir *dir, const char *name);
