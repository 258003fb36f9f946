/* SPDX-License-Identifier: MIT */
/* Draws that have not reached the picture yet, gathered so that they can reach it as one image. */
#pragma once

#include "picture/frame.h"

/* However many draws it takes, it never grows. */
struct layer {
	struct frame frame; /* its `wanted` is transparent where nothing was drawn */
	uint8_t *marks; /* one for each pixel; see image.h */
	struct rect bounds; /* of what was drawn */
	bool blends; /* some mark may be MARK_BLEND */
};

/* Returns 0 or -ENOMEM; layer_finish() is due either way. */
int layer_init(struct layer *layer, struct size picture);
void layer_finish(struct layer *layer);
void layer_clear(struct layer *layer);
void layer_draw(struct layer *layer, const struct image *image);
/* Puts all of @from on top of @to, and leaves @from empty. */
void layer_move(struct layer *from, struct layer *to);
/* What was drawn. It is valid until the layer changes. */
struct image layer_image(const struct layer *layer);

static inline bool layer_is_empty(const struct layer *layer)
{
	return rect_is_empty(layer->bounds);
}
