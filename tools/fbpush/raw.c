// SPDX-License-Identifier: MIT
/* `fbpush raw`: frames with no header, from a file or a pipe. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fbpush/fit.h"
#include "fbpush/newest.h"
#include "fbpush/pace.h"

static const struct raw_format {
	const char *name;
	enum panel35_format panel;
	pixman_format_code_t pixman;
} formats[] = {
	{ .name = "rgb565", .panel = PANEL35_FORMAT_RGB565, .pixman = PIXMAN_r5g6b5 },
	{ .name = "rgb888", .panel = PANEL35_FORMAT_RGB888, .pixman = PIXMAN_b8g8r8 },
	{ .name = "xrgb8888", .panel = PANEL35_FORMAT_XRGB8888, .pixman = PIXMAN_x8r8g8b8 },
	/* The same, by ffmpeg's names. */
	{ .name = "rgb565le", .panel = PANEL35_FORMAT_RGB565, .pixman = PIXMAN_r5g6b5 },
	{ .name = "rgb24", .panel = PANEL35_FORMAT_RGB888, .pixman = PIXMAN_b8g8r8 },
	{ .name = "bgr0", .panel = PANEL35_FORMAT_XRGB8888, .pixman = PIXMAN_x8r8g8b8 },
};

struct stream {
	struct job *job;
	struct input input;
	struct pace pace;
	const struct raw_format *format;
	int width, height;
	size_t row_size, frame_size;
	pixman_image_t *unscaled; /* for frames that are not the size of the canvas */
};

static int read_format(struct stream *stream)
{
	const char *names[ARRAY_SIZE(formats) + 1] = { NULL };
	struct cli *cli = stream->job->cli;
	int index = 0;
	int status;

	if (!cli_option(cli, "format"))
		return cli_fail(
			cli, EXIT_USAGE,
			"raw frames do not say what they are; add --format rgb565, rgb888 or xrgb8888");
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		names[i] = formats[i].name;
	status = cli_option_choice(cli, "format", names, &index);
	stream->format = &formats[index];
	return status;
}

static int read_size(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	const char *text = cli_option(cli, "size");
	int sides[2];

	if (!text) {
		stream->width = stream->job->canvas.width;
		stream->height = stream->job->canvas.height;
		return EXIT_OK;
	}
	if (!parse_numbers(text, "xX", sides, ARRAY_SIZE(sides)) || !is_typed_side(sides[0]) ||
	    !is_typed_side(sides[1]))
		return cli_fail(cli, EXIT_USAGE,
				"--size cannot be \"%s\"; write WxH with sides from 1 to %d", text,
				TYPED_SIDE_MAX);
	stream->width = sides[0];
	stream->height = sides[1];
	return EXIT_OK;
}

static int read_options(struct stream *stream)
{
	int status;

	status = read_format(stream);
	if (status != EXIT_OK)
		return status;
	status = read_size(stream);
	if (status != EXIT_OK)
		return status;
	stream->row_size = (size_t)stream->width * PIXMAN_FORMAT_BPP(stream->format->pixman) / 8;
	stream->frame_size = stream->row_size * (size_t)stream->height;
	return pace_start(&stream->pace, stream->job, 0);
}

/* The frame is copied, as pixman wants rows that begin at multiples of 4 bytes. */
static int draw_scaled(struct stream *stream, const uint8_t *frame)
{
	struct job *job = stream->job;
	uint8_t *row;

	if (!stream->unscaled)
		stream->unscaled = pixman_image_create_bits(stream->format->pixman, stream->width,
							    stream->height, NULL, 0);
	if (!stream->unscaled)
		return cli_fail_memory(job->cli);
	row = (uint8_t *)pixman_image_get_data(stream->unscaled);
	for (size_t at = 0; at < stream->frame_size; at += stream->row_size) {
		memcpy(row, frame + at, stream->row_size);
		row += pixman_image_get_stride(stream->unscaled);
	}
	return fit_show(job, stream->unscaled, ORIENTATION_UPRIGHT);
}

static int draw(struct stream *stream, const void *frame)
{
	struct job *job = stream->job;
	const struct canvas *canvas = &job->canvas;

	if (stream->width != canvas->width || stream->height != canvas->height)
		return draw_scaled(stream, frame);
	return cli_check(job->cli, panel35_draw(job->cli->panel, canvas->x, canvas->y,
						canvas->width, canvas->height,
						stream->format->panel, frame, 0, job->draw_flags));
}

static int show(struct stream *stream, const void *frame)
{
	int status = draw(stream, frame);

	if (status == EXIT_OK)
		pace_show(&stream->pace);
	return status;
}

static int fail_leftover(struct stream *stream, size_t bytes)
{
	pace_finish(&stream->pace);
	return cli_fail(stream->job->cli, EXIT_FAILED,
			"%s ends %zu bytes into a %dx%d frame of %zu; check --format and --size",
			stream->input.name, bytes, stream->width, stream->height,
			stream->frame_size);
}

static int show_each_frame(struct stream *stream, void *frame, off_t frames)
{
	for (off_t i = 0; i < frames && pace_wait(&stream->pace); i++) {
		ssize_t count = input_read(&stream->input, frame, stream->frame_size);
		int status;

		if (count < 0)
			return input_fail(stream->job->cli, &stream->input);
		if ((size_t)count < stream->frame_size)
			return fail_leftover(stream, (size_t)count);
		status = show(stream, frame);
		if (status != EXIT_OK)
			return status;
	}
	return EXIT_OK;
}

static int play_file(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	off_t frames = stream->input.size / (off_t)stream->frame_size;
	off_t leftover = stream->input.size % (off_t)stream->frame_size;
	void *frame;
	int status;

	if (frames == 0 || leftover != 0)
		return fail_leftover(stream, (size_t)leftover);
	status = cli_begin(cli, frames > 1 || cli_option(cli, "hold"));
	if (status != EXIT_OK)
		return status;
	frame = malloc(stream->frame_size);
	if (!frame)
		return cli_fail_memory(cli);
	stream->pace.keeps_all = true;
	status = show_each_frame(stream, frame, frames);
	free(frame);
	return status;
}

static int show_newest_frames(struct stream *stream, struct newest *newest)
{
	struct cli *cli = stream->job->cli;
	struct newest_news news = { 0 };

	while (!news.ended) {
		const void *frame;
		int status;

		if (!pace_wait_for_input(&stream->pace, newest->wake_fd) ||
		    !pace_wait(&stream->pace))
			return EXIT_OK;
		frame = newest_take(newest, &news);
		stream->pace.dropped += news.dropped;
		if (!frame)
			continue;
		status = show(stream, frame);
		if (status != EXIT_OK)
			return status;
	}
	if (!pace_drain(&stream->pace))
		return EXIT_OK;
	if (news.error) {
		errno = news.error;
		return input_fail(cli, &stream->input);
	}
	if (news.leftover || stream->pace.shown == 0)
		return fail_leftover(stream, news.leftover);
	return EXIT_OK;
}

static int play_pipe(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	struct newest newest;
	int status;

	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = newest_start(&newest, cli, &stream->input, stream->frame_size);
	if (status == EXIT_OK)
		status = show_newest_frames(stream, &newest);
	newest_stop(&newest);
	return status;
}

int paint_raw(struct job *job)
{
	struct stream stream = { .job = job };
	int status;

	status = read_options(&stream);
	if (status != EXIT_OK)
		return status;
	status = input_open(job->cli, job->cli->arguments[0], &stream.input);
	if (status != EXIT_OK)
		return status;
	status = stream.input.size >= 0 ? play_file(&stream) : play_pipe(&stream);
	status = first_failure(status, pace_finish(&stream.pace));
	close(stream.input.fd);
	fit_unref(&stream.unscaled);
	if (status != EXIT_OK)
		return status;
	return cli_hold(job->cli);
}
