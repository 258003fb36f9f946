// SPDX-License-Identifier: MIT
#include "util/nodes.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

/* A folder that is missing or closed to us merely has no nodes. */
static int stops_search(const char *path, int error)
{
	return error == ENOMEM;
}

int nodes_find(struct nodes *nodes, const char *pattern)
{
	int result = glob(pattern, 0, stops_search, &nodes->found);

	if (result != 0) {
		nodes_free(nodes);
		return result == GLOB_NOMATCH ? 0 : -ENOMEM;
	}
	nodes->paths = nodes->found.gl_pathv;
	nodes->count = nodes->found.gl_pathc;
	return 0;
}

void nodes_free(struct nodes *nodes)
{
	globfree(&nodes->found);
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
	ssize_t length;

	text[0] = '\0';
	if (fd < 0)
		return -1;
	length = read(fd, text, size - 1);
	if (length < 0)
		return -1;
	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length] = '\0';
	return length;
}

int sysfs_write_text(const char *folder, const char *name, const char *text)
{
	_cleanup_(close_fd) int fd = open_attribute(folder, name, O_WRONLY | O_TRUNC);

	if (fd < 0)
		return -1;
	return write(fd, text, strlen(text)) < 0 ? -1 : 0;
}

int sysfs_write(const char *folder, const char *name, int64_t value)
{
	char text[32];

	snprintf(text, sizeof(text), "%" PRId64 "\n", value);
	return sysfs_write_text(folder, name, text);
}
