// SPDX-License-Identifier: MIT
#include "fbpush/capture/kms-layout.h"

#include <drm_fourcc.h>
#include <inttypes.h>

/* Each channel is { shift, bits }. */
static const struct {
	uint32_t opaque, with_alpha;
	struct pixel_layout pixel;
} formats[] = {
	{
		.opaque = DRM_FORMAT_XRGB8888,
		.with_alpha = DRM_FORMAT_ARGB8888,
		.pixel = { .size = 4, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 } },
	},
	{
		.opaque = DRM_FORMAT_XBGR8888,
		.with_alpha = DRM_FORMAT_ABGR8888,
		.pixel = { .size = 4, .red = { 0, 8 }, .green = { 8, 8 }, .blue = { 16, 8 } },
	},
	{
		.opaque = DRM_FORMAT_BGRX8888,
		.with_alpha = DRM_FORMAT_BGRA8888,
		.pixel = { .size = 4, .red = { 8, 8 }, .green = { 16, 8 }, .blue = { 24, 8 } },
	},
	{
		.opaque = DRM_FORMAT_RGBX8888,
		.with_alpha = DRM_FORMAT_RGBA8888,
		.pixel = { .size = 4, .red = { 24, 8 }, .green = { 16, 8 }, .blue = { 8, 8 } },
	},
	{
		.opaque = DRM_FORMAT_XRGB2101010,
		.with_alpha = DRM_FORMAT_ARGB2101010,
		.pixel = { .size = 4, .red = { 20, 10 }, .green = { 10, 10 }, .blue = { 0, 10 } },
	},
	{
		.opaque = DRM_FORMAT_XBGR2101010,
		.with_alpha = DRM_FORMAT_ABGR2101010,
		.pixel = { .size = 4, .red = { 0, 10 }, .green = { 10, 10 }, .blue = { 20, 10 } },
	},
	{
		.opaque = DRM_FORMAT_RGB888,
		.with_alpha = DRM_FORMAT_RGB888,
		.pixel = { .size = 3, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 } },
	},
	{
		.opaque = DRM_FORMAT_BGR888,
		.with_alpha = DRM_FORMAT_BGR888,
		.pixel = { .size = 3, .red = { 0, 8 }, .green = { 8, 8 }, .blue = { 16, 8 } },
	},
	{
		.opaque = DRM_FORMAT_RGB565,
		.with_alpha = DRM_FORMAT_RGB565,
		.pixel = { .size = 2, .red = { 11, 5 }, .green = { 5, 6 }, .blue = { 0, 5 } },
	},
	{
		.opaque = DRM_FORMAT_BGR565,
		.with_alpha = DRM_FORMAT_BGR565,
		.pixel = { .size = 2, .red = { 0, 5 }, .green = { 5, 6 }, .blue = { 11, 5 } },
	},
	{
		.opaque = DRM_FORMAT_XRGB1555,
		.with_alpha = DRM_FORMAT_ARGB1555,
		.pixel = { .size = 2, .red = { 10, 5 }, .green = { 5, 5 }, .blue = { 0, 5 } },
	},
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
