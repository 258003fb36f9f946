/* SPDX-License-Identifier: MIT */
/* A device whose screen can be looked at. */
#pragma once

#include "fbpush/capture/surface.h"
#include "util/reason.h"

/* What one look at a screen finds. It is valid until the reader's done(). */
struct scanout {
	struct surface picture;
	struct raster cursor; /* premultiplied ARGB8888; no bytes if there is none */
	int cursor_x, cursor_y;
};

struct reader {
	const struct reader_ops *ops;
};

struct reader_ops {
	/* -EAGAIN if nothing is on the screen, or the device has gone. */
	int (*look)(struct reader *reader, struct scanout *scanout, struct reason *why);
	void (*done)(struct reader *reader); /* after each look; may be NULL */
	void (*free)(struct reader *reader);
};

/* fbdev.c */
int fbdev_reader_new(const char *path, struct reader **out, struct reason *why);
/* kms.c, or no-kms.c */
int kms_reader_new(const char *path, struct reader **out, struct reason *why);
