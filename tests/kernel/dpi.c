// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * A second graphics card, whose one connector is DPI, as on a Raspberry Pi 5. Its signal is in
 * /sys/kernel/debug/bench-dpi: `khz`, which is 0 while it is stopped, and the last `picture`.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/version.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_simple_kms_helper.h>
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
#include <drm/drm_fbdev_shmem.h>
#define add_framebuffer drm_fbdev_shmem_setup
#else
#define add_framebuffer drm_fbdev_generic_setup
#endif

static unsigned int width = 320;
module_param(width, uint, 0444);
static unsigned int height = 240;
module_param(height, uint, 0444);
/* Without a framebuffer, it is the card of a kernel that has no fbdev emulation. */
static bool framebuffer = true;
module_param(framebuffer, bool, 0444);

static struct platform_device *device;
static struct drm_device *card;
static struct drm_connector connector;
static struct drm_simple_display_pipe output;
static struct dentry *folder;
static u32 khz;
static struct debugfs_blob_wrapper picture;
static size_t header_size;

static void start_signal(struct drm_simple_display_pipe *pipe, struct drm_crtc_state *crtc,
			 struct drm_plane_state *plane)
{
	khz = crtc->mode.clock;
}

static void stop_signal(struct drm_simple_display_pipe *pipe)
{
	khz = 0;
}

static void take_picture(struct drm_simple_display_pipe *pipe, struct drm_plane_state *before)
{
	struct drm_plane_state *state = pipe->plane.state;
	u8 *to = picture.data + header_size;

	if (!state->fb || state->fb->width < width || state->fb->height < height)
		return;
	for (unsigned int y = 0; y < height; y++) {
		const u32 *row =
			to_drm_shadow_plane_state(state)->data[0].vaddr + y * state->fb->pitches[0];

		for (unsigned int x = 0; x < width; x++) {
			*to++ = row[x] >> 16;
			*to++ = row[x] >> 8;
			*to++ = row[x];
		}
	}
}

static int list_modes(struct drm_connector *port)
{
	struct drm_display_mode mode = { DRM_SIMPLE_MODE(width, height, 70, 53) };

	mode.clock = 5000;
	return drm_connector_helper_get_modes_fixed(port, &mode);
}

static const struct drm_simple_display_pipe_funcs output_ops = {
	.enable = start_signal,
	.disable = stop_signal,
	.update = take_picture,
	DRM_GEM_SIMPLE_DISPLAY_PIPE_SHADOW_PLANE_FUNCS,
};

static const struct drm_connector_helper_funcs probe_ops = { .get_modes = list_modes };

static const struct drm_connector_funcs connector_ops = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	.destroy = drm_connector_cleanup,
};

static const struct drm_mode_config_funcs mode_ops = {
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
	.fb_create = drm_gem_fb_create_with_dirty,
};

DEFINE_DRM_GEM_FOPS(file_ops);

static const struct drm_driver driver = {
	.name = "bench-dpi",
	.desc = "libpanel35 test bench",
	.date = "0",
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.fops = &file_ops,
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static int add_output(void)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	int result = drmm_mode_config_init(card);

	if (result < 0)
		return result;
	card->mode_config.funcs = &mode_ops;
	card->mode_config.max_width = 1280;
	card->mode_config.max_height = 800;
	result = drm_connector_init(card, &connector, &connector_ops, DRM_MODE_CONNECTOR_DPI);
	if (result < 0)
		return result;
	drm_connector_helper_add(&connector, &probe_ops);
	return drm_simple_display_pipe_init(card, &output, &output_ops, &format, 1, NULL,
					    &connector);
}

static int __init start(void)
{
	int result;

	picture.data = vzalloc(32 + 3 * width * height);
	device = platform_device_register_simple("bench-dpi", -1, NULL, 0);
	if (!picture.data || IS_ERR(device))
		return -ENOMEM;
	header_size = sprintf(picture.data, "P6\n%u %u\n255\n", width, height);
	picture.size = header_size + 3 * width * height;

	card = drm_dev_alloc(&driver, &device->dev);
	if (IS_ERR(card))
		return PTR_ERR(card);
	result = add_output();
	if (result < 0)
		return result;
	drm_mode_config_reset(card);
	result = drm_dev_register(card, 0);
	if (result < 0)
		return result;
	if (framebuffer)
		add_framebuffer(card, 32);

	folder = debugfs_create_dir("bench-dpi", NULL);
	debugfs_create_u32("khz", 0444, folder, &khz);
	debugfs_create_blob("picture", 0444, folder, &picture);
	return 0;
}
module_init(start);

static void __exit stop(void)
{
	debugfs_remove(folder);
	drm_dev_unregister(card);
	drm_atomic_helper_shutdown(card);
	drm_dev_put(card);
	platform_device_unregister(device);
	vfree(picture.data);
}
module_exit(stop);

MODULE_DESCRIPTION("libpanel35 test bench: a DPI port");
MODULE_LICENSE("Dual MIT/GPL");
