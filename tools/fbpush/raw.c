// SPDX-License-Identifier: MIT
/* `fbpush raw`: frames with no header, from a file or a pipe. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fbpush/image/layout.h"
#include "fbpush/image/reducer.h"
#include "fbpush/input.h"
#include "fbpush/newest.h"

struct stream {
	struct job *job;
	struct input input;
	struct pace pace;
	struct raw_frame frame;
	size_t frame_size;
	pixman_image_t *unscaled; /* for frames that pixman can read */
	struct reducer reducer; /* for the others */

	/* How the input ended. */
	int error;
	size_t leftover;
};

static int read_format(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	const char *text = cli_option(cli, "format");
	char names[512] = "";

	if (!text)
		return cli_fail(
			cli, EXIT_USAGE,
			"raw frames do not say what they are; add --format with ffmpeg's name, such as rgb24");
	for (const struct layout *layout = layouts; layout->name; layout++) {
		if (word_equal(text, layout->name)) {
			stream->frame.layout = layout;
			return EXIT_OK;
		}
		string_append(names, sizeof(names), "%s%s", names[0] ? ", " : "", layout->name);
	}
	return cli_fail(cli, EXIT_USAGE, "--format cannot be \"%s\"; use one of: %s", text, names);
}

static int read_size(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	const char *text = cli_option(cli, "size");
	int sides[2];

	if (!text) {
		stream->frame.width = stream->job->canvas.width;
		stream->frame.height = stream->job->canvas.height;
		return EXIT_OK;
	}
	if (!parse_numbers(text, "xX", sides, ARRAY_SIZE(sides)) || !is_typed_side(sides[0]) ||
	    !is_typed_side(sides[1]))
		return cli_fail(cli, EXIT_USAGE,
				"--size cannot be \"%s\"; write WxH with sides from 1 to %d", text,
				TYPED_SIDE_MAX);
	stream->frame.width = sides[0];
	stream->frame.height = sides[1];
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
	status = fit_read_smooth(stream->job);
	if (status != EXIT_OK)
		return status;
	stream->frame_size = layout_frame_size(&stream->frame);
	return pace_start(&stream->pace, stream->job, 0);
}

/* The frame is copied, as pixman wants rows that begin at multiples of 4 bytes. */
static int draw_scaled(struct stream *stream)
{
	const struct raw_frame *frame = &stream->frame;
	const size_t row_size = stream->frame_size / (size_t)frame->height;
	struct job *job = stream->job;
	uint8_t *row;

	if (!stream->unscaled)
		stream->unscaled = pixman_image_create_bits(frame->layout->pixman, frame->width,
							    frame->height, NULL, 0);
	if (!stream->unscaled)
		return cli_fail_memory(job->cli);
	row = (uint8_t *)pixman_image_get_data(stream->unscaled);
	for (size_t at = 0; at < stream->frame_size; at += row_size) {
		memcpy(row, frame->bytes + at, row_size);
		row += pixman_image_get_stride(stream->unscaled);
	}
	return fit_show(job, stream->unscaled, ORIENTATION_UPRIGHT);
}

static int draw_converted(struct stream *stream)
{
	const struct raw_frame *frame = &stream->frame;
	struct reducer *reducer = &stream->reducer;
	uint8_t rgba[4 * TYPED_SIDE_MAX];
	int status;

	reducer_place(reducer, frame->width, frame->height, ORIENTATION_UPRIGHT);
	status = reducer_start(reducer, frame->width, frame->height, 1);
	if (status != EXIT_OK)
		return status;
	for (int y = reducer->y.first; y < reducer->y.end; y++) {
		layout_read_row(frame, y, rgba);
		reducer_add(reducer, y, 0, 1, rgba, frame->width);
	}
	return reducer_show(reducer);
}

static int draw(struct stream *stream)
{
	const struct raw_frame *frame = &stream->frame;
	struct job *job = stream->job;
	const struct canvas *canvas = &job->canvas;

	if (frame->layout->panel && frame->width == canvas->width &&
	    frame->height == canvas->height)
		return cli_check(job->cli,
				 panel35_draw(job->cli->panel, canvas->x, canvas->y, canvas->width,
					      canvas->height, frame->layout->panel, frame->bytes, 0,
					      job->draw_flags));
	if (frame->layout->pixman && !job->whole_pixels)
		return draw_scaled(stream);
	return draw_converted(stream);
}

static int show(void *data, const struct frame *frame)
{
	struct stream *stream = data;
	int status;

	stream->frame.bytes = frame->bytes;
	status = draw(stream);
	if (status == EXIT_OK)
		pace_show(&stream->pace);
	return status;
}

static bool read_frame(void *data, struct frame *frame)
{
	struct stream *stream = data;
	ssize_t count = -1;

	if (frame_reserve(frame, stream->frame_size))
		count = input_read(&stream->input, frame->bytes, stream->frame_size);
	if (count == (ssize_t)stream->frame_size)
		return true;
	if (count < 0)
		stream->error = errno;
	else
		stream->leftover = (size_t)count;
	return false;
}

static int fail_leftover(struct stream *stream, size_t bytes)
{
	pace_finish(&stream->pace);
	return cli_fail(stream->job->cli, EXIT_FAILED,
			"%s ends %zu bytes into a %dx%d frame of %zu; check --format and --size",
			stream->input.name, bytes, stream->frame.width, stream->frame.height,
			stream->frame_size);
}

/* For when read_frame() has found no frame. */
static int fail_end(struct stream *stream)
{
	if (stream->error == ENOMEM)
		return cli_fail_memory(stream->job->cli);
	errno = stream->error;
	if (stream->error)
		return input_fail(stream->job->cli, &stream->input);
	return fail_leftover(stream, stream->leftover);
}

static int play_file(struct stream *stream)
{
	struct cli *cli = stream->job->cli;
	off_t frames = stream->input.size / (off_t)stream->frame_size;
	off_t leftover = stream->input.size % (off_t)stream->frame_size;
	struct frame frame = { 0 };
	int status;

	if (frames == 0 || leftover != 0)
		return fail_leftover(stream, (size_t)leftover);
	status = cli_begin(cli, frames > 1 || cli_option(cli, "hold"));
	if (status != EXIT_OK)
		return status;
	stream->pace.keeps_all = true;
	for (off_t i = 0; status == EXIT_OK && i < frames && pace_wait(&stream->pace); i++)
		status = read_frame(stream, &frame) ? show(stream, &frame) : fail_end(stream);
	free(frame.bytes);
	return status;
}

static int show_newest_frames(struct stream *stream, struct newest *newest)
{
	int status = newest_play(newest, &stream->pace, show);

	if (status != EXIT_OK || !pace_drain(&stream->pace))
		return status;
	if (stream->error || stream->leftover || stream->pace.shown == 0)
		return fail_end(stream);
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
	status = newest_start(&newest, cli, read_frame, stream);
	if (status == EXIT_OK)
		status = show_newest_frames(stream, &newest);
	newest_stop(&newest);
	return status;
}

int paint_raw(struct job *job)
{
	struct stream stream = { .job = job, .reducer.job = job };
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
	reducer_free(&stream.reducer);
	if (status != EXIT_OK)
		return status;
	return cli_hold(job->cli);
}
