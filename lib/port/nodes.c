// SPDX-License-Identifier: MIT
#include "port/nodes.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/number.h"

static bool add(struct nodes *nodes, const char *path)
{
	char **paths = reallocarray(nodes->paths, nodes->count + 1, sizeof(*paths));

	if (!paths)
		return false;
	nodes->paths = paths;
	paths[nodes->count] = strdup(path);
	if (!paths[nodes->count])
		return false;
	nodes->count++;
	return true;
}

/*
 * Matches @pattern below the first @length bytes of @path. Returns false if memory runs out, which
 * is when the glob() of glibc 2.36 frees a block twice.
 */
/* NOLINTNEXTLINE(misc-no-recursion): once for each part of a pattern of our own */
static bool expand(struct nodes *nodes, char path[PATH_MAX], size_t length, const char *pattern)
{
	size_t span = strcspn(pattern + 1, "/");
	struct dirent **entries;
	char part[NAME_MAX + 1];
	bool enough = true;
	int count;

	snprintf(part, sizeof(part), "%.*s", (int)span, pattern + 1);
	pattern += 1 + span;
	if (*pattern && !strpbrk(part, "*[")) {
		snprintf(path + length, PATH_MAX - length, "/%s", part);
		return expand(nodes, path, strlen(path), pattern);
	}
	count = scandir(path, &entries, NULL, alphasort);
	if (count < 0)
		return errno != ENOMEM;
	for (int i = 0; i < count; i++) {
		if (enough && fnmatch(part, entries[i]->d_name, FNM_PERIOD) == 0) {
			snprintf(path + length, PATH_MAX - length, "/%s", entries[i]->d_name);
			enough = *pattern ? expand(nodes, path, strlen(path), pattern) :
					    add(nodes, path);
		}
		free(entries[i]);
	}
	free(entries);
	return enough;
}

int nodes_list(struct nodes *nodes, struct log *log, const char *pattern)
{
	char path[PATH_MAX] = "/";

	if (expand(nodes, path, 0, pattern))
		return 0;
	nodes_free(nodes);
	return fail_memory(log);
}

void nodes_free(struct nodes *nodes)
{
	for (size_t i = 0; i < nodes->count; i++)
		free(nodes->paths[i]);
	free(nodes->paths);
	*nodes = (struct nodes){ 0 };
}

static int open_attribute(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return open(path, flags | O_CLOEXEC);
}

ssize_t sysfs_read(const char *folder, const char *name, char *text, size_t size)
{
	_cleanup_(close_fd) int fd = open_attribute(folder, name, O_RDONLY);
	ssize_t length = fd < 0 ? -1 : read(fd, text, size - 1);

	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[MAX(length, 0)] = '\0';
	return length;
}

int sysfs_read_number(struct log *log, const char *folder, const char *name, int64_t *value)
{
	char text[32];

	if (sysfs_read(folder, name, text, sizeof(text)) < 0)
		return fail_system(log, "cannot read %s/%s: %m; check that its driver is loaded",
				   folder, name);
	if (number_parse_int(text, value) < 0)
		return fail(log, -EIO, "%s/%s holds \"%s\", not a number; check the device's name",
			    folder, name, text);
	return 0;
}

int sysfs_write(const char *folder, const char *name, int64_t value)
{
	_cleanup_(close_fd) int fd = open_attribute(folder, name, O_WRONLY | O_TRUNC);
	char text[32];
	int length = snprintf(text, sizeof(text), "%" PRId64 "\n", value);

	return fd < 0 || write(fd, text, (size_t)length) < 0 ? -1 : 0;
}
