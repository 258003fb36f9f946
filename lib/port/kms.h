/* SPDX-License-Identifier: MIT */
/* Shared by the files that use libdrm. */
#pragma once

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "port/screen.h"

/* Returns the descriptor. Opening a card that has no master makes us that, unless dropped. */
int kms_open_card(struct log *log, const char *path, bool as_master);
/* The layout of a framebuffer, but for where its bytes are. Refuses any other by name. */
int kms_describe(struct log *log, const drmModeFB2 *fb, struct raster *raster);

static inline void kms_free_resources(drmModeRes **resources)
{
	drmModeFreeResources(*resources);
}
