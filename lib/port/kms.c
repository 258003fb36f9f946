// SPDX-License-Identifier: MIT
/* Opening a card, and the layouts of its framebuffers. */
#include "port/kms.h"

#include <drm_fourcc.h>
#include <fcntl.h>
#include <inttypes.h>

int kms_open_card(struct log *log, const char *path, bool as_master)
{
	_cleanup_(close_fd) int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);

	if (fd < 0)
		return fail_open(log, path, "load its graphics driver");
	if (!as_master)
		drmDropMaster(fd);
	else if (!drmIsMaster(fd))
		return fail(
			log, -EBUSY,
			"another display program, such as a compositor or X, owns %s; end it, or let it draw on the panel itself",
			path);
	return take_fd(&fd);
}

int kms_check_free(struct log *log, const char *path)
{
	_cleanup_(close_fd) int fd = kms_open_card(log, path, true);

	return MIN(fd, 0);
}

/* A card with no outputs, such as a GPU's, is no screen. */
bool kms_driver_name(const char *path, char *name, size_t size)
{
	struct log unheard = { 0 };
	_cleanup_(close_fd) int fd = kms_open_card(&unheard, path, false);
	struct drm_version version = { .name_len = size, .name = name };

	/* drmGetVersion() crashes if memory runs out. */
	if (fd < 0 || !drmIsKMS(fd) || drmIoctl(fd, DRM_IOCTL_VERSION, &version) < 0 ||
	    version.name_len >= size)
		return false;
	name[version.name_len] = '\0';
	return true;
}

static bool find_channels(uint32_t format, struct raster *raster)
{
	static const struct {
		uint32_t opaque, with_alpha;
		uint8_t size, bits[3], shifts[3];
	} formats[] = {
		{ DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888, 4, { 8, 8, 8 }, { 16, 8, 0 } },
		{ DRM_FORMAT_XBGR8888, DRM_FORMAT_ABGR8888, 4, { 8, 8, 8 }, { 0, 8, 16 } },
		{ DRM_FORMAT_BGRX8888, DRM_FORMAT_BGRA8888, 4, { 8, 8, 8 }, { 8, 16, 24 } },
		{ DRM_FORMAT_RGBX8888, DRM_FORMAT_RGBA8888, 4, { 8, 8, 8 }, { 24, 16, 8 } },
		{ DRM_FORMAT_XRGB2101010,
		  DRM_FORMAT_ARGB2101010,
		  4,
		  { 10, 10, 10 },
		  { 20, 10, 0 } },
		{ DRM_FORMAT_XBGR2101010,
		  DRM_FORMAT_ABGR2101010,
		  4,
		  { 10, 10, 10 },
		  { 0, 10, 20 } },
		{ DRM_FORMAT_RGB888, DRM_FORMAT_RGB888, 3, { 8, 8, 8 }, { 16, 8, 0 } },
		{ DRM_FORMAT_BGR888, DRM_FORMAT_BGR888, 3, { 8, 8, 8 }, { 0, 8, 16 } },
		{ DRM_FORMAT_RGB565, DRM_FORMAT_RGB565, 2, { 5, 6, 5 }, { 11, 5, 0 } },
		{ DRM_FORMAT_BGR565, DRM_FORMAT_BGR565, 2, { 5, 6, 5 }, { 0, 5, 11 } },
		{ DRM_FORMAT_XRGB1555, DRM_FORMAT_ARGB1555, 2, { 5, 5, 5 }, { 10, 5, 0 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (format != formats[i].opaque && format != formats[i].with_alpha)
			continue;
		raster->pixel_size = formats[i].size;
		raster->red = (struct channel){ formats[i].shifts[0], formats[i].bits[0] };
		raster->green = (struct channel){ formats[i].shifts[1], formats[i].bits[1] };
		raster->blue = (struct channel){ formats[i].shifts[2], formats[i].bits[2] };
		return true;
	}
	return false;
}

int kms_describe(struct log *log, const drmModeFB2 *fb, struct raster *raster)
{
	uint64_t modifier =
		fb->flags & DRM_MODE_FB_MODIFIERS ? fb->modifier : DRM_FORMAT_MOD_LINEAR;
	_cleanup_(free_text) char *format = NULL, *vendor = NULL, *layout = NULL;
	unsigned int planes = 1;

	*raster = (struct raster){ .stride = fb->pitches[0],
				   .width = fb->width,
				   .height = fb->height,
				   .t_tiled = modifier == DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED };
	while (planes < ARRAY_SIZE(fb->pitches) && fb->pitches[planes])
		planes++;
	if (planes == 1 && (modifier == DRM_FORMAT_MOD_LINEAR || raster->t_tiled) &&
	    find_channels(fb->pixel_format, raster))
		return 0;
	format = drmGetFormatName(fb->pixel_format);
	vendor = drmGetFormatModifierVendor(modifier);
	layout = drmGetFormatModifierName(modifier);
	return fail(log, -ENOTSUP,
		    "the screen is %s in %u plane%s with modifier %s %s (0x%" PRIx64
		    "), which cannot be mirrored; have its program use a linear RGB buffer",
		    format ?: "a format", planes, planes == 1 ? "" : "s", vendor ?: "unknown",
		    layout ?: "unknown", modifier);
}
