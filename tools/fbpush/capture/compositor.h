/* SPDX-License-Identifier: MIT */
/* A connection to a Wayland compositor that has wlr-screencopy, and its outputs. */
#pragma once

#include <wayland-client.h>

#include "screencopy-client.h"
#include "util/reason.h"

struct output {
	struct wl_list link;
	struct wl_output *proxy;
	uint32_t global;
	char name[64]; /* empty if the compositor gives none */
	enum wl_output_transform transform;
	uint64_t revision; /* new whenever it is described, and no other output's; 0 before that */
	struct compositor *compositor;
};

/* Start from a zeroed one. */
struct compositor {
	struct wl_display *display;
	struct wl_registry *registry;
	struct wl_shm *shm;
	struct zwlr_screencopy_manager_v1 *screencopy;
	struct wl_list outputs;
	uint64_t revisions;
	bool out_of_memory;
};

/*
 * Connects to $WAYLAND_DISPLAY, and learns its outputs. -ENOTSUP if it has no screencopy, and
 * -ETIMEDOUT if it is hung. compositor_close() is due either way.
 */
int compositor_open(struct compositor *compositor, struct reason *why);
void compositor_close(struct compositor *compositor);
/* Sends our requests, and handles the events that have come. Never waits.
 */
int compositor_exchange(struct compositor *compositor, struct reason *why);
/* The output called @name, or for "" the first; or NULL. It is valid until the next exchange. */
struct output *compositor_find_output(struct compositor *compositor, const char *name);
/* Explains that there is no output called @name. Returns -ENODEV. */
int compositor_refuse_output(struct compositor *compositor, const char *name, struct reason *why);
