/* SPDX-License-Identifier: MIT */
/* The lines of a Raspberry Pi's config.txt that give a small display to the kernel's drivers. */
#pragma once

#include "util/util.h"

struct overlay_advice {
	char text[256];
};

/* Tells which lines to remove. Returns false if there are none, and @advice is then general. */
bool overlays_advise(struct overlay_advice *advice);
