/* SPDX-License-Identifier: MIT */
#pragma once

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "fbpush/capture/surface.h"
#include "util/reason.h"

/* The layout of a framebuffer, but for where its bytes are. Refuses any other by name. */
int kms_describe(const drmModeFB2 *fb, struct surface *surface, struct reason *why);
