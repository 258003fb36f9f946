// SPDX-License-Identifier: MIT
/* A framebuffer device, to draw on or to read. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "port/screen.h"
#include "util/word.h"

struct fbdev {
	struct video video;
	struct screen_reader reader;
	struct log *log;
	int fd, protection;
	uint8_t *map;
	size_t map_size;
	bool owes_text_mode;
	struct raster raster;
	char path[BOARD_PATH_SIZE];
};

static void unmap(struct fbdev *fb)
{
	if (fb->map)
		munmap(fb->map, fb->map_size);
	fb->map = NULL;
}

static void close_fbdev(struct fbdev *fb)
{
	unmap(fb);
	if (fb->owes_text_mode)
		console_restore_text(NULL);
	close_fd(&fb->fd);
	free(fb);
}

/* Mode and panning can change at any time, so this is asked before each use. */
static int refresh(struct fbdev *fb)
{
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	size_t skipped;
	void *map;

	if (ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix) < 0 ||
	    ioctl(fb->fd, FBIOGET_VSCREENINFO, &var) < 0)
		return errno == ENODEV ?
			       -EAGAIN :
			       fail(fb->log, -ENOTSUP,
				    "%s is not a framebuffer or card; name one such as /dev/fb0",
				    fb->path);
	fb->raster = (struct raster){
		NULL,
		fix.smem_len,
		fix.line_length,
		var.xoffset,
		var.yoffset,
		var.xres,
		var.yres,
		var.bits_per_pixel / 8,
		{ var.red.offset, var.red.length },
		{ var.green.offset, var.green.length },
		{ var.blue.offset, var.blue.length },
	};
	if (fix.type != FB_TYPE_PACKED_PIXELS ||
	    (fix.visual != FB_VISUAL_TRUECOLOR && fix.visual != FB_VISUAL_DIRECTCOLOR) ||
	    var.bits_per_pixel % 8 || var.grayscale || var.red.msb_right ||
	    !raster_is_sound(&fb->raster))
		return fail(
			fb->log, -ENOTSUP,
			"%s is a %u-bit %s framebuffer, which is not supported; give it 16, 24 or 32 bits of true colour",
			fb->path, var.bits_per_pixel,
			fix.visual <= FB_VISUAL_MONO10	    ? "monochrome" :
			var.grayscale > 1		    ? "FOURCC" :
			var.grayscale			    ? "grey" :
			fix.visual == FB_VISUAL_PSEUDOCOLOR ? "palette" :
							      "planar or inconsistent");
	skipped = fix.smem_start % (size_t)getpagesize();
	if (!fb->map || fb->map_size != skipped + fix.smem_len) {
		unmap(fb);
		fb->map_size = skipped + fix.smem_len;
		map = mmap(NULL, fb->map_size, fb->protection, MAP_SHARED, fb->fd, 0);
		if (map == MAP_FAILED)
			return fail_system(fb->log, "cannot map %s: %m; check the kernel's log",
					   fb->path);
		fb->map = map;
	}
	fb->raster.bytes = fb->map + skipped;
	return 0;
}

static int explain_gone(struct fbdev *fb, int result)
{
	return result == -EAGAIN ?
		       fail(fb->log, -ENODEV, "%s has gone; check its driver", fb->path) :
		       result;
}

static int open_fbdev(struct log *log, const char *path, bool to_draw, struct fbdev **out)
{
	struct fbdev *fb = calloc(1, sizeof(*fb));
	int result;

	if (!fb)
		return fail_memory(log);
	fb->log = log;
	fb->protection = to_draw ? PROT_READ | PROT_WRITE : PROT_READ;
	word_copy(fb->path, sizeof(fb->path), path);
	fb->fd = open(path, (to_draw ? O_RDWR : O_RDONLY) | O_CLOEXEC | O_NOCTTY);
	result = fb->fd < 0 ? fail_open(log, path, "load its graphics driver") :
			      explain_gone(fb, refresh(fb));
	if (result < 0)
		close_fbdev(fb);
	else
		*out = fb;
	return result;
}

/* A screen of another size gets the picture in its top left corner. */
static int present(struct video *video, const uint32_t *pixels, int top, int bottom)
{
	struct fbdev *fb = container_of(video, struct fbdev, video);
	int result = explain_gone(fb, refresh(fb));

	for (int y = top; result == 0 && y < MIN(bottom, (int)fb->raster.height); y++)
		raster_pack(&fb->raster, pixels + y * PANEL35_GLASS_WIDTH,
			    (uint8_t *)raster_row(&fb->raster, (unsigned int)y, NULL),
			    MIN(fb->raster.width, PANEL35_GLASS_WIDTH));
	/* A device that updates on demand does so now. The others refuse, which is no failure. */
	fsync(fb->fd);
	return result;
}

static void release_video(struct video *video)
{
	close_fbdev(container_of(video, struct fbdev, video));
}

int fbdev_open_video(struct log *log, const char *path, const struct video_request *request,
		     struct video **out)
{
	struct fbdev *fb = NULL;
	int result = open_fbdev(log, path, true, &fb);

	if (result < 0)
		return result;
	fb->video = (struct video){ present, release_video };
	fb->owes_text_mode = console_hide_text(log, fb->fd, request->announce) && !request->brief;
	ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK);
	if (fb->raster.width != PANEL35_GLASS_WIDTH || fb->raster.height != PANEL35_GLASS_HEIGHT)
		log_message(
			log, request->announce ? PANEL35_LOG_WARNING : PANEL35_LOG_INFO,
			"%s is %ux%u, not the panel's 320x240; give the kernel the mode of `panelctl timing`",
			path, fb->raster.width, fb->raster.height);
	*out = &fb->video;
	return 0;
}

static int look(struct screen_reader *reader, struct scanout *scanout)
{
	struct fbdev *fb = container_of(reader, struct fbdev, reader);
	int result = refresh(fb);

	*scanout = (struct scanout){ .picture = fb->raster };
	return result;
}

static void release_reader(struct screen_reader *reader)
{
	close_fbdev(container_of(reader, struct fbdev, reader));
}

int fbdev_open_reader(struct log *log, const char *path, struct screen_reader **out)
{
	struct fbdev *fb = NULL;
	int result = open_fbdev(log, path, false, &fb);

	if (result < 0)
		return result;
	fb->reader = (struct screen_reader){ .look = look, .release = release_reader };
	*out = &fb->reader;
	return 0;
}
