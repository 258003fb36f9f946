/* SPDX-License-Identifier: MIT */
/* Bare glass on the host's RGB port, through KMS or a framebuffer. */
#pragma once

#include "display/display.h"

extern const struct display_type video_display;
