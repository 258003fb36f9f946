// SPDX-License-Identifier: MIT
/* Stands in for card.c in a build without libdrm. Framebuffers still work. */
#include "util/card.h"

int card_open(const char *path, bool as_master, struct reason *why)
{
	return refuse(
		why, -ENOTSUP,
		"this build has no KMS, which %s needs; build with -Ddrm=enabled, or name a framebuffer",
		path);
}

bool card_driver_name(const char *path, char *name, size_t size)
{
	return false;
}
