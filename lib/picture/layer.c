/* SPDX-License-Identifier: MIT */
#include "picture/layer.h"

#include <string.h>

static size_t mark_offset(const struct layer *layer, int x, int y)
{
	return (size_t)y * (size_t)layer->frame.layout.size.width + (size_t)x;
}

int layer_init(struct layer *layer, struct size picture)
{
	const struct frame_layout layout = { .size = picture, .pixel_size = sizeof(uint32_t) };

	*layer = (struct layer){ .marks = malloc(size_area(picture)) };
	if (!layer->marks || frame_init(&layer->frame, layout) < 0)
		return -ENOMEM;
	layer->bounds = rect_of_size(picture);
	layer_clear(layer);
	return 0;
}

void layer_finish(struct layer *layer)
{
	frame_finish(&layer->frame);
	free(layer->marks);
	*layer = (struct layer){ 0 };
}

void layer_clear(struct layer *layer)
{
	const struct rect area = layer->bounds;
	const size_t width = (size_t)(area.right - area.left);

	for (int y = area.top; y < area.bottom; y++) {
		memset(layer->frame.wanted + frame_offset(&layer->frame, area.left, y), 0,
		       width * sizeof(uint32_t));
		memset(layer->marks + mark_offset(layer, area.left, y), 0, width);
	}
	layer->bounds = (struct rect){ 0 };
	layer->blends = false;
}

/* Whatever is blended over an opaque pixel is opaque too. */
static void mark_blended(uint8_t *marks, size_t count, uint8_t dither)
{
	for (size_t i = 0; i < count; i++) {
		if (!(marks[i] & MARK_OPAQUE))
			marks[i] |= MARK_BLEND;
		marks[i] |= dither;
	}
}

static void draw_piece(struct layer *layer, const struct image *piece)
{
	const struct rect area = piece->area;
	const size_t width = (size_t)(area.right - area.left);
	const uint8_t dither = image_wants_dither(piece) ? MARK_DITHER : 0;
	const bool blends = piece->format == PANEL35_FORMAT_ARGB8888;

	frame_draw(&layer->frame, piece);
	for (int y = area.top; y < area.bottom; y++) {
		uint8_t *marks = layer->marks + mark_offset(layer, area.left, y);

		if (blends)
			mark_blended(marks, width, dither);
		else
			memset(marks, MARK_OPAQUE | dither, width);
	}
	layer->bounds = rect_union(layer->bounds, area);
	layer->blends |= blends;
}

void layer_draw(struct layer *layer, const struct image *image)
{
	struct pieces pieces = { .image = image };

	while (image_next_piece(&pieces))
		draw_piece(layer, &pieces.piece);
}

void layer_move(struct layer *from, struct layer *to)
{
	const struct image image = layer_image(from);

	if (layer_is_empty(to)) {
		const struct layer empty = *to;

		*to = *from;
		*from = empty;
		return;
	}
	layer_draw(to, &image);
	layer_clear(from);
}

struct image layer_image(const struct layer *layer)
{
	const struct rect area = layer->bounds;

	return (struct image){
		.area = area,
		.format = layer->blends ? PANEL35_FORMAT_ARGB8888 : PANEL35_FORMAT_XRGB8888,
		.pixels = layer->frame.wanted + frame_offset(&layer->frame, area.left, area.top),
		.stride = layer->frame.stride,
		.marks = layer->marks + mark_offset(layer, area.left, area.top),
	};
}
