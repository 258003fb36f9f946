/* SPDX-License-Identifier: MIT */
/* The file named on the command line, or standard input for "-". */
#pragma once

#include <sys/types.h>

#include "common/cli.h"

struct input {
	const char *name; /* for messages */
	int fd;
	off_t size; /* of what is left of a regular file; else -1 */
};

const char *input_name(const char *path);
/* The caller closes `fd`. */
int input_open(struct cli *cli, const char *path, struct input *input);
/* Reads until @size bytes or the end. Returns the count, or -1 with errno set. */
ssize_t input_read(const struct input *input, void *buffer, size_t size);
#define input_fail(cli, input)                                                                 \
	cli_fail(cli, EXIT_FAILED, "cannot read %s: %m; name a file, or - for standard input", \
		 (input)->name)
