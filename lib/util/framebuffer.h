/* SPDX-License-Identifier: MIT */
/* A mapped framebuffer device, to draw on or to read. */
#pragma once

#include "util/raster.h"
#include "util/screens.h"

struct framebuffer {
	char path[SCREEN_PATH_SIZE];
	int fd;
	bool writable;
	uint8_t *map;
	size_t map_size;
	struct raster raster; /* as of the last refresh */
};

/* framebuffer_close() is due either way. */
int framebuffer_open(struct framebuffer *fb, const char *path, bool writable, struct reason *why);
void framebuffer_close(struct framebuffer *fb);
/* Due before each use, as mode and panning can change at any time. -ENODEV if it has gone. */
int framebuffer_refresh(struct framebuffer *fb, struct reason *why);
