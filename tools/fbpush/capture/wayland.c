// SPDX-License-Identifier: MIT
/* Reads an output of a Wayland compositor, a frame at a time, through wlr-screencopy. */
#include <math.h>

#include "common/cli.h"
#include "fbpush/capture/compositor.h"
#include "fbpush/capture/reader.h"
#include "fbpush/capture/shared-buffer.h"

/* An output that is powered off fails its frames, and nothing tells when it is on again. */
#define RETRY_SECONDS 0.5

enum stage {
	STAGE_IDLE,
	STAGE_ASKED, /* for a frame; the compositor owes us its shape */
	STAGE_OFFERED,
	STAGE_COPYING, /* for as long as the screen is still */
	STAGE_READY,
	STAGE_FAILED,
};

struct wayland_reader {
	struct reader base;
	const char *output_name;
	struct compositor compositor;
	struct shared_buffer buffer;
	uint64_t revision; /* of the output, as the frame was asked for */
	bool is_up_to_date; /* the last frame was read, so only damage matters */

	struct zwlr_screencopy_frame_v1 *frame;
	enum stage stage;
	double retry_at; /* after STAGE_FAILED */
	struct buffer_shape shape;
	bool bottom_up;
};

/* The EXIF code that undoes each transform: for rows from the top, and for rows from the bottom. */
static const int orientations[][2] = {
	[WL_OUTPUT_TRANSFORM_NORMAL] = { 1, 4 },      [WL_OUTPUT_TRANSFORM_90] = { 6, 5 },
	[WL_OUTPUT_TRANSFORM_180] = { 3, 2 },	      [WL_OUTPUT_TRANSFORM_270] = { 8, 7 },
	[WL_OUTPUT_TRANSFORM_FLIPPED] = { 2, 3 },     [WL_OUTPUT_TRANSFORM_FLIPPED_90] = { 5, 6 },
	[WL_OUTPUT_TRANSFORM_FLIPPED_180] = { 4, 1 }, [WL_OUTPUT_TRANSFORM_FLIPPED_270] = { 7, 8 },
};

static void on_buffer(void *data, struct zwlr_screencopy_frame_v1 *frame, uint32_t format,
		      uint32_t width, uint32_t height, uint32_t stride)
{
	struct wayland_reader *reader = data;

	if (reader->stage != STAGE_ASKED)
		return;
	reader->shape = (struct buffer_shape){
		.format = format,
		.width = width,
		.height = height,
		.stride = stride,
	};
	reader->stage = STAGE_OFFERED;
}

static void on_flags(void *data, struct zwlr_screencopy_frame_v1 *frame, uint32_t flags)
{
	struct wayland_reader *reader = data;

	reader->bottom_up = flags & ZWLR_SCREENCOPY_FRAME_V1_FLAGS_Y_INVERT;
}

/* Programs report far more than they change, so the pixels are compared instead. */
static void on_damage(void *data, struct zwlr_screencopy_frame_v1 *frame, uint32_t x, uint32_t y,
		      uint32_t width, uint32_t height)
{
}

static void on_ready(void *data, struct zwlr_screencopy_frame_v1 *frame, uint32_t seconds_high,
		     uint32_t seconds_low, uint32_t nanoseconds)
{
	struct wayland_reader *reader = data;

	if (reader->stage == STAGE_COPYING)
		reader->stage = STAGE_READY;
}

static void on_failed(void *data, struct zwlr_screencopy_frame_v1 *frame)
{
	struct wayland_reader *reader = data;

	reader->stage = STAGE_FAILED;
	reader->retry_at = cli_now() + RETRY_SECONDS;
}

static const struct zwlr_screencopy_frame_v1_listener frame_listener = {
	.buffer = on_buffer,
	.flags = on_flags,
	.damage = on_damage,
	.ready = on_ready,
	.failed = on_failed,
};

static void end_frame(struct wayland_reader *reader, bool was_read)
{
	if (reader->frame)
		zwlr_screencopy_frame_v1_destroy(reader->frame);
	reader->frame = NULL;
	reader->stage = STAGE_IDLE;
	reader->is_up_to_date = was_read;
}

static int ask_for_frame(struct wayland_reader *reader, const struct output *output,
			 struct reason *why)
{
	reader->frame = zwlr_screencopy_manager_v1_capture_output(reader->compositor.screencopy,
								  true, output->proxy);
	if (!reader->frame)
		return refuse_memory(why);
	zwlr_screencopy_frame_v1_add_listener(reader->frame, &frame_listener, reader);
	reader->revision = output->revision;
	reader->stage = STAGE_ASKED;
	reader->bottom_up = false;
	return -EINPROGRESS;
}

static int ask_for_copy(struct wayland_reader *reader, struct reason *why)
{
	struct shared_buffer *buffer = &reader->buffer;
	int result = shared_buffer_prepare(buffer, reader->compositor.shm, &reader->shape, why);

	if (result < 0)
		return result;
	if (reader->is_up_to_date)
		zwlr_screencopy_frame_v1_copy_with_damage(reader->frame, buffer->proxy);
	else
		zwlr_screencopy_frame_v1_copy(reader->frame, buffer->proxy);
	reader->stage = STAGE_COPYING;
	return -EINPROGRESS;
}

/* Takes the frame a stage further, if it can. Returns as look() does. */
static int advance(struct wayland_reader *reader, const struct output *output,
		   struct scanout *scanout, struct reason *why)
{
	switch (reader->stage) {
	case STAGE_IDLE:
		return ask_for_frame(reader, output, why);
	case STAGE_OFFERED:
		return ask_for_copy(reader, why);
	case STAGE_ASKED:
	case STAGE_COPYING:
		break;
	case STAGE_READY:
		*scanout = (struct scanout){
			.picture.raster = reader->buffer.raster,
			.orientation = orientations[output->transform][reader->bottom_up],
		};
		end_frame(reader, true);
		return 0;
	case STAGE_FAILED:
		if (cli_now() < reader->retry_at)
			break;
		end_frame(reader, false);
		return ask_for_frame(reader, output, why);
	}
	return -EINPROGRESS;
}

static int look(struct reader *base, struct scanout *scanout, struct reason *why)
{
	struct wayland_reader *reader = container_of(base, struct wayland_reader, base);
	int result = compositor_exchange(&reader->compositor, why);
	const struct output *output;

	if (result < 0)
		return result;
	output = compositor_find_output(&reader->compositor, reader->output_name);
	/* A frame from before a change of mode may be cropped, or never come. */
	if (!output || output->revision != reader->revision)
		end_frame(reader, false);
	result = output ? advance(reader, output, scanout, why) : -EINPROGRESS;
	wl_display_flush(reader->compositor.display);
	return result;
}

static struct wakeup wakeup(struct reader *base)
{
	struct wayland_reader *reader = container_of(base, struct wayland_reader, base);

	return (struct wakeup){
		.fd = wl_display_get_fd(reader->compositor.display),
		.at = reader->stage == STAGE_FAILED ? reader->retry_at : INFINITY,
	};
}

static void free_reader(struct reader *base)
{
	struct wayland_reader *reader = container_of(base, struct wayland_reader, base);

	end_frame(reader, false);
	shared_buffer_finish(&reader->buffer);
	compositor_close(&reader->compositor);
	free(reader);
}

static const struct reader_ops wayland_ops = {
	.look = look,
	.wakeup = wakeup,
	.free = free_reader,
};

int wayland_reader_new(const char *output, struct reader **out, struct reason *why)
{
	struct wayland_reader *reader = calloc(1, sizeof(*reader));
	int result;

	if (!reader)
		return refuse_memory(why);
	reader->base.ops = &wayland_ops;
	reader->output_name = output;
	result = compositor_open(&reader->compositor, why);
	if (result == 0 && *output && !compositor_find_output(&reader->compositor, output))
		result = compositor_refuse_output(&reader->compositor, output, why);
	if (result < 0) {
		free_reader(&reader->base);
		return result;
	}
	*out = &reader->base;
	return 0;
}
