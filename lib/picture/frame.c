// SPDX-License-Identifier: MIT
/*
 * Conversion, rotation, blending and dithering are pixman's. It allocates for each image that it
 * wraps and wants aligned rows, so a caller's pixels are first copied to a buffer wrapped once.
 */
#include "picture/frame.h"

#include <string.h>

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
static pixman_image_t *wrap_glass(const struct frame *frame, void *pixels)
{
	static const pixman_format_code_t formats[2][2] = {
		{ PIXMAN_r5g6b5, PIXMAN_b5g6r5 },
		{ PIXMAN_a8r8g8b8, PIXMAN_a8b8g8r8 },
	};

	return pixman_image_create_bits(formats[frame->layout.pixel_size == 4][frame->layout.bgr],
					GLASS_WIDTH, GLASS_HEIGHT, pixels, (int)frame->stride);
}

static int picture_width(const struct frame *frame)
{
	return frame->layout.rotate % 180 ? GLASS_HEIGHT : GLASS_WIDTH;
}

static int picture_height(const struct frame *frame)
{
	return GLASS_WIDTH + GLASS_HEIGHT - picture_width(frame);
}

static size_t staging_stride(const struct frame *frame, enum panel35_format format)
{
	return (size_t)picture_width(frame) * PIXMAN_FORMAT_BPP(pixman_format(format)) / 8;
}

static pixman_image_t *wrap_staging(const struct frame *frame, enum panel35_format format)
{
	return pixman_image_create_bits(pixman_format(format), picture_width(frame),
					picture_height(frame), frame->staging,
					(int)staging_stride(frame, format));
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

static struct rect turn_rect(struct rect r, int degrees)
{
	switch (degrees) {
	case 90:
		return (struct rect){ GLASS_WIDTH - r.bottom, r.left, GLASS_WIDTH - r.top,
				      r.right };
	case 180:
		return (struct rect){ GLASS_WIDTH - r.right, GLASS_HEIGHT - r.bottom,
				      GLASS_WIDTH - r.left, GLASS_HEIGHT - r.top };
	case 270:
		return (struct rect){ r.top, GLASS_HEIGHT - r.right, r.bottom,
				      GLASS_HEIGHT - r.left };
	default:
		return r;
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
	*frame = (struct frame){ .layout = layout,
				 .stride = GLASS_WIDTH * layout.pixel_size,
				 .size = GLASS_PIXELS * layout.pixel_size };
	frame->wanted = malloc(frame->size);
	frame->shown = calloc(1, frame->size);
	frame->staging = calloc(GLASS_PIXELS, sizeof(uint32_t));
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
		if (!frame->sources[format] || !turn(frame->sources[format], rotate))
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

static void stage(struct frame *frame, const struct image *image)
{
	size_t stride = staging_stride(frame, image->format), size = format_size(image->format);
	size_t left = (size_t)image->area.left, width = (size_t)image->area.right - left;

	for (int y = image->area.top; y < image->area.bottom; y++) {
		const uint8_t *from = (const uint8_t *)image->pixels +
				      (size_t)(y - image->area.top) * image->stride;
		uint32_t *row = frame->staging + (size_t)y * stride / sizeof(*row);

		if (image->format != PANEL35_FORMAT_GREY8)
			memcpy((uint8_t *)row + left * size, from, width * size);
		else
			for (size_t x = 0; x < width; x++)
				row[left + x] = from[x] * 0x010101u;
	}
}

struct rect frame_draw(struct frame *frame, const struct image *image)
{
	struct rect area = turn_rect(image->area, frame->layout.rotate);
	bool dither = image->dither && frame->layout.pixel_size == 2 &&
		      image->format != PANEL35_FORMAT_RGB565;

	if (rect_is_empty(area))
		return (struct rect){ 0 };
	stage(frame, image);
	pixman_image_composite32(
		image->format == PANEL35_FORMAT_ARGB8888 ? PIXMAN_OP_OVER : PIXMAN_OP_SRC,
		frame->sources[image->format], NULL,
		dither ? frame->dithered_target : frame->target, area.left, area.top, 0, 0,
		area.left, area.top, area.right - area.left, area.bottom - area.top);
	return area;
}

int frame_export(struct frame *frame, void *glass, enum panel35_format format, void *pixels,
		 size_t stride)
{
	_cleanup_(unwrap) pixman_image_t *source = wrap_glass(frame, glass);
	_cleanup_(unwrap) pixman_image_t *picture = wrap_staging(frame, format);
	size_t row = staging_stride(frame, format);

	if (!source || !picture || !turn(source, 360 - frame->layout.rotate))
		return -ENOMEM;
	pixman_image_composite32(PIXMAN_OP_SRC, source, NULL, picture, 0, 0, 0, 0, 0, 0,
				 picture_width(frame), picture_height(frame));
	for (size_t y = 0; y < (size_t)picture_height(frame); y++)
		memcpy((uint8_t *)pixels + y * stride, (uint8_t *)frame->staging + y * row, row);
	return 0;
}

struct rect frame_take_changes(struct frame *frame, struct rect area)
{
	size_t size = frame->layout.pixel_size;
	struct rect box = { area.right, area.bottom, area.left, area.top };

	for (int y = area.top; y < area.bottom; y++) {
		const uint8_t *a = frame->wanted + frame_offset(frame, 0, y);
		uint8_t *b = frame->shown + frame_offset(frame, 0, y);
		size_t first = (size_t)area.left * size, end = (size_t)area.right * size;

		if (first >= end || memcmp(a + first, b + first, end - first) == 0)
			continue;
		while (first < (size_t)box.left * size && a[first] == b[first])
			first++;
		while (end > (size_t)box.right * size && a[end - 1] == b[end - 1])
			end--;
		box = (struct rect){ (int)(first / size), MIN(box.top, y),
				     (int)((end + size - 1) / size), y + 1 };
		memcpy(b, a, frame->stride);
	}
	return box;
}
