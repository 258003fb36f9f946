/* SPDX-License-Identifier: MIT */
#include "fbpush/pace.h"

#include <signal.h>
#include <unistd.h>

/* Frames that a slow panel will never show may take one part in this many of a core. */
#define WASTE_ONE_IN 5

int pace_start(struct pace *pace, struct job *job, double default_rate)
{
	double rate = default_rate;
	int status = cli_option_real(job->cli, "fps", 0.001, 1000, &rate);

	*pace = (struct pace){
		.cli = job->cli,
		.interval = rate > 0 ? 1 / rate : 0,
		.on_terminal = isatty(STDERR_FILENO),
		.counted_since = cli_now(),
	};
	job->draw_flags |= PANEL35_DEFER;
	return status;
}

static void show_progress(struct pace *pace, double now)
{
	if (!pace->on_terminal || now - pace->counted_since < 1)
		return;
	fprintf(stderr, "\r%5.1f frames a second, %lu shown, %lu dropped\033[K",
		(double)pace->counted / (now - pace->counted_since), pace->shown, pace->dropped);
	pace->printed = true;
	pace->counted = 0;
	pace->counted_since = now;
}

static void end_progress(struct pace *pace)
{
	if (pace->printed)
		fputc('\n', stderr);
	pace->printed = false;
}

static bool check(struct pace *pace, int result)
{
	if (result >= 0)
		return true;
	end_progress(pace);
	pace->status = cli_check(pace->cli, result);
	pace->has_next = false;
	return false;
}

/* The first frame brings the panel up. It is waited for, so that its messages come as they do. */
static void send_next(struct pace *pace)
{
	const unsigned int flags = pace->shown > 0 ? PANEL35_NOWAIT : 0;

	pace->has_next = false;
	if (!check(pace, panel35_present(pace->cli->panel, flags)))
		return;
	pace->is_sending = flags != 0;
	pace->counted++;
	pace->shown++;
}

static void end_sending(struct pace *pace)
{
	pace->is_sending = false;
	check(pace, panel35_wait(pace->cli->panel, -1));
}

bool pace_may_go_on(const struct pace *pace)
{
	return pace->status == EXIT_OK && !pace->cli->signal;
}

int pace_fd(const struct pace *pace)
{
	return pace->is_sending ? panel35_fd(pace->cli->panel) : -1;
}

void pace_frame_ended(struct pace *pace)
{
	end_sending(pace);
	if (pace->has_next)
		send_next(pace);
}

/* Like cli_wait(), but it also ends, with CLI_OTHER_READY, once it has seen to a frame's end. */
static enum cli_event wait_once(struct pace *pace, int fd, double until)
{
	const double seconds = until == CLI_FOREVER ? CLI_FOREVER : MAX(until - cli_now(), 0);
	const enum cli_event event = cli_wait_either(pace->cli, fd, pace_fd(pace), seconds);

	if (event == CLI_OTHER_READY)
		pace_frame_ended(pace);
	return event;
}

static bool wait_until(struct pace *pace, int fd, double until)
{
	while (pace_may_go_on(pace)) {
		const enum cli_event event = wait_once(pace, fd, until);

		if (event != CLI_OTHER_READY)
			return event != CLI_SIGNALLED;
	}
	return false;
}

bool pace_wait(struct pace *pace)
{
	double due;

	if (pace->has_next && pace_may_go_on(pace))
		wait_once(pace, -1, pace->keeps_all ? CLI_FOREVER : pace->replace_at);
	/* A late frame moves the schedule, so that the next ones do not come in a rush. */
	due = MAX(pace->due, cli_now());
	pace->due = due + pace->interval;
	show_progress(pace, cli_now());
	if (!wait_until(pace, -1, due))
		return false;
	pace->began = cli_now();
	return true;
}

bool pace_wait_for_input(struct pace *pace, int fd)
{
	return wait_until(pace, fd, CLI_FOREVER);
}

bool pace_drain(struct pace *pace)
{
	while (pace->is_sending && pace_may_go_on(pace)) {
		if (wait_once(pace, -1, CLI_FOREVER) == CLI_SIGNALLED)
			return false;
	}
	return pace_may_go_on(pace);
}

void pace_show(struct pace *pace)
{
	const double now = cli_now();

	if (!pace->is_sending) {
		send_next(pace);
		return;
	}
	if (pace->has_next)
		pace->dropped++;
	pace->has_next = true;
	pace->replace_at = now + (WASTE_ONE_IN - 1) * (now - pace->began);
}

/* A frame gives up on a hung server only while a signal is pending, and we have taken ours. */
static void end_sending_after_signal(struct pace *pace)
{
	kill(getpid(), pace->cli->signal);
	end_sending(pace);
	if (pace->status == EXIT_OK)
		cli_wait(pace->cli, -1, 0);
}

int pace_finish(struct pace *pace)
{
	pace_drain(pace);
	if (pace->is_sending)
		end_sending_after_signal(pace);
	end_progress(pace);
	return pace->status;
}
