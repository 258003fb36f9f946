/* SPDX-License-Identifier: MIT */
/* Device nodes and sysfs attributes. */
#pragma once

#include <glob.h>

#include "util/util.h"

/* Start from a zeroed one. */
struct nodes {
	char **paths;
	size_t count;
	glob_t found; /* owns the paths */
};

/* Lists the paths that match @pattern, sorted. None is not an error. Returns 0 or -ENOMEM. */
int nodes_find(struct nodes *nodes, const char *pattern);
void nodes_free(struct nodes *nodes);

/* Reads @folder/@name without its final newline. Returns its length, or -1 with errno set. */
ssize_t sysfs_read(const char *folder, const char *name, char *text, size_t size);
/* These return 0, or -1 with errno set. */
int sysfs_write_text(const char *folder, const char *name, const char *text);
int sysfs_write(const char *folder, const char *name, int64_t value);
