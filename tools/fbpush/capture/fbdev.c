// SPDX-License-Identifier: MIT
/* Reads a framebuffer device. */
#include "fbpush/capture/reader.h"
#include "util/framebuffer.h"

struct fbdev_reader {
	struct reader base;
	struct framebuffer fb;
};

static int look(struct reader *base, struct scanout *scanout, struct reason *why)
{
	struct fbdev_reader *reader = container_of(base, struct fbdev_reader, base);
	int result = framebuffer_refresh(&reader->fb, why);

	if (result == -ENODEV)
		return -EAGAIN;
	if (result < 0)
		return result;
	*scanout = (struct scanout){ .picture.raster = reader->fb.raster };
	return 0;
}

static void free_reader(struct reader *base)
{
	struct fbdev_reader *reader = container_of(base, struct fbdev_reader, base);

	framebuffer_close(&reader->fb);
	free(reader);
}

static const struct reader_ops fbdev_ops = {
	.look = look,
	.free = free_reader,
};

int fbdev_reader_new(const char *path, struct reader **out, struct reason *why)
{
	struct fbdev_reader *reader = calloc(1, sizeof(*reader));
	int result;

	if (!reader)
		return refuse_memory(why);
	reader->base.ops = &fbdev_ops;
	result = framebuffer_open(&reader->fb, path, false, why);
	if (result < 0) {
		free_reader(&reader->base);
		return result;
	}
	*out = &reader->base;
	return 0;
}
