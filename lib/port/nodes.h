/* SPDX-License-Identifier: MIT */
/* The calls of util/nodes.h that log their failures. */
#pragma once

#include "base/log.h"
#include "util/nodes.h"

int nodes_list(struct nodes *nodes, struct log *log, const char *pattern);
int sysfs_read_number(struct log *log, const char *folder, const char *name, int64_t *value);
