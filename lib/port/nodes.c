// SPDX-License-Identifier: MIT
#include "port/nodes.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>

#include "base/number.h"

int nodes_list(struct nodes *nodes, struct log *log, const char *pattern)
{
	int result = glob(pattern, 0, NULL, &nodes->glob);

	nodes->paths = nodes->glob.gl_pathv;
	nodes->count = result == 0 ? nodes->glob.gl_pathc : 0;
	return result == GLOB_NOSPACE ? fail_memory(log) : 0;
}

void nodes_free(struct nodes *nodes)
{
	globfree(&nodes->glob);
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
