// SPDX-License-Identifier: MIT
/* `fbpush image`: one picture, shown once all of it is decoded, or a stream of them. */
#include <limits.h>

#include "fbpush/image/format.h"

/* How long a pipe may take to end after its first picture, for that to count as a still. */
#define STILL_SECONDS 0.25

struct viewer {
	struct job *job;
	struct input input;
	struct splitter splitter;
	struct decoding decoding;
	struct frame frame;
	char frame_name[PATH_MAX]; /* for messages */
};

/* How reading ended, once it has. */
static int check_end(struct viewer *viewer)
{
	const struct splitter *splitter = &viewer->splitter;
	struct cli *cli = viewer->job->cli;

	if (splitter->source.error)
		return source_fail(&splitter->source, cli);
	if (splitter->out_of_memory)
		return cli_fail_memory(cli);
	if (splitter->picture.too_long)
		return decode_fail_too_long(&viewer->decoding);
	if (splitter->lost)
		return cli_fail(cli, EXIT_FAILED,
				"%s has no JPEG or PNG for over 16 MiB; check what writes it",
				viewer->input.name);
	return viewer->decoding.any_broken ? EXIT_FAILED : EXIT_OK;
}

static int show_still(struct viewer *viewer)
{
	int status;

	status = check_end(viewer);
	if (status != EXIT_OK)
		return status;
	status = reducer_draw(&viewer->decoding.reducer);
	if (status != EXIT_OK)
		return status;
	viewer->job->draw_flags &= ~(unsigned int)PANEL35_DEFER;
	return job_finish(viewer->job);
}

/* Shows the first picture, which is decoded by now. */
static int begin_stream(struct viewer *viewer)
{
	struct decoding *decoding = &viewer->decoding;
	int status;

	string_append(viewer->frame_name, sizeof(viewer->frame_name), "a frame of %s",
		      viewer->input.name);
	decoding->name = viewer->frame_name;
	decoding->in_stream = true;
	status = cli_begin(decoding->cli, true);
	if (status != EXIT_OK || decoding->is_broken || !pace_wait(&decoding->pace))
		return status;
	return decode_show_frame(decoding);
}

static int end_stream(struct viewer *viewer, int status)
{
	struct cli *cli = viewer->job->cli;

	status = first_failure(status, pace_finish(&viewer->decoding.pace));
	if (status != EXIT_OK || cli->signal)
		return status;
	status = check_end(viewer);
	if (status != EXIT_OK)
		return status;
	return cli_hold(cli);
}

/* A broken frame leaves the picture as it is, and the stream goes on. */
static int show_frame(void *data, const struct frame *frame)
{
	struct viewer *viewer = data;
	struct decoding *decoding = &viewer->decoding;
	int status = format_decode_frame(decoding, frame);

	if (decoding->is_broken)
		return EXIT_OK;
	if (status != EXIT_OK)
		return status;
	return decode_show_frame(decoding);
}

static int play_file(struct viewer *viewer)
{
	struct pace *pace = &viewer->decoding.pace;
	int status;

	if (!splitter_next(&viewer->splitter, &viewer->frame))
		return show_still(viewer);
	pace->keeps_all = true;
	status = begin_stream(viewer);
	while (status == EXIT_OK && pace_wait(pace)) {
		status = show_frame(viewer, &viewer->frame);
		if (status == EXIT_OK && !splitter_next(&viewer->splitter, &viewer->frame))
			break;
	}
	return end_stream(viewer, status);
}

/* A last frame that may be cut short is put aside, so that it cannot displace a whole one. */
static bool read_frame(void *data, struct frame *frame)
{
	struct viewer *viewer = data;
	struct splitter *splitter = &viewer->splitter;
	const struct picture *picture = &splitter->picture;

	if (!splitter_next(splitter, frame))
		return false;
	if ((picture->has_trailer && picture->piece_left == 0) || !splitter->source.ended)
		return true;
	frame_swap(frame, &viewer->frame);
	return false;
}

static int play_newest(struct viewer *viewer, struct newest *newest)
{
	struct pace *pace = &viewer->decoding.pace;
	int status;

	if (newest_ends_empty(newest, viewer->job->cli, STILL_SECONDS) && viewer->frame.size == 0)
		return show_still(viewer);
	status = begin_stream(viewer);
	if (status == EXIT_OK)
		status = newest_play(newest, pace, show_frame);
	if (status == EXIT_OK && pace_may_go_on(pace) && viewer->frame.size > 0 && pace_wait(pace))
		status = show_frame(viewer, &viewer->frame);
	return end_stream(viewer, status);
}

static int play_pipe(struct viewer *viewer)
{
	struct newest newest;
	int status;

	status = newest_start(&newest, viewer->job->cli, read_frame, viewer);
	if (status == EXIT_OK)
		status = play_newest(viewer, &newest);
	newest_stop(&newest);
	return status;
}

static void start_reading(struct viewer *viewer)
{
	viewer->splitter = (struct splitter){ .source.input = &viewer->input };
	splitter_start(&viewer->splitter);
}

/* Only a stream may be longer than one picture may. That is found out before anything is decoded.
 */
static int check_long_file(struct viewer *viewer)
{
	if (viewer->splitter.picture.kind == PICTURE_OTHER) {
		if (!format_is_decoded(&viewer->splitter.source))
			return EXIT_OK;
		return decode_fail_too_long(&viewer->decoding);
	}
	if (!splitter_next(&viewer->splitter, &viewer->frame))
		return decode_fail_too_long(&viewer->decoding);
	if (lseek(viewer->input.fd, -viewer->input.size, SEEK_END) < 0)
		return input_fail(viewer->job->cli, &viewer->input);
	start_reading(viewer);
	return EXIT_OK;
}

static int view(struct viewer *viewer)
{
	struct decoding *decoding = &viewer->decoding;
	int status;

	start_reading(viewer);
	if (viewer->input.size > IMAGE_BYTES_MAX && check_long_file(viewer) != EXIT_OK)
		return EXIT_FAILED;
	status = format_decode_first(decoding, &viewer->splitter);
	if (viewer->splitter.picture.kind == PICTURE_OTHER)
		return status != EXIT_OK || decoding->played ? status : show_still(viewer);
	if (status != EXIT_OK && !decoding->is_broken)
		return status;
	return viewer->input.size >= 0 ? play_file(viewer) : play_pipe(viewer);
}

static int open_and_view(struct viewer *viewer)
{
	struct job *job = viewer->job;
	int status;

	status = fit_read_smooth(job);
	if (status != EXIT_OK)
		return status;
	status = pace_start(&viewer->decoding.pace, job, 0);
	if (status != EXIT_OK)
		return status;
	status = input_open(job->cli, job->cli->arguments[0], &viewer->input);
	if (status != EXIT_OK)
		return status;
	viewer->decoding.name = viewer->input.name;
	status = view(viewer);
	close(viewer->input.fd);
	return status;
}

int paint_image(struct job *job)
{
	struct viewer *viewer = calloc(1, sizeof(*viewer));
	int status;

	if (!viewer)
		return cli_fail_memory(job->cli);
	viewer->job = job;
	viewer->decoding = (struct decoding){ .cli = job->cli, .reducer.job = job };
	status = open_and_view(viewer);
	reducer_free(&viewer->decoding.reducer);
	free(viewer->frame.bytes);
	free(viewer);
	return status;
}
