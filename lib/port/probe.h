/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/log.h"

struct panel35_device {
	const char *kind, *path, *about;
	const char *problem; /* why this user may not open it, or NULL */
	const char *holder; /* for a line: who has it, or NULL */
};

typedef void (*probe_fn)(void *data, const struct panel35_device *device);

/* Opens only GPIO chips: merely opening a card could make us its master. */
int probe_devices(struct log *log, probe_fn found, void *data);
