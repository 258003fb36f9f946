// SPDX-License-Identifier: MIT
/* `fbpush raw`: frames with no header, from a file or a pipe. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fbpush/fit.h"
#include "fbpush/newest.h"
#include "fbpush/pace.h"

#define SIDE_MAX 4096

static const char *const format_names[] = { "rgb565", "rgb888", "xrgb8888", "rgb565le",
					    "rgb24",  "bgr0",	NULL };
static const struct raw_format {
	enum panel35_format panel;
	pixman_format_code_t pixman;
} formats[] = {
	{ PANEL35_FORMAT_RGB565, PIXMAN_r5g6b5 },
	{ PANEL35_FORMAT_RGB888, PIXMAN_b8g8r8 },
	{ PANEL35_FORMAT_XRGB8888, PIXMAN_x8r8g8b8 },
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

static int read_options(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	const char *text = cli_option(cli, "size");
	int size[2] = { stream->job->canvas.width, stream->job->canvas.height }, format = 0;

	if (!cli_option(cli, "format"))
		return cli_fail(
			cli, EXIT_USAGE,
			"raw frames do not say what they are; add --format rgb565, rgb888 or xrgb8888");
	if (text && (!parse_numbers(text, "xX", size, 2) || MIN(size[0], size[1]) < 1 ||
		     MAX(size[0], size[1]) > SIDE_MAX))
		return cli_fail(cli, EXIT_USAGE,
				"--size cannot be \"%s\"; write WxH with sides from 1 to %d", text,
				SIDE_MAX);
	if (cli_option_choice(cli, "format", format_names, &format) != EXIT_OK)
		return EXIT_USAGE;
	stream->format = &formats[(size_t)format % ARRAY_SIZE(formats)];
	stream->width = size[0];
	stream->height = size[1];
	stream->row_size = (size_t)size[0] * PIXMAN_FORMAT_BPP(stream->format->pixman) / 8;
	stream->frame_size = stream->row_size * (size_t)size[1];
	return pace_start(&stream->pace, cli, 0);
}

static int show_scaled(struct stream *stream, const uint8_t *frame)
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
	return fit_draw(job, stream->unscaled,
			fit_place(job->fit, stream->width, stream->height, job->canvas.width, job->canvas.height),
			1) ?: canvas_show(job->cli, &job->canvas, job->draw_flags);
}

static int show(struct stream *stream, const void *frame)
{
	struct job *job = stream->job;
	const struct canvas *canvas = &job->canvas;

	pace_count(&stream->pace);
	if (stream->width != canvas->width || stream->height != canvas->height)
		return show_scaled(stream, frame);
	return cli_check(job->cli, panel35_draw(job->cli->panel, canvas->x, canvas->y,
						canvas->width, canvas->height,
						stream->format->panel, frame, 0, job->draw_flags));
}

static int fail_leftover(struct stream *stream, size_t bytes)
{
	pace_stop(&stream->pace);
	return cli_fail(stream->job->cli, EXIT_FAILED,
			"%s ends %zu bytes into a %dx%d frame of %zu; check --format and --size",
			stream->input.name, bytes, stream->width, stream->height,
			stream->frame_size);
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
	frame = malloc(stream->frame_size);
	status = frame ? cli_begin(cli, frames > 1 || cli_option(cli, "hold")) :
			 cli_fail_memory(cli);
	for (; frames > 0 && status == EXIT_OK && pace_wait(&stream->pace); frames--) {
		ssize_t count = input_read(&stream->input, frame, stream->frame_size);

		if (count < 0)
			status = input_fail(cli, &stream->input);
		else if ((size_t)count < stream->frame_size)
			status = fail_leftover(stream, (size_t)count);
		else
			status = show(stream, frame);
	}
	free(frame);
	return status;
}

static int play_pipe(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	struct newest_news news = { 0 };
	struct newest newest;
	int status = cli_begin(cli, true);

	if (status != EXIT_OK)
		return status;
	status = newest_start(&newest, cli, &stream->input, stream->frame_size);
	while (status == EXIT_OK && !news.ended &&
	       cli_wait(cli, newest.wake_fd, CLI_FOREVER) == CLI_READY &&
	       pace_wait(&stream->pace)) {
		const void *frame = newest_take(&newest, &news);

		stream->pace.dropped = news.dropped;
		status = frame ? show(stream, frame) : EXIT_OK;
	}
	newest_stop(&newest);
	errno = news.error;
	if (status == EXIT_OK && news.error)
		return input_fail(cli, &stream->input);
	if (status == EXIT_OK && news.ended && (news.leftover || stream->pace.shown == 0))
		return fail_leftover(stream, news.leftover);
	return status;
}

int paint_raw(struct job *job)
{
	struct stream stream = { .job = job };
	int status = read_options(&stream) ?:
			     input_open(job->cli, job->cli->arguments[0], &stream.input);

	if (status != EXIT_OK)
		return status;
	status = stream.input.size >= 0 ? play_file(&stream) : play_pipe(&stream);
	pace_stop(&stream.pace);
	close(stream.input.fd);
	fit_unref(&stream.unscaled);
	return status ?: cli_hold(job->cli);
}
