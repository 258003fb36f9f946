// SPDX-License-Identifier: MIT
#include "fbpush/image/layout.h"

#include <string.h>

#include "fbpush/image/bytes.h"

#define BYTES(letters) .kind = LAYOUT_BYTES, .order = letters
#define WORDS_565(letters) .kind = LAYOUT_WORDS, .order = letters, .wide_green = true
#define WORDS_555(letters) .kind = LAYOUT_WORDS, .order = letters
#define PLANES_420 .kind = LAYOUT_PLANES, .half_width = true, .half_height = true
#define PLANES_422 .kind = LAYOUT_PLANES, .half_width = true

#define AS_RGB565 .panel = PANEL35_FORMAT_RGB565, .pixman = PIXMAN_r5g6b5
#define AS_RGB888 .panel = PANEL35_FORMAT_RGB888, .pixman = PIXMAN_b8g8r8
#define AS_XRGB8888 .panel = PANEL35_FORMAT_XRGB8888, .pixman = PIXMAN_x8r8g8b8

const struct layout layouts[] = {
	{ .name = "rgb565", WORDS_565("rgb"), AS_RGB565 },
	{ .name = "rgb565le", WORDS_565("rgb"), AS_RGB565 },
	{ .name = "rgb565be", WORDS_565("rgb"), .big_endian = true },
	{ .name = "bgr565", WORDS_565("bgr") },
	{ .name = "bgr565le", WORDS_565("bgr") },
	{ .name = "bgr565be", WORDS_565("bgr"), .big_endian = true },
	{ .name = "rgb555", WORDS_555("rgb") },
	{ .name = "rgb555le", WORDS_555("rgb") },
	{ .name = "rgb555be", WORDS_555("rgb"), .big_endian = true },
	{ .name = "bgr555", WORDS_555("bgr") },
	{ .name = "bgr555le", WORDS_555("bgr") },
	{ .name = "bgr555be", WORDS_555("bgr"), .big_endian = true },
	{ .name = "rgb888", BYTES("rgb"), AS_RGB888 },
	{ .name = "rgb24", BYTES("rgb"), AS_RGB888 },
	{ .name = "bgr24", BYTES("bgr"), .panel = PANEL35_FORMAT_BGR888, .pixman = PIXMAN_r8g8b8 },
	{ .name = "xrgb8888", BYTES("bgrx"), AS_XRGB8888 },
	{ .name = "bgr0", BYTES("bgrx"), AS_XRGB8888 },
	{ .name = "rgb0",
	  BYTES("rgbx"),
	  .panel = PANEL35_FORMAT_XBGR8888,
	  .pixman = PIXMAN_x8b8g8r8 },
	{ .name = "0rgb", BYTES("xrgb") },
	{ .name = "0bgr", BYTES("xbgr") },
	{ .name = "rgba", BYTES("rgba") },
	{ .name = "bgra", BYTES("bgra") },
	{ .name = "argb", BYTES("argb") },
	{ .name = "abgr", BYTES("abgr") },
	{ .name = "rgb48le", BYTES("xrxgxb") },
	{ .name = "rgb48be", BYTES("rxgxbx") },
	{ .name = "gray", BYTES("l") },
	{ .name = "gray8", BYTES("l") },
	{ .name = "grey", BYTES("l") },
	{ .name = "gray16le", BYTES("xl") },
	{ .name = "gray16be", BYTES("lx") },
	{ .name = "ya8", BYTES("la") },
	{ .name = "monob", .kind = LAYOUT_BITS },
	{ .name = "monow", .kind = LAYOUT_BITS, .zero_is_white = true },
	{ .name = "yuv420p", PLANES_420 },
	{ .name = "yuvj420p", PLANES_420, .full_range = true },
	{ .name = "yuv422p", PLANES_422 },
	{ .name = "yuvj422p", PLANES_422, .full_range = true },
	{ .name = "yuv444p", .kind = LAYOUT_PLANES },
	{ .name = "yuvj444p", .kind = LAYOUT_PLANES, .full_range = true },
	{ .name = "nv12", PLANES_420, .order = "uv" },
	{ .name = "nv21", PLANES_420, .order = "vu" },
	{ .name = "yuyv422", .kind = LAYOUT_PAIRS, .order = "yuyv" },
	{ .name = "yvyu422", .kind = LAYOUT_PAIRS, .order = "yvyu" },
	{ .name = "uyvy422", .kind = LAYOUT_PAIRS, .order = "uyvy" },
	{ .name = NULL },
};

/* Of the first plane. */
static size_t row_size(const struct raw_frame *frame)
{
	const size_t width = (size_t)frame->width;

	switch (frame->layout->kind) {
	case LAYOUT_BYTES:
		return width * strlen(frame->layout->order);
	case LAYOUT_WORDS:
		return width * 2;
	case LAYOUT_BITS:
		return (width + 7) / 8;
	case LAYOUT_PAIRS:
		return (width + 1) / 2 * 4;
	case LAYOUT_PLANES:
		break;
	}
	return width;
}

static size_t colour_side(int side, bool halved)
{
	return (size_t)(halved ? (side + 1) / 2 : side);
}

size_t layout_frame_size(const struct raw_frame *frame)
{
	const struct layout *layout = frame->layout;
	const size_t size = row_size(frame) * (size_t)frame->height;

	if (layout->kind != LAYOUT_PLANES)
		return size;
	return size + 2 * colour_side(frame->width, layout->half_width) *
			      colour_side(frame->height, layout->half_height);
}

static size_t place_of(const struct layout *layout, char letter)
{
	return (size_t)(strchr(layout->order, letter) - layout->order);
}

static void read_bytes(const struct layout *layout, const uint8_t *row, int width, uint8_t *rgba)
{
	const bool is_grey = strchr(layout->order, 'l') != NULL;
	const bool has_alpha = strchr(layout->order, 'a') != NULL;
	const size_t red = place_of(layout, is_grey ? 'l' : 'r');
	const size_t green = place_of(layout, is_grey ? 'l' : 'g');
	const size_t blue = place_of(layout, is_grey ? 'l' : 'b');
	const size_t alpha = has_alpha ? place_of(layout, 'a') : 0;
	const size_t step = strlen(layout->order);

	for (int x = 0; x < width; x++, row += step, rgba += 4) {
		rgba[0] = row[red];
		rgba[1] = row[green];
		rgba[2] = row[blue];
		rgba[3] = has_alpha ? row[alpha] : 0xff;
	}
}

/* The lowest @bits of @value, repeated to fill a byte. */
static uint8_t widen(uint32_t value, unsigned int bits)
{
	value &= BIT(bits) - 1;
	return (uint8_t)(value << (8 - bits) | value >> (2 * bits - 8));
}

static void read_words(const struct layout *layout, const uint8_t *row, int width, uint8_t *rgba)
{
	const unsigned int green_bits = layout->wide_green ? 6 : 5;
	const size_t top = place_of(layout, 'r');
	const size_t bottom = place_of(layout, 'b');

	for (int x = 0; x < width; x++, row += 2, rgba += 4) {
		const uint32_t word =
			layout->big_endian ? big_endian(row, 2) : little_endian(row, 2);

		rgba[top] = widen(word >> (5 + green_bits), 5);
		rgba[1] = widen(word >> 5, green_bits);
		rgba[bottom] = widen(word, 5);
		rgba[3] = 0xff;
	}
}

static void read_bits(const struct layout *layout, const uint8_t *row, int width, uint8_t *rgba)
{
	for (int x = 0; x < width; x++, rgba += 4) {
		const bool is_set = row[x / 8] & (0x80 >> x % 8);

		memset(rgba, is_set != layout->zero_is_white ? 0xff : 0, 3);
		rgba[3] = 0xff;
	}
}

/* Where a row's samples are, and how many bytes apart. */
struct yuv_row {
	const uint8_t *y, *u, *v;
	size_t y_step, colour_step;
	bool half_width;
};

/* ITU-T BT.601, which ffmpeg assumes of raw frames. The factors have 16 bits of fraction. */
struct yuv_matrix {
	int black, y, red_v, green_u, green_v, blue_u;
};

#define FIXED(number) ((int)((number)*65536 + 0.5))
#define YUV_MATRIX(lowest, y_span, colour_span)                   \
	{                                                         \
		.black = lowest, .y = FIXED(255.0 / (y_span)),    \
		.red_v = FIXED(1.402 * 255 / (colour_span)),      \
		.green_u = FIXED(0.344136 * 255 / (colour_span)), \
		.green_v = FIXED(0.714136 * 255 / (colour_span)), \
		.blue_u = FIXED(1.772 * 255 / (colour_span)),     \
	}

static uint8_t to_byte(int fixed)
{
	return (uint8_t)(CLAMP(fixed + FIXED(0.5), 0, FIXED(255)) >> 16);
}

static void read_yuv(const struct layout *layout, struct yuv_row row, int width, uint8_t *rgba)
{
	static const struct yuv_matrix full = YUV_MATRIX(0, 255, 255);
	static const struct yuv_matrix limited = YUV_MATRIX(16, 219, 224);
	const struct yuv_matrix matrix = layout->full_range ? full : limited;

	for (size_t x = 0; x < (size_t)width; x++, rgba += 4) {
		const size_t colour_at = (row.half_width ? x / 2 : x) * row.colour_step;
		const int y = (row.y[x * row.y_step] - matrix.black) * matrix.y;
		const int u = row.u[colour_at] - 128;
		const int v = row.v[colour_at] - 128;

		rgba[0] = to_byte(y + v * matrix.red_v);
		rgba[1] = to_byte(y - u * matrix.green_u - v * matrix.green_v);
		rgba[2] = to_byte(y + u * matrix.blue_u);
		rgba[3] = 0xff;
	}
}

static struct yuv_row find_in_pairs(const struct layout *layout, const uint8_t *row)
{
	return (struct yuv_row){
		.y = row + place_of(layout, 'y'),
		.u = row + place_of(layout, 'u'),
		.v = row + place_of(layout, 'v'),
		.y_step = 2,
		.colour_step = 4,
		.half_width = true,
	};
}

static struct yuv_row find_in_planes(const struct raw_frame *frame, int y)
{
	const struct layout *layout = frame->layout;
	const size_t width = colour_side(frame->width, layout->half_width);
	const size_t height = colour_side(frame->height, layout->half_height);
	const size_t before = width * (size_t)(layout->half_height ? y / 2 : y);
	const uint8_t *colours = frame->bytes + frame->width * frame->height;
	struct yuv_row row = {
		.y = frame->bytes + y * frame->width,
		.u = colours + before,
		.v = colours + width * height + before,
		.y_step = 1,
		.colour_step = 1,
		.half_width = layout->half_width,
	};

	if (layout->order) {
		row.u = colours + 2 * before + place_of(layout, 'u');
		row.v = colours + 2 * before + place_of(layout, 'v');
		row.colour_step = 2;
	}
	return row;
}

void layout_read_row(const struct raw_frame *frame, int y, uint8_t *rgba)
{
	const struct layout *layout = frame->layout;
	const uint8_t *row = frame->bytes + (size_t)y * row_size(frame);

	switch (layout->kind) {
	case LAYOUT_BYTES:
		read_bytes(layout, row, frame->width, rgba);
		break;
	case LAYOUT_WORDS:
		read_words(layout, row, frame->width, rgba);
		break;
	case LAYOUT_BITS:
		read_bits(layout, row, frame->width, rgba);
		break;
	case LAYOUT_PAIRS:
		read_yuv(layout, find_in_pairs(layout, row), frame->width, rgba);
		break;
	case LAYOUT_PLANES:
		read_yuv(layout, find_in_planes(frame, y), frame->width, rgba);
		break;
	}
}
