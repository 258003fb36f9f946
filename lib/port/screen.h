/* SPDX-License-Identifier: MIT */
/* The host's graphics devices, as an output and as something to capture. */
#pragma once

#include "port/port.h"
#include "port/raster.h"

struct screen_path {
	char text[BOARD_PATH_SIZE];
	bool is_card; /* else a framebuffer */
};

/* screen.c. @name is a path or a driver's name; if empty, the first card, or else framebuffer. */
int screen_find(struct log *log, const char *name, struct screen_path *path);
int screen_open_video(struct port *port, const struct video_request *request, struct video **out);

/* What one look at a screen finds. It is valid until the reader's done(). */
struct scanout {
	struct raster picture;
	struct raster cursor; /* premultiplied ARGB8888; no bytes if there is none */
	int cursor_x, cursor_y;
};

struct screen_reader {
	/* -EAGAIN, with no message, if nothing is on the screen or the device has gone. */
	int (*look)(struct screen_reader *reader, struct scanout *scanout);
	void (*done)(struct screen_reader *reader); /* may be NULL */
	void (*release)(struct screen_reader *reader);
};

/* fbdev.c */
int fbdev_open_video(struct log *log, const char *path, const struct video_request *request,
		     struct video **out);
int fbdev_open_reader(struct log *log, const char *path, struct screen_reader **out);

/* console.c. Keeps the text console off this framebuffer. Returns whether it had to. */
bool console_hide_text(struct log *log, int framebuffer_fd, bool announce);
void console_restore_text(struct port *port);

/* kms*.c, or no-kms.c. Reading the driver's name never keeps the card's master role. */
bool kms_driver_name(const char *path, char *name, size_t size);
/* Fails if another program is the card's master. */
int kms_check_free(struct log *log, const char *path);
int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out);
int kms_open_reader(struct log *log, const char *path, struct screen_reader **out);
