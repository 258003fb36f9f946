// SPDX-License-Identifier: MIT
#include "port/nodes.h"

#include "util/number.h"

int nodes_list(struct nodes *nodes, struct log *log, const char *pattern)
{
	if (nodes_find(nodes, pattern) < 0)
		return fail_memory(log);
	return 0;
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
