/* SPDX-License-Identifier: MIT */
/* A command on a pseudo-terminal of its own. */
#pragma once

#include <sys/ioctl.h>
#include <sys/types.h>

#include "common/cli.h"

#define CHILD_INPUT_MAX 4096

struct child {
	pid_t pid; /* 0 once it has ended */
	int status; /* then as a shell would give it */
	int master; /* never blocks */
	int slave; /* held, so that the terminal outlasts a login's hanging up */
	int ended_fd; /* readable when it may have ended */

	char input[CHILD_INPUT_MAX]; /* that it has not yet taken */
	size_t input_size;
};

#define CHILD_NONE ((struct child){ .master = -1, .slave = -1, .ended_fd = -1 })

/* Runs the command line's arguments. child_stop() is due either way. */
int child_start(struct child *child, struct cli *cli, struct winsize size);
/* Hangs up on one that still runs, and kills it if it stays. */
void child_stop(struct child *child);
/* Due when `ended_fd` is readable. */
void child_reap(struct child *child);

/* Adds to its input. What does not fit is dropped, as by any terminal. */
void child_type(struct child *child, const char *bytes, size_t size);
/* Types what tells a program that its input has ended. */
void child_type_end(struct child *child, bool is_within_line);
/* Due when `master` is writable. */
void child_flush(struct child *child);
