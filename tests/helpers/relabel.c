// SPDX-License-Identifier: MIT
/*
 * Preloaded, it describes a card's framebuffer as the file "layout" says, since no virtual card
 * scans out these. It is 224 rows high, which is a whole number of tiles.
 */
#include <dlfcn.h>
#include <drm_fourcc.h>
#include <stdio.h>
#include <string.h>
#include <xf86drmMode.h>

__attribute__((visibility("default"))) drmModeFB2 *drmModeGetFB2(int fd, uint32_t id)
{
	__typeof__(drmModeGetFB2) *real = (__typeof__(real))dlsym(RTLD_NEXT, "drmModeGetFB2");
	drmModeFB2 *fb = real(fd, id);
	FILE *file = fopen("layout", "r");
	char layout[16] = "";

	if (file && !fgets(layout, sizeof(layout), file))
		layout[0] = '\0';
	if (file)
		fclose(file);
	if (!fb)
		return NULL;
	fb->height = 224;
	fb->flags |= DRM_MODE_FB_MODIFIERS;
	fb->modifier = DRM_FORMAT_MOD_LINEAR;
	if (strcmp(layout, "t-tiled\n") == 0) {
		fb->modifier = DRM_FORMAT_MOD_BROADCOM_VC4_T_TILED;
	} else if (strcmp(layout, "nv12\n") == 0) {
		fb->pixel_format = DRM_FORMAT_NV12;
		fb->pitches[0] = fb->pitches[1] = fb->width;
	} else if (strcmp(layout, "ccs\n") == 0) {
		fb->modifier = I915_FORMAT_MOD_Y_TILED_CCS;
		fb->pitches[1] = 128;
	}
	return fb;
}
