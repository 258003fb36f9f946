/* SPDX-License-Identifier: MIT */
#pragma once

#include "picture/frame.h"

/* Dithers @area of a frame's `wanted` to its layout's `coarse_depth`. Doing it twice is as once. */
void dither_to_coarse_depth(struct frame *frame, struct rect area);
