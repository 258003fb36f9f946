/* SPDX-License-Identifier: MIT */
/* Device nodes and sysfs attributes. */
#pragma once

#include "base/log.h"

struct nodes {
	char **paths;
	size_t count;
};

/* Lists the paths that match the absolute @pattern, sorted. None is not an error. */
int nodes_list(struct nodes *nodes, struct log *log, const char *pattern);
void nodes_free(struct nodes *nodes);

/* Reads @folder/@name without its final newline. Returns its length, or -1 with errno set. */
ssize_t sysfs_read(const char *folder, const char *name, char *text, size_t size);
int sysfs_read_number(struct log *log, const char *folder, const char *name, int64_t *value);
/* Returns 0, or -1 with errno set. */
int sysfs_write(const char *folder, const char *name, int64_t value);
