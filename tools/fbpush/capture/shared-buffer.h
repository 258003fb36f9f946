/* SPDX-License-Identifier: MIT */
/* Memory that a Wayland compositor copies its picture into. */
#pragma once

#include <wayland-client.h>

#include "util/raster.h"
#include "util/reason.h"

struct buffer_shape {
	uint32_t format; /* of wl_shm */
	uint32_t width, height, stride;
};

/* Start from a zeroed one. */
struct shared_buffer {
	struct wl_buffer *proxy;
	struct buffer_shape shape;
	struct raster raster;
};

/* Makes it anew, unless it has that shape. -ENOTSUP for one that cannot be read. */
int shared_buffer_prepare(struct shared_buffer *buffer, struct wl_shm *shm,
			  const struct buffer_shape *shape, struct reason *why);
void shared_buffer_finish(struct shared_buffer *buffer);
