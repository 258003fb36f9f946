/* SPDX-License-Identifier: MIT */
/* Screen capture. A failure's text is in the panel's last error. */
#pragma once

#include "panel35.h"
#include "picture/capture.h"

struct panel35_capture;

/* @device is a card or framebuffer, by path or driver name. NULL is whatever shows the console. */
int panel35_capture_open(struct panel35 *panel, const char *device, struct panel35_capture **out);
void panel35_capture_close(struct panel35_capture *capture);
/* 1 if the screen has changed; 0 if it is still, or away for now. */
int panel35_capture_grab(struct panel35_capture *capture, struct panel35_screen *screen);
