/* SPDX-License-Identifier: MIT */
/* Follows another screen. One that goes away is looked for until it comes back. */
#pragma once

#include "common/cli.h"
#include "fbpush/capture/copy.h"

struct capture {
	struct cli *cli;
	const char *device;
	struct reader *reader; /* NULL while the screen is away */
	double retry_at;
	bool is_waiting; /* the last grab found a picture yet to come */
	struct screen_copy copy;
};

/*
 * @device is "wayland[:OUTPUT]", or a card or framebuffer by path or driver name; NULL is the first
 * of those. capture_finish() is due either way.
 */
int capture_start(struct capture *capture, struct cli *cli, const char *device);
void capture_finish(struct capture *capture);
/* Brings `copy` up to date. A screen that is away has not @changed. */
int capture_grab(struct capture *capture, bool *changed);
/* While `is_waiting`: when to grab again. */
struct wakeup capture_wakeup(const struct capture *capture);
