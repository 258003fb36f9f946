/* SPDX-License-Identifier: MIT */
/* A device whose screen can be looked at. */
#pragma once

#include "fbpush/capture/surface.h"
#include "util/reason.h"

/* What one look at a screen finds. It is valid until the reader's done(). */
struct scanout {
	struct surface picture;
	int orientation; /* the EXIF code that makes it upright, or 0 if it is */
	struct raster cursor; /* premultiplied ARGB8888; no bytes if there is none */
	int cursor_x, cursor_y;
};

/* When a screen is worth another look: once `fd` is readable, or at a time. */
struct wakeup {
	int fd;
	double at; /* by cli_now(), or INFINITY */
};

struct reader {
	const struct reader_ops *ops;
};

struct reader_ops {
	/*
	 * -EAGAIN if nothing is on the screen, or the device has gone. -EINPROGRESS if a picture
	 * is yet to come: look again as wakeup() says.
	 */
	int (*look)(struct reader *reader, struct scanout *scanout, struct reason *why);
	struct wakeup (*wakeup)(struct reader *reader); /* NULL if a look never waits */
	void (*done)(struct reader *reader); /* after each look; may be NULL */
	void (*free)(struct reader *reader);
};

/* fbdev.c */
int fbdev_reader_new(const char *path, struct reader **out, struct reason *why);
/* kms.c, or no-kms.c */
int kms_reader_new(const char *path, struct reader **out, struct reason *why);
/* wayland.c, or no-wayland.c. @output is a name that outlives the reader, or "" for the first. */
int wayland_reader_new(const char *output, struct reader **out, struct reason *why);
