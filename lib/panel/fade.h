/* SPDX-License-Identifier: MIT */
/*
 * A fade is a series of short requests, each of which goes part of the way that is left. So it
 * keeps nobody else waiting, and needs no state but the present level.
 */
#pragma once

#include "base/board.h"

#define FADE_STEP (10 * MILLISECOND)
#define FADE_STEPS_MAX ((int)(FADE_MS_MAX * MILLISECOND / FADE_STEP) + 1)

/* How many steps there is time for until @end, counting the one at @now. At least 1. */
int fade_steps_left(uint64_t now, uint64_t end);
/* The first of @steps steps that look alike to the eye. Levels run up to LIGHT_FULL. */
int fade_next_level(int from, int to, int steps);
