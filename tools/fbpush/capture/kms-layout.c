// SPDX-License-Identifier: MIT
#include "fbpush/capture/kms-layout.h"

#include <drm_fourcc.h>
#include <inttypes.h>

#include "fbpush/capture/fourcc.h"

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
	const struct pixel_layout *pixel = fourcc_layout(fb->pixel_format);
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
