// SPDX-License-Identifier: MIT
/* Video through a framebuffer device, in whatever mode the kernel has given it. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>

#include "port/screen.h"
#include "util/framebuffer.h"

struct fbdev_output {
	struct video base;
	struct log *log;
	struct size glass;
	struct framebuffer fb;
	bool owes_text_mode;
};

static uint32_t place(uint32_t value, struct channel channel)
{
	return channel_resize(value, 8, channel.bits) << channel.shift;
}

static uint32_t pack(const struct pixel_layout *pixel, uint32_t rgb)
{
	return place(rgb >> 16, pixel->red) | place(rgb >> 8, pixel->green) |
	       place(rgb, pixel->blue);
}

static void pack_row(const struct pixel_layout *pixel, const uint32_t *from, uint8_t *to,
		     size_t count)
{
	/* Bits of no colour are set, in case they are alpha. */
	uint32_t spare = ~pack(pixel, 0xffffff);

	for (size_t i = 0; i < count; i++) {
		uint32_t word = spare | pack(pixel, from[i]);

		for (unsigned int byte = 0; byte < pixel->size; byte++)
			*to++ = (uint8_t)(word >> 8 * byte);
	}
}

/* A screen of another size gets the picture in its top left corner. */
static int present(struct video *base, const uint32_t *pixels, int top, int bottom)
{
	struct fbdev_output *output = container_of(base, struct fbdev_output, base);
	const struct raster *raster = &output->fb.raster;
	size_t width = (size_t)output->glass.width;
	struct reason why;
	int result = framebuffer_refresh(&output->fb, &why);

	if (result < 0)
		return fail(output->log, result, "%s", why.text);
	for (unsigned int y = (unsigned int)top; y < MIN((unsigned int)bottom, raster->height); y++)
		pack_row(&raster->pixel, pixels + y * width, raster_row(raster, y),
			 MIN(raster->width, width));
	/* A device that updates on demand does so now. The others refuse, which is no failure. */
	fsync(output->fb.fd);
	return 0;
}

static void release(struct video *base)
{
	struct fbdev_output *output = container_of(base, struct fbdev_output, base);

	if (output->owes_text_mode)
		console_restore_text();
	framebuffer_close(&output->fb);
	free(output);
}

static void warn_of_size(const struct fbdev_output *output, bool announce)
{
	const struct size screen = output->base.mode;

	if (size_equal(screen, output->glass))
		return;
	log_message(
		output->log, announce ? PANEL35_LOG_WARNING : PANEL35_LOG_INFO,
		"%s is %dx%d, not the panel's %dx%d; give the kernel the mode of `panelctl timing`",
		output->fb.path, screen.width, screen.height, output->glass.width,
		output->glass.height);
}

int fbdev_open_video(struct log *log, const char *path, const struct video_request *request,
		     struct video **out)
{
	struct fbdev_output *output = calloc(1, sizeof(*output));
	struct reason why;
	int result;

	if (!output)
		return fail_memory(log);
	output->base = (struct video){ .present = present, .release = release };
	output->log = log;
	output->glass = timing_size(request->timing);
	result = framebuffer_open(&output->fb, path, true, &why);
	if (result < 0) {
		release(&output->base);
		return fail(log, result, "%s", why.text);
	}
	/* A picture that outlives this process needs the console to stay away. */
	if (console_hide_text(log, output->fb.fd, request->announce))
		output->owes_text_mode = !request->transient;
	ioctl(output->fb.fd, FBIOBLANK, FB_BLANK_UNBLANK);
	output->base.mode = (struct size){
		.width = (int)output->fb.raster.width,
		.height = (int)output->fb.raster.height,
	};
	warn_of_size(output, request->announce);
	*out = &output->base;
	return 0;
}

bool fbdev_set_power(const char *path, bool on)
{
	_cleanup_(close_fd) int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);

	return fd >= 0 && ioctl(fd, FBIOBLANK, on ? FB_BLANK_UNBLANK : FB_BLANK_POWERDOWN) == 0;
}
