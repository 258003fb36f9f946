/* SPDX-License-Identifier: MIT */
/* The one size of glass that some code still assumes. Delete this file with its last use. */
#pragma once

#define PANEL35_GLASS_WIDTH 320
#define PANEL35_GLASS_HEIGHT 240
