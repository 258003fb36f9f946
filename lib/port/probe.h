/* SPDX-License-Identifier: MIT */
#pragma once

#include "base/log.h"
#include "panel35-private.h"

typedef void (*probe_fn)(void *data, const struct panel35_device *device);

/* Opens only GPIO chips: merely opening a card could make us its master. */
int probe_devices(struct log *log, probe_fn found, void *data);
