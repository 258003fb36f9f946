// SPDX-License-Identifier: MIT
#include "fbpush/feed.h"

#include "fbpush/input.h"
#include "fbpush/pace.h"
#include "util/text.h"

#define READ_SIZE 16384
/* In seconds from the first byte. Most commands end within the first, and are drawn only once. */
#define FIRST_WAIT 0.3
#define LATER_WAIT 0.05

struct feed {
	struct job *job;
	struct input input;
	const struct feed_ops *ops;
	void *data;
	size_t size; /* of all that was read */
	bool has_ended;
};

static int read_some(struct feed *feed)
{
	char bytes[READ_SIZE];
	const ssize_t count = read(feed->input.fd, bytes, sizeof(bytes));

	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return EXIT_OK;
	if (count < 0)
		return input_fail(feed->job->cli, &feed->input);
	feed->size += (size_t)count;
	feed->has_ended = count == 0;
	return feed->ops->take(feed->data, bytes, (size_t)count);
}

/* Once @until has passed, this still finds what is already waiting. */
static bool has_more(struct feed *feed, double until)
{
	const double seconds = MAX(until - cli_now(), 0);

	return !feed->has_ended && cli_wait(feed->job->cli, feed->input.fd, seconds) == CLI_READY;
}

/* It takes all that is waiting, so that a slow board refuses the same flood as a fast one. */
static int read_first(struct feed *feed)
{
	struct cli *cli = feed->job->cli;
	const bool is_file = feed->input.size >= 0;
	double until;
	int status = EXIT_OK;

	cli_wait(cli, feed->input.fd, CLI_FOREVER);
	until = cli_now() + FIRST_WAIT;
	while (status == EXIT_OK && (is_file ? !feed->has_ended : has_more(feed, until))) {
		if (feed->input.size > (off_t)TEXT_SIZE_MAX || feed->size > TEXT_SIZE_MAX)
			return cli_fail(cli, EXIT_FAILED,
					"%s is over the limit of 1 MiB; send less, as with `tail`",
					feed->input.name);
		status = read_some(feed);
	}
	return status;
}

static int read_later(struct feed *feed)
{
	const double until = cli_now() + LATER_WAIT;
	int status;

	do
		status = read_some(feed);
	while (status == EXIT_OK && cli_now() < until && has_more(feed, until));
	return status;
}

static int paint(struct feed *feed)
{
	canvas_clear(&feed->job->canvas, feed->job->background);
	return feed->ops->paint(feed->data, feed->has_ended);
}

/* The canvas has the first picture already. */
static int follow(struct feed *feed, struct pace *pace)
{
	for (;;) {
		int status = job_show(feed->job);

		if (status != EXIT_OK)
			return status;
		pace_show(pace);
		if (feed->has_ended || !pace_wait_for_input(pace, feed->input.fd))
			return EXIT_OK;
		status = read_later(feed);
		if (status != EXIT_OK || !pace_may_go_on(pace))
			return status;
		status = paint(feed);
		if (status != EXIT_OK)
			return status;
	}
}

static int show(struct feed *feed)
{
	struct job *job = feed->job;
	struct pace pace;
	int status = read_first(feed);

	if (status != EXIT_OK)
		return status;
	status = paint(feed);
	if (status != EXIT_OK)
		return status;
	if (feed->has_ended)
		return job_finish(job);
	status = pace_start(&pace, job, 0);
	if (status != EXIT_OK)
		return status;
	status = cli_begin(job->cli, true);
	if (status != EXIT_OK)
		return status;
	status = follow(feed, &pace);
	status = first_failure(status, pace_finish(&pace));
	return status == EXIT_OK ? cli_hold(job->cli) : status;
}

int feed_run(struct job *job, const char *path, const struct feed_ops *ops, void *data)
{
	struct feed feed = { .job = job, .ops = ops, .data = data };
	int status = input_open(job->cli, path, &feed.input);

	if (status != EXIT_OK)
		return status;
	status = show(&feed);
	close(feed.input.fd);
	return status;
}
