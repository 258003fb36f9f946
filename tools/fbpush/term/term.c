/* SPDX-License-Identifier: MIT */
/* `fbpush term`. Output is always read at once, and the screen drawn only when the panel is free.
 */
#include <math.h>
#include <poll.h>
#include <termios.h>

#include "fbpush/pace.h"
#include "fbpush/term/child.h"
#include "fbpush/term/keyboards.h"
#include "fbpush/term/screen.h"

#define DEFAULT_RATE 30
#define READ_SIZE 16384
/* What a command has left unread at its end is less than this. More is some other process's. */
#define LAST_READS_MAX 64
#define LIGHT_EVERY 5.0 /* seconds, while keys are pressed */

struct term {
	struct job *job;
	struct screen screen;
	struct pace pace;
	struct child child;
	struct keyboards *keyboards;
	double lit_at;

	int output_fd; /* what is shown: the command's terminal, or our standard input */
	bool has_ended;
	int read_error; /* an errno */

	int typed_fd; /* what is passed on to the command, or -1 */
	bool is_within_line;
	bool is_raw; /* our own terminal, whose old modes are the next */
	struct termios modes;
};

/* Returns whether there may be more. */
static bool read_output(struct term *term)
{
	char bytes[READ_SIZE];
	const ssize_t count = read(term->output_fd, bytes, sizeof(bytes));

	if (count > 0) {
		screen_write(&term->screen, bytes, (size_t)count);
		return true;
	}
	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return false;
	term->has_ended = true;
	term->read_error = count < 0 ? errno : 0;
	return false;
}

/* Half of the room is left for the terminal's own answers. */
static void pass_typed(struct term *term)
{
	char bytes[CHILD_INPUT_MAX / 2];
	const ssize_t count = read(term->typed_fd, bytes, sizeof(bytes));

	if (count > 0) {
		child_type(&term->child, bytes, (size_t)count);
		term->is_within_line = bytes[count - 1] != '\n';
		return;
	}
	if (count < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	child_type_end(&term->child, term->is_within_line);
	term->typed_fd = -1;
}

static void see_to_child(struct term *term)
{
	child_reap(&term->child);
	if (term->child.pid)
		return;
	for (int reads = 0; reads < LAST_READS_MAX && read_output(term); reads++)
		continue;
	term->has_ended = true;
}

/* A key ends the server's idling, as a touch does. The board need have no light to set. */
static void see_to_keyboards(struct term *term)
{
	struct cli *cli = term->job->cli;

	if (!keyboards_read(term->keyboards) || cli_now() - term->lit_at < LIGHT_EVERY)
		return;
	term->lit_at = cli_now();
	panel35_set_backlight(cli->panel, PANEL35_BACKLIGHT_ON);
}

static int show_screen(struct term *term)
{
	struct job *job = term->job;
	int status;

	term->pace.due = cli_now() + term->pace.interval;
	if (!screen_draw(&term->screen))
		return EXIT_OK;
	status = job_show(job);
	if (status == EXIT_OK)
		pace_show(&term->pace);
	return status;
}

/* In milliseconds, or -1 if none is called for until something happens. */
static int time_to_frame(const struct term *term)
{
	if (!term->screen.is_stale || term->pace.is_sending)
		return -1;
	return (int)ceil(MAX(term->pace.due - cli_now(), 0) * 1000);
}

static void wait_and_see_to_all(struct term *term)
{
	enum { SIGNALS, PANEL, OUTPUT, TYPED, KEYBOARDS, CHILD };
	const bool has_input = term->child.input_size > 0;
	struct pollfd fds[] = {
		[SIGNALS] = { .fd = term->job->cli->signal_fd, .events = POLLIN },
		[PANEL] = { .fd = pace_fd(&term->pace), .events = POLLIN },
		[OUTPUT] = { .fd = term->output_fd,
			     .events = has_input ? POLLIN | POLLOUT : POLLIN },
		[TYPED] = { .fd = has_input ? -1 : term->typed_fd, .events = POLLIN },
		[KEYBOARDS] = { .fd = keyboards_fd(term->keyboards), .events = POLLIN },
		[CHILD] = { .fd = term->child.ended_fd, .events = POLLIN },
	};

	if (poll(fds, ARRAY_SIZE(fds), time_to_frame(term)) <= 0)
		return;
	if (fds[SIGNALS].revents)
		cli_wait(term->job->cli, -1, 0);
	if (fds[PANEL].revents)
		pace_frame_ended(&term->pace);
	if (fds[OUTPUT].revents & POLLOUT)
		child_flush(&term->child);
	if (fds[OUTPUT].revents & ~POLLOUT)
		read_output(term);
	if (fds[TYPED].revents)
		pass_typed(term);
	if (fds[KEYBOARDS].revents)
		see_to_keyboards(term);
	if (fds[CHILD].revents)
		see_to_child(term);
}

static int run(struct term *term)
{
	struct cli *cli = term->job->cli;

	while (!term->has_ended && pace_may_go_on(&term->pace)) {
		int status = time_to_frame(term) == 0 ? show_screen(term) : EXIT_OK;

		if (status != EXIT_OK)
			return status;
		if (pace_may_go_on(&term->pace))
			wait_and_see_to_all(term);
	}
	if (term->read_error) {
		errno = term->read_error;
		return cli_fail(cli, EXIT_FAILED, "cannot read what is to be shown: %m");
	}
	return term->pace.status == EXIT_OK ? show_screen(term) : EXIT_OK;
}

static void answer(const char *bytes, size_t size, void *data)
{
	child_type(data, bytes, size);
}

/* Every key is the command's, ^C included. A job in the background must leave its terminal be. */
static void take_standard_input(struct term *term)
{
	struct termios raw;

	if (tcgetattr(STDIN_FILENO, &term->modes) < 0) {
		term->typed_fd = STDIN_FILENO;
		return;
	}
	if (tcgetpgrp(STDIN_FILENO) != getpgrp())
		return;
	raw = term->modes;
	cfmakeraw(&raw);
	raw.c_oflag = term->modes.c_oflag;
	term->is_raw = tcsetattr(STDIN_FILENO, TCSANOW, &raw) == 0;
	term->typed_fd = STDIN_FILENO;
}

static int start_command(struct term *term)
{
	struct screen *screen = &term->screen;
	struct cli *cli = term->job->cli;
	const struct winsize size = {
		.ws_row = (unsigned short)screen->rows,
		.ws_col = (unsigned short)screen->columns,
		.ws_xpixel = (unsigned short)(screen->columns * screen->cell_width),
		.ws_ypixel = (unsigned short)(screen->rows * screen->cell_height),
	};
	int status = child_start(&term->child, cli, size);

	if (status != EXIT_OK)
		return status;
	term->output_fd = term->child.master;
	vterm_output_set_callback(screen->vterm, answer, &term->child);
	if (!term->keyboards)
		take_standard_input(term);
	return EXIT_OK;
}

static int read_options(struct term *term)
{
	struct cli *cli = term->job->cli;
	int status = pace_start(&term->pace, term->job, DEFAULT_RATE);

	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "keyboard") && cli->argument_count == 0)
		return cli_fail(cli, EXIT_USAGE,
				"--keyboard needs a command to type to; add one, as in -- bash");
	return screen_open(&term->screen, term->job);
}

/* The command runs only on a panel that has come up, and the old picture stays unless it does. */
static int start(struct term *term)
{
	struct cli *cli = term->job->cli;
	int status = read_options(term);

	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "keyboard"))
		status = keyboards_open(cli, term->screen.vterm, &term->keyboards);
	if (status != EXIT_OK)
		return status;
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = canvas_show(cli, &(struct canvas){ 0 }, 0);
	if (status != EXIT_OK)
		return status;
	term->screen.sieve.adds_returns = cli->argument_count == 0;
	return cli->argument_count > 0 ? start_command(term) : EXIT_OK;
}

int paint_term(struct job *job)
{
	struct term term = {
		.job = job,
		.child = CHILD_NONE,
		.output_fd = STDIN_FILENO,
		.typed_fd = -1,
	};
	int status = start(&term);

	if (status == EXIT_OK)
		status = run(&term);
	if (term.is_raw)
		tcsetattr(STDIN_FILENO, TCSANOW, &term.modes);
	status = first_failure(status, pace_finish(&term.pace));
	child_stop(&term.child);
	keyboards_close(term.keyboards);
	screen_close(&term.screen);
	if (status == EXIT_OK)
		status = cli_hold(job->cli);
	return first_failure(status, term.child.status);
}
