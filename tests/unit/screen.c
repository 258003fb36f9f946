// SPDX-License-Identifier: MIT
/* Layouts of other programs' screens that no emulated card offers. */
#include "picture/capture.h"
#include "unit.h"
#if HAVE_DRM
#include <drm_fourcc.h>

#include "port/kms.h"
#endif

static uint8_t memory[64 * 1024 * 4];

static struct scanout xrgb(unsigned int width, unsigned int height)
{
	return (struct scanout){ .picture = { memory,
					      sizeof(memory),
					      4 * width,
					      0,
					      0,
					      width,
					      height,
					      4,
					      { 16, 8 },
					      { 8, 8 },
					      { 0, 8 } } };
}

TEST(padding_stays_out_of_the_picture)
{
	struct scanout scanout = { .picture = { memory,
						sizeof(memory),
						704,
						0,
						0,
						320,
						240,
						2,
						{ 11, 5 },
						{ 5, 6 },
						{ 0, 5 } } };
	struct capture capture = { 0 };

	for (size_t y = 0; y < 240; y++) {
		memset(memory + 704 * y + 640, 0xff, 64);
		memory[704 * y + 201] = 0xf8;
	}
	ck_assert_int_eq(capture_update(&capture, &scanout), 1);
	for (size_t i = 0; i < PIXELS; i++)
		if (capture.screen.pixels[i] != (i % 320 == 100 ? 0xff0000 : 0))
			ck_abort_msg("pixel %zu is %06x", i, capture.screen.pixels[i]);
	memory[700] = 0;
	ck_assert_int_eq(capture_update(&capture, &scanout), 0);
	scanout.picture.y = 140;
	ck_assert(!raster_is_sound(&scanout.picture));
	capture_finish(&capture);
}

TEST(colour_bars_look_the_same_in_four_layouts)
{
	static const struct raster layouts[] = {
		{ .pixel_size = 2, { 11, 5 }, { 5, 6 }, { 0, 5 } },
		{ .pixel_size = 3, { 16, 8 }, { 8, 8 }, { 0, 8 } },
		{ .pixel_size = 4, { 16, 8 }, { 8, 8 }, { 0, 8 } },
		{ .pixel_size = 4, { 0, 8 }, { 8, 8 }, { 16, 8 } },
	};
	/* Red, green, blue and white, as bytes in memory */
	static const char *const bars[] = {
		"\x00\xf8\xe0\x07\x1f\x00\xff\xff",
		"\x00\x00\xff\x00\xff\x00\xff\x00\x00\xff\xff\xff",
		"\x00\x00\xff\x35\x00\xff\x00\x35\xff\x00\x00\x35\xff\xff\xff\x35",
		"\xff\x00\x00\x35\x00\xff\x00\x35\x00\x00\xff\x35\xff\xff\xff\x35",
	};
	static const uint32_t expected[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xffffff };

	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		struct scanout scanout = { .picture = layouts[i] };
		struct capture capture = { 0 };

		scanout.picture.bytes = (uint8_t *)bars[i];
		scanout.picture.size = scanout.picture.stride = 4 * layouts[i].pixel_size;
		scanout.picture.width = 4;
		scanout.picture.height = 1;
		ck_assert_int_eq(capture_update(&capture, &scanout), 1);
		for (size_t x = 0; x < 4; x++)
			ck_assert_uint_eq(capture.screen.pixels[x] & 0xffffff, expected[x]);
		capture_finish(&capture);
	}
}

/* Memory is written in order, by the description in drm_fourcc.h, where "bottom" is row 0. */
TEST(a_screen_that_turns_from_linear_to_t_tiled_looks_the_same)
{
	static const int corners[2][4][2] = { { { 0, 0 }, { 0, 1 }, { 1, 1 }, { 1, 0 } },
					      { { 1, 1 }, { 1, 0 }, { 0, 0 }, { 0, 1 } } };
	struct scanout scanout = xrgb(96, 64);
	struct capture capture = { 0 };

	for (uint32_t i = 0; i < 96 * 64; i++)
		memcpy(memory + 4 * i, &i, 4);
	ck_assert_int_eq(capture_update(&capture, &scanout), 1);
	for (uint32_t i = 0; i < 96 * 64; i++) {
		uint32_t tile = i / 1024, row = tile / 3, column = row ? 2 - tile % 3 : tile % 3;
		const int *corner = corners[row][i / 256 % 4];
		uint32_t x = 32 * column + 16 * corner[0] + 4 * (i / 16 % 4) + i % 4;
		uint32_t y = 32 * row + 16 * corner[1] + 4 * (i / 64 % 4) + i / 4 % 4;

		memcpy(memory + 4 * i, &(uint32_t){ y * 96 + x }, 4);
	}
	scanout.picture.t_tiled = true;
	ck_assert(raster_is_sound(&scanout.picture));
	ck_assert_int_eq(capture_update(&capture, &scanout), 0);
	capture_finish(&capture);
}

TEST(the_cursor_moves_and_leaves_no_trail)
{
	uint32_t arrow[4] = { 0xffff0000, 0, 0, 0xffff0000 };
	struct scanout scanout = xrgb(8, 8);
	struct capture capture = { 0 };

	scanout.cursor =
		(struct raster){ (uint8_t *)arrow, sizeof(arrow), 8, .width = 2, .height = 2 };
	scanout.cursor_x = scanout.cursor_y = -1;
	ck_assert_int_eq(capture_update(&capture, &scanout), 1);
	ck_assert_uint_eq(capture.screen.pixels[0] & 0xffffff, 0xff0000);
	ck_assert_int_eq(capture_update(&capture, &scanout), 0);
	scanout.cursor_x = scanout.cursor_y = 7;
	ck_assert_int_eq(capture_update(&capture, &scanout), 1);
	ck_assert(capture.screen.pixels[0] == 0 &&
		  (capture.screen.pixels[63] & 0xffffff) == 0xff0000);
	capture_finish(&capture);
}

#if HAVE_DRM
TEST(other_layouts_are_refused_by_name)
{
	drmModeFB2 video = { .pixel_format = DRM_FORMAT_NV12, .pitches = { 320, 320 } };
	drmModeFB2 compressed = { .pixel_format = DRM_FORMAT_XRGB8888,
				  .modifier = I915_FORMAT_MOD_Y_TILED_CCS,
				  .flags = DRM_MODE_FB_MODIFIERS,
				  .pitches = { 1280, 128 } };
	struct raster raster;
	struct log log = { 0 };

	ck_assert_int_eq(kms_describe(&log, &video, &raster), -ENOTSUP);
	assert_contains(log.error, "NV12 in 2 planes");
	log_clear(&log);
	ck_assert_int_eq(kms_describe(&log, &compressed, &raster), -ENOTSUP);
	assert_contains(log.error, "XR24 in 2 planes with modifier INTEL Y_TILED_CCS");
}
#endif
