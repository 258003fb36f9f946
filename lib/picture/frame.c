// SPDX-License-Identifier: MIT
/*
 * Conversion, rotation, blending and dithering are pixman's. It allocates for each image that it
 * wraps and wants aligned rows, so a caller's pixels are first copied to a buffer wrapped once.
 */
#include "picture/frame.h"

#include <string.h>

#include "picture/dither.h"

#define OPAQUE 0xff000000u
#define ONE pixman_fixed_1

static pixman_format_code_t pixman_format(enum panel35_format format)
{
	const bool little = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;

	switch (format) {
	case PANEL35_FORMAT_RGB565:
		return PIXMAN_r5g6b5;
	case PANEL35_FORMAT_RGB888:
		return little ? PIXMAN_b8g8r8 : PIXMAN_r8g8b8;
	case PANEL35_FORMAT_BGR888:
		return little ? PIXMAN_r8g8b8 : PIXMAN_b8g8r8;
	case PANEL35_FORMAT_XBGR8888:
		return PIXMAN_x8b8g8r8;
	case PANEL35_FORMAT_ARGB8888:
		return PIXMAN_a8r8g8b8;
	default: /* grey is widened as it is staged */
		return PIXMAN_x8r8g8b8;
	}
}

/* A format with alpha makes pixman fill the top byte, so equal colours are equal words. */
static pixman_format_code_t glass_format(const struct frame_layout *layout)
{
	if (layout->pixel_size == 2)
		return layout->bgr ? PIXMAN_b5g6r5 : PIXMAN_r5g6b5;
	return layout->bgr ? PIXMAN_a8b8g8r8 : PIXMAN_a8r8g8b8;
}

static pixman_image_t *wrap_glass(const struct frame *frame, void *pixels)
{
	const struct frame_layout *layout = &frame->layout;

	return pixman_image_create_bits(glass_format(layout), layout->size.width,
					layout->size.height, pixels, (int)frame->stride);
}

/* pixman wants every row to start on a multiple of 4 bytes. */
static size_t aligned_stride(int width, size_t pixel_size)
{
	return ((size_t)width * pixel_size + 3) / 4 * 4;
}

/* From the picture to the memory. */
static int whole_turn(const struct frame_layout *layout)
{
	return (layout->rotate + layout->turn) % 360;
}

static struct size picture_size(const struct frame *frame)
{
	return size_turned(frame->layout.size, whole_turn(&frame->layout));
}

static size_t staged_pixel_size(enum panel35_format format)
{
	return PIXMAN_FORMAT_BPP(pixman_format(format)) / 8;
}

static size_t staging_stride(const struct frame *frame, enum panel35_format format)
{
	return aligned_stride(picture_size(frame).width, staged_pixel_size(format));
}

static pixman_image_t *wrap_staging(const struct frame *frame, enum panel35_format format)
{
	struct size size = picture_size(frame);

	return pixman_image_create_bits(pixman_format(format), size.width, size.height,
					frame->staging, (int)staging_stride(frame, format));
}

/* Makes @source appear turned clockwise. */
static bool turn(pixman_image_t *source, int degrees)
{
	pixman_fixed_t width = pixman_image_get_width(source) * ONE;
	pixman_fixed_t height = pixman_image_get_height(source) * ONE;
	const pixman_transform_t turns[] = {
		{ { { ONE, 0, 0 }, { 0, ONE, 0 }, { 0, 0, ONE } } },
		{ { { 0, ONE, 0 }, { -ONE, 0, height }, { 0, 0, ONE } } },
		{ { { -ONE, 0, width }, { 0, -ONE, height }, { 0, 0, ONE } } },
		{ { { 0, -ONE, width }, { ONE, 0, 0 }, { 0, 0, ONE } } },
	};

	return pixman_image_set_transform(source, &turns[degrees / 90 % 4]);
}

/* Where a part of the picture is on the glass. */
static struct rect rect_on_glass(const struct frame_layout *layout, struct rect rect)
{
	int width = layout->size.width;
	int height = layout->size.height;

	switch (whole_turn(layout)) {
	case 90:
		return (struct rect){
			.left = width - rect.bottom,
			.top = rect.left,
			.right = width - rect.top,
			.bottom = rect.right,
		};
	case 180:
		return (struct rect){
			.left = width - rect.right,
			.top = height - rect.bottom,
			.right = width - rect.left,
			.bottom = height - rect.top,
		};
	case 270:
		return (struct rect){
			.left = rect.top,
			.top = height - rect.right,
			.right = rect.bottom,
			.bottom = height - rect.left,
		};
	default:
		return rect;
	}
}

/* pixman's fast paths ignore dithering. It takes none of them for an image with accessors. */
static uint32_t read_memory(const void *from, int size)
{
	return size == 2 ? *(const uint16_t *)from : *(const uint32_t *)from;
}

static void write_memory(void *to, uint32_t value, int size)
{
	if (size == 2)
		*(uint16_t *)to = (uint16_t)value;
	else
		*(uint32_t *)to = value;
}

int frame_init(struct frame *frame, struct frame_layout layout)
{
	*frame = (struct frame){ .layout = layout };
	frame->stride = aligned_stride(layout.size.width, layout.pixel_size);
	frame->size = frame->stride * (size_t)layout.size.height;
	frame->wanted = malloc(frame->size);
	frame->shown = calloc(1, frame->size);
	frame->staging = calloc(size_area(layout.size), sizeof(uint32_t));
	if (!frame->wanted || !frame->shown || !frame->staging)
		return -ENOMEM;
	frame->target = wrap_glass(frame, frame->wanted);
	frame->dithered_target = wrap_glass(frame, frame->wanted);
	if (!frame->target || !frame->dithered_target)
		return -ENOMEM;
	pixman_image_set_dither(frame->dithered_target, PIXMAN_DITHER_ORDERED_BAYER_8);
	pixman_image_set_accessors(frame->dithered_target, read_memory, write_memory);
	frame_clear(frame);
	return frame_turn(frame, layout.rotate);
}

static void unwrap(pixman_image_t **image)
{
	if (*image)
		pixman_image_unref(*image);
	*image = NULL;
}

int frame_turn(struct frame *frame, int rotate)
{
	if (frame->layout.rotate == rotate && frame->is_turned)
		return 0;
	frame->layout.rotate = rotate;
	frame->is_turned = false;
	for (enum panel35_format format = PANEL35_FORMAT_RGB565; format < FORMAT_COUNT; format++) {
		unwrap(&frame->sources[format]);
		frame->sources[format] = wrap_staging(frame, format);
		if (!frame->sources[format] ||
		    !turn(frame->sources[format], whole_turn(&frame->layout)))
			return -ENOMEM;
	}
	frame->is_turned = true;
	return 0;
}

void frame_finish(struct frame *frame)
{
	for (size_t i = 0; i < FORMAT_COUNT; i++)
		unwrap(&frame->sources[i]);
	unwrap(&frame->target);
	unwrap(&frame->dithered_target);
	free(frame->wanted);
	free(frame->shown);
	free(frame->staging);
	*frame = (struct frame){ 0 };
}

void frame_clear(struct frame *frame)
{
	uint32_t *words = (uint32_t *)(void *)frame->wanted;

	for (size_t i = 0; i < frame->size / sizeof(*words); i++)
		words[i] = frame->layout.pixel_size == 4 ? OPAQUE : 0;
}

static void widen_grey(uint32_t *to, const uint8_t *from, size_t count)
{
	for (size_t i = 0; i < count; i++)
		to[i] = from[i] * 0x010101u;
}

static void stage(struct frame *frame, const struct image *image)
{
	const struct rect *area = &image->area;
	size_t words_per_row = staging_stride(frame, image->format) / sizeof(*frame->staging);
	size_t pixel_size = format_size(image->format);
	size_t left = (size_t)area->left;
	size_t width = (size_t)(area->right - area->left);

	for (int y = area->top; y < area->bottom; y++) {
		const uint8_t *from =
			(const uint8_t *)image->pixels + (size_t)(y - area->top) * image->stride;
		uint32_t *row = frame->staging + (size_t)y * words_per_row;

		if (image->format == PANEL35_FORMAT_GREY8)
			widen_grey(row + left, from, width);
		else
			memcpy((uint8_t *)row + left * pixel_size, from, width * pixel_size);
	}
}

static struct rect draw_piece(struct frame *frame, const struct image *piece)
{
	struct rect area = rect_on_glass(&frame->layout, piece->area);
	bool dither = image_wants_dither(piece);
	pixman_image_t *target =
		dither && frame->layout.pixel_size == 2 ? frame->dithered_target : frame->target;
	pixman_op_t op = piece->format == PANEL35_FORMAT_ARGB8888 ? PIXMAN_OP_OVER : PIXMAN_OP_SRC;

	stage(frame, piece);
	pixman_image_composite32(op, frame->sources[piece->format], NULL, target, area.left,
				 area.top, 0, 0, area.left, area.top, area.right - area.left,
				 area.bottom - area.top);
	if (dither && frame->layout.coarse_depth)
		dither_to_coarse_depth(frame, area);
	return area;
}

struct rect frame_draw(struct frame *frame, const struct image *image)
{
	struct pieces pieces = { .image = image };
	struct rect drawn = { 0 };

	while (image_next_piece(&pieces))
		drawn = rect_union(drawn, draw_piece(frame, &pieces.piece));
	return drawn;
}

int frame_export(struct frame *frame, void *glass, enum panel35_format format, void *pixels,
		 size_t stride)
{
	_cleanup_(unwrap) pixman_image_t *source = wrap_glass(frame, glass);
	_cleanup_(unwrap) pixman_image_t *picture = wrap_staging(frame, format);
	const uint8_t *staged = (const uint8_t *)frame->staging;
	struct size size = picture_size(frame);
	size_t staged_stride = staging_stride(frame, format);
	size_t row_size = (size_t)size.width * staged_pixel_size(format);

	if (!source || !picture || !turn(source, 360 - whole_turn(&frame->layout)))
		return -ENOMEM;
	pixman_image_composite32(PIXMAN_OP_SRC, source, NULL, picture, 0, 0, 0, 0, 0, 0, size.width,
				 size.height);
	for (size_t y = 0; y < (size_t)size.height; y++)
		memcpy((uint8_t *)pixels + y * stride, staged + y * staged_stride, row_size);
	return 0;
}

struct rect frame_take_changes(struct frame *frame, struct rect area)
{
	size_t pixel_size = frame->layout.pixel_size;
	/* It starts inside out, so that the first change sets all four sides. */
	struct rect bounds = {
		.left = area.right,
		.top = area.bottom,
		.right = area.left,
		.bottom = area.top,
	};

	for (int y = area.top; y < area.bottom; y++) {
		const uint8_t *wanted = frame->wanted + frame_offset(frame, 0, y);
		uint8_t *shown = frame->shown + frame_offset(frame, 0, y);
		size_t first = (size_t)area.left * pixel_size;
		size_t end = (size_t)area.right * pixel_size;

		if (first >= end || memcmp(wanted + first, shown + first, end - first) == 0)
			continue;

		/* Only a change outside the bounds so far can move them. */
		while (first < (size_t)bounds.left * pixel_size && wanted[first] == shown[first])
			first++;
		while (end > (size_t)bounds.right * pixel_size && wanted[end - 1] == shown[end - 1])
			end--;
		bounds.left = (int)(first / pixel_size);
		bounds.right = (int)((end + pixel_size - 1) / pixel_size);
		bounds.top = MIN(bounds.top, y);
		bounds.bottom = y + 1;
		memcpy(shown, wanted, frame->stride);
	}
	return bounds;
}
