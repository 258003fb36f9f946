/* SPDX-License-Identifier: MIT */
/* The host's graphics devices, as the source of a panel's video. */
#pragma once

#include "port/port.h"

/* screen.c. Opens the board's video device, through KMS or as a framebuffer. */
int screen_open_video(struct port *port, const struct video_request *request, struct video **out);

/* fbdev.c */
int fbdev_open_video(struct log *log, const char *path, const struct video_request *request,
		     struct video **out);

/* kms-output.c, or no-kms.c. An empty @connector is chosen by its kind. */
int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out);

/* console.c. Keeps the text console off this framebuffer. Returns whether it had to. */
bool console_hide_text(struct log *log, int framebuffer_fd, bool announce);
void console_restore_text(struct port *port);
