// SPDX-License-Identifier: MIT
#include "util/framebuffer.h"

#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "util/word.h"

static struct channel channel_of(struct fb_bitfield field)
{
	return (struct channel){ .shift = field.offset, .bits = field.length };
}

static struct raster raster_of(const struct fb_fix_screeninfo *fix,
			       const struct fb_var_screeninfo *var)
{
	return (struct raster){
		.size = fix->smem_len,
		.stride = fix->line_length,
		.x = var->xoffset,
		.y = var->yoffset,
		.width = var->xres,
		.height = var->yres,
		.pixel.size = var->bits_per_pixel / 8,
		.pixel.red = channel_of(var->red),
		.pixel.green = channel_of(var->green),
		.pixel.blue = channel_of(var->blue),
	};
}

static bool is_true_colour(const struct fb_fix_screeninfo *fix, const struct fb_var_screeninfo *var)
{
	if (fix->visual != FB_VISUAL_TRUECOLOR && fix->visual != FB_VISUAL_DIRECTCOLOR)
		return false;
	return fix->type == FB_TYPE_PACKED_PIXELS && var->bits_per_pixel % 8 == 0 &&
	       !var->grayscale && !var->red.msb_right;
}

static const char *name_unsupported(const struct fb_fix_screeninfo *fix,
				    const struct fb_var_screeninfo *var)
{
	if (fix->visual == FB_VISUAL_MONO01 || fix->visual == FB_VISUAL_MONO10)
		return "monochrome";
	if (var->grayscale > 1)
		return "FOURCC";
	if (var->grayscale)
		return "grey";
	if (fix->visual == FB_VISUAL_PSEUDOCOLOR)
		return "palette";
	return "planar or inconsistent";
}

static void unmap(struct framebuffer *fb)
{
	if (fb->map)
		munmap(fb->map, fb->map_size);
	fb->map = NULL;
}

static int map(struct framebuffer *fb, size_t size, struct reason *why)
{
	int protection = fb->writable ? PROT_READ | PROT_WRITE : PROT_READ;
	void *bytes;

	if (fb->map && fb->map_size == size)
		return 0;
	unmap(fb);
	bytes = mmap(NULL, size, protection, MAP_SHARED, fb->fd, 0);
	if (bytes == MAP_FAILED)
		return refuse(why, errno == ENODEV ? -ENOTSUP : system_error(),
			      "cannot map %s: %m; check the kernel's log", fb->path);
	fb->map = bytes;
	fb->map_size = size;
	return 0;
}

int framebuffer_refresh(struct framebuffer *fb, struct reason *why)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	size_t skipped;
	int result;

	if (ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix) < 0 ||
	    ioctl(fb->fd, FBIOGET_VSCREENINFO, &var) < 0) {
		if (errno == ENODEV)
			return refuse(why, -ENODEV, "%s has gone; check its driver", fb->path);
		return refuse(why, -ENOTSUP,
			      "%s is not a framebuffer or card; name one such as /dev/fb0",
			      fb->path);
	}
	fb->raster = raster_of(&fix, &var);
	if (!is_true_colour(&fix, &var) || !raster_is_valid(&fb->raster))
		return refuse(
			why, -ENOTSUP,
			"%s is a %u-bit %s framebuffer, which is not supported; give it 16, 24 or 32 bits of true colour",
			fb->path, var.bits_per_pixel, name_unsupported(&fix, &var));
	/* The mapping starts at a page, and the picture need not. */
	skipped = fix.smem_start % (size_t)getpagesize();
	result = map(fb, skipped + fix.smem_len, why);
	if (result < 0)
		return result;
	fb->raster.bytes = fb->map + skipped;
	return 0;
}

int framebuffer_open(struct framebuffer *fb, const char *path, bool writable, struct reason *why)
{
	*fb = (struct framebuffer){ .writable = writable };
	string_copy(fb->path, sizeof(fb->path), path);
	fb->fd = open(path, (writable ? O_RDWR : O_RDONLY) | O_CLOEXEC | O_NOCTTY);
	if (fb->fd < 0)
		return refuse_open(why, path, "load its graphics driver");
	return framebuffer_refresh(fb, why);
}

void framebuffer_close(struct framebuffer *fb)
{
	unmap(fb);
	close_fd(&fb->fd);
}
