// SPDX-License-Identifier: MIT
#include "fbpush/capture/kms-layout.h"

#include <drm_fourcc.h>
#include <inttypes.h>

#define CHANNEL(shift_, bits_)                     \
	{                                          \
		.shift = (shift_), .bits = (bits_) \
	}
#define FORMAT(opaque_, with_alpha_, size_, red_, green_, blue_)                                   \
	{                                                                                          \
		.opaque = DRM_FORMAT_##opaque_, .with_alpha = DRM_FORMAT_##with_alpha_, .pixel = { \
			.size = (size_),                                                           \
			.red = red_,                                                               \
			.green = green_,                                                           \
			.blue = blue_                                                              \
		}                                                                                  \
	}

static const struct {
	uint32_t opaque, with_alpha;
	struct pixel_layout pixel;
} formats[] = {
	FORMAT(XRGB8888, ARGB8888, 4, CHANNEL(16, 8), CHANNEL(8, 8), CHANNEL(0, 8)),
	FORMAT(XBGR8888, ABGR8888, 4, CHANNEL(0, 8), CHANNEL(8, 8), CHANNEL(16, 8)),
	FORMAT(BGRX8888, BGRA8888, 4, CHANNEL(8, 8), CHANNEL(16, 8), CHANNEL(24, 8)),
	FORMAT(RGBX8888, RGBA8888, 4, CHANNEL(24, 8), CHANNEL(16, 8), CHANNEL(8, 8)),
	FORMAT(XRGB2101010, ARGB2101010, 4, CHANNEL(20, 10), CHANNEL(10, 10), CHANNEL(0, 10)),
	FORMAT(XBGR2101010, ABGR2101010, 4, CHANNEL(0, 10), CHANNEL(10, 10), CHANNEL(20, 10)),
	FORMAT(RGB888, RGB888, 3, CHANNEL(16, 8), CHANNEL(8, 8), CHANNEL(0, 8)),
	FORMAT(BGR888, BGR888, 3, CHANNEL(0, 8), CHANNEL(8, 8), CHANNEL(16, 8)),
	FORMAT(RGB565, RGB565, 2, CHANNEL(11, 5), CHANNEL(5, 6), CHANNEL(0, 5)),
	FORMAT(BGR565, BGR565, 2, CHANNEL(0, 5), CHANNEL(5, 6), CHANNEL(11, 5)),
	FORMAT(XRGB1555, ARGB1555, 2, CHANNEL(10, 5), CHANNEL(5, 5), CHANNEL(0, 5)),
};

static const struct pixel_layout *find_pixel_layout(uint32_t format)
{
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (format == formats[i].opaque || format == formats[i].with_alpha)
			return &formats[i].pixel;
	}
	return NULL;
}

static uint64_t modifier_of(const drmModeFB2 *fb)
{
	return fb->flags & DRM_MODE_FB_MODIFIERS ? fb->modifier : DRM_FORMAT_MOD_LINEAR;
}

static unsigned int count_planes(const drmModeFB2 *fb)
{
	unsigned int planes = 1;

	while (planes < ARRAY_SIZE(fb->pitches) && fb->pitches[planes])
		planes++;
	return planes;
}

static int refuse_layout(const drmModeFB2 *fb, struct reason *why)
{
	uint64_t modifier = modifier_of(fb);
	unsigned int planes = count_planes(fb);
	_cleanup_(free_text) char *format = drmGetFormatName(fb->pixel_format);
	_cleanup_(free_text) char *vendor = drmGetFormatModifierVendor(modifier);
	_cleanup_(free_text) char *layout = drmGetFormatModifierName(modifier);

	return refuse(why, -ENOTSUP,
		      "the screen is %s in %u plane%s with modifier %s %s (0x%" PRIx64
		      "), which cannot be mirrored; have its program use a linear RGB buffer",
		      format ? format : "a format", planes, planes == 1 ? "" : "s",
		      vendor ? vendor : "unknown", layout ? layout : "unknown", modifier);
}

int kms_describe(const drmModeFB2 *fb, struct surface *surface, struct reason *why)
{
	const struct pixel_layout *pixel = find_pixel_layout(fb->pixel_format);
	bool linear = modifier_of(fb) == DRM_FORMAT_MOD_LINEAR;
	bool t_tiled = modifier_of(fb) == DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED;

	if (!pixel || count_planes(fb) != 1 || (!linear && !t_tiled))
		return refuse_layout(fb, why);
	*surface = (struct surface){
		.raster.stride = fb->pitches[0],
		.raster.width = fb->width,
		.raster.height = fb->height,
		.raster.pixel = *pixel,
		.t_tiled = t_tiled,
	};
	return 0;
}
