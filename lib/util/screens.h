/* SPDX-License-Identifier: MIT */
/* Finds the host's graphics cards and framebuffers. */
#pragma once

#include <limits.h>

#include "util/reason.h"

#define SCREEN_PATH_SIZE PATH_MAX

struct screen_path {
	char text[SCREEN_PATH_SIZE];
	bool is_card; /* else a framebuffer */
};

/* @name is a path or a driver's name. If it is empty: the first card, or else framebuffer. */
int screen_find(const char *name, struct screen_path *path, struct reason *why);
/* Replaces a card's @path by that of its framebuffer. Returns 0, -ENODEV or -ENOMEM. */
int screen_find_cards_framebuffer(struct screen_path *path);
