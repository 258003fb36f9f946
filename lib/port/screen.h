/* SPDX-License-Identifier: MIT */
/* The host's graphics devices, as the source of a panel's video. */
#pragma once

#include "port/port.h"

/* screen.c. Opens the board's video device, through KMS or as a framebuffer. */
int screen_open_video(struct port *port, const struct video_request *request, struct video **out);
void screen_stop_video(struct port *port, bool console_is_hidden);
bool screen_wake_video(struct port *port);

/* fbdev.c */
int fbdev_open_video(struct log *log, const char *path, const struct video_request *request,
		     struct video **out);
/* Starts or stops a framebuffer's signal. Returns whether it took the request. */
bool fbdev_set_power(const char *path, bool on);

/* kms-output.c, or no-kms.c */
extern const bool kms_is_built;
int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out);

/* console.c. Keeps the text console off this framebuffer. Returns whether it had to. */
bool console_hide_text(struct log *log, int framebuffer_fd, bool announce);
void console_restore_text(void);
