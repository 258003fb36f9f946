/* SPDX-License-Identifier: MIT */
/* A kernel driver's touchscreen as a source. If it goes away, it is looked for until it is back. */
#pragma once

#include "touch/source.h"

/* @name is as evdev_open() takes it, and must outlive the source. */
int evdev_source_new(struct log *log, const char *name, struct source **out);
