// SPDX-License-Identifier: MIT
/* Layouts of other programs' screens that no emulated card offers. */
#include "fbpush/capture/copy.h"
#include "unit.h"
#if HAVE_DRM
#include <drm_fourcc.h>

#include "fbpush/capture/kms-layout.h"
#endif

static uint8_t memory[64 * 1024 * 4];

static const struct pixel_layout rgb565 = {
	.size = 2,
	.red = { .shift = 11, .bits = 5 },
	.green = { .shift = 5, .bits = 6 },
	.blue = { .shift = 0, .bits = 5 },
};

static struct pixel_layout whole_bytes(unsigned int size, unsigned int red_shift)
{
	return (struct pixel_layout){
		.size = size,
		.red = { .shift = red_shift, .bits = 8 },
		.green = { .shift = 8, .bits = 8 },
		.blue = { .shift = 16 - red_shift, .bits = 8 },
	};
}

static struct scanout in_memory(unsigned int width, unsigned int height, struct pixel_layout pixel)
{
	const struct raster raster = {
		.bytes = memory,
		.size = sizeof(memory),
		.stride = (size_t)width * pixel.size,
		.width = width,
		.height = height,
		.pixel = pixel,
	};

	return (struct scanout){ .picture.raster = raster };
}

TEST(padding_stays_out_of_the_picture)
{
	struct scanout scanout = in_memory(320, 240, rgb565);
	struct screen_copy copy = { 0 };

	scanout.picture.raster.stride = 704;
	for (size_t y = 0; y < 240; y++) {
		memset(memory + 704 * y + 640, 0xff, 64);
		memory[704 * y + 201] = 0xf8;
	}
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 1);
	for (size_t i = 0; i < (size_t)320 * 240; i++) {
		if (copy.pixels[i] != (i % 320 == 100 ? 0xff0000 : 0))
			ck_abort_msg("pixel %zu is %06x", i, copy.pixels[i]);
	}
	memory[700] = 0;
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 0);
	scanout.picture.raster.y = 140;
	ck_assert(!surface_is_valid(&scanout.picture));
	screen_copy_finish(&copy);
}

TEST(colour_bars_look_the_same_in_four_layouts)
{
	const struct pixel_layout layouts[] = {
		rgb565,
		whole_bytes(3, 16),
		whole_bytes(4, 16),
		whole_bytes(4, 0),
	};
	/* Red, green, blue and white, as bytes in memory */
	static const char *const bars[] = {
		"\x00\xf8\xe0\x07\x1f\x00\xff\xff",
		"\x00\x00\xff\x00\xff\x00\xff\x00\x00\xff\xff\xff",
		"\x00\x00\xff\x35\x00\xff\x00\x35\xff\x00\x00\x35\xff\xff\xff\x35",
		"\xff\x00\x00\x35\x00\xff\x00\x35\x00\x00\xff\x35\xff\xff\xff\x35",
	};
	static const uint32_t expected[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };
	struct screen_copy copy = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		struct scanout scanout = in_memory(4, 1, layouts[i]);

		memcpy(memory, bars[i], scanout.picture.raster.stride);
		ck_assert_int_eq(screen_copy_update(&copy, &scanout), 1);
		for (size_t x = 0; x < 4; x++)
			ck_assert_uint_eq(copy.pixels[x] & 0xffffff, expected[x]);
	}
	screen_copy_finish(&copy);
}

/* Memory is written in order, by the description in drm_fourcc.h, where "bottom" is row 0. */
TEST(a_screen_that_turns_from_linear_to_t_tiled_looks_the_same)
{
	static const int corners[2][4][2] = { { { 0, 0 }, { 0, 1 }, { 1, 1 }, { 1, 0 } },
					      { { 1, 1 }, { 1, 0 }, { 0, 0 }, { 0, 1 } } };
	struct scanout scanout = in_memory(96, 64, whole_bytes(4, 16));
	struct screen_copy copy = { 0 };

	for (uint32_t i = 0; i < 96 * 64; i++)
		memcpy(memory + 4 * i, &i, 4);
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 1);
	for (uint32_t i = 0; i < 96 * 64; i++) {
		uint32_t tile = i / 1024, row = tile / 3, column = row ? 2 - tile % 3 : tile % 3;
		const int *corner = corners[row][i / 256 % 4];
		uint32_t x = 32 * column + 16 * corner[0] + 4 * (i / 16 % 4) + i % 4;
		uint32_t y = 32 * row + 16 * corner[1] + 4 * (i / 64 % 4) + i / 4 % 4;

		memcpy(memory + 4 * i, &(uint32_t){ y * 96 + x }, 4);
	}
	scanout.picture.t_tiled = true;
	ck_assert(surface_is_valid(&scanout.picture));
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 0);
	screen_copy_finish(&copy);
}

TEST(the_cursor_moves_and_leaves_no_trail)
{
	uint32_t arrow[4] = { 0xffff0000, 0, 0, 0xffff0000 };
	struct scanout scanout = in_memory(8, 8, whole_bytes(4, 16));
	struct screen_copy copy = { 0 };

	scanout.cursor = (struct raster){
		.bytes = (uint8_t *)arrow,
		.size = sizeof(arrow),
		.stride = 8,
		.width = 2,
		.height = 2,
	};
	scanout.cursor_x = scanout.cursor_y = -1;
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 1);
	ck_assert_uint_eq(copy.pixels[0] & 0xffffff, 0xff0000);
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 0);
	scanout.cursor_x = scanout.cursor_y = 7;
	ck_assert_int_eq(screen_copy_update(&copy, &scanout), 1);
	ck_assert(copy.pixels[0] == 0 && (copy.pixels[63] & 0xffffff) == 0xff0000);
	screen_copy_finish(&copy);
}

#if HAVE_DRM
TEST(other_layouts_are_refused_by_name)
{
	drmModeFB2 video = { .pixel_format = DRM_FORMAT_NV12, .pitches = { 320, 320 } };
	drmModeFB2 compressed = { .pixel_format = DRM_FORMAT_XRGB8888,
				  .modifier = I915_FORMAT_MOD_Y_TILED_CCS,
				  .flags = DRM_MODE_FB_MODIFIERS,
				  .pitches = { 1280, 128 } };
	struct surface surface;
	struct reason why;

	ck_assert_int_eq(kms_describe(&video, &surface, &why), -ENOTSUP);
	assert_contains(why.text, "NV12 in 2 planes");
	ck_assert_int_eq(kms_describe(&compressed, &surface, &why), -ENOTSUP);
	assert_contains(why.text, "XR24 in 2 planes with modifier INTEL Y_TILED_CCS");
}
#endif
