// SPDX-License-Identifier: MIT
/* A command's life: its panel handle and its signals. */
#include "common/session.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

static void print_log(void *data, enum panel35_log_level level, const char *message)
{
	cli_say_library(data, level == PANEL35_LOG_WARNING ? "warning: " : "", message);
}

/* NULL if memory ran out. */
static struct panel35 *new_handle(struct cli *cli)
{
	enum panel35_log_level level =
		cli_option(cli, "verbose") ? PANEL35_LOG_DEBUG : PANEL35_LOG_WARNING;
	struct panel35 *panel = panel35_new();

	panel35_set_log_handler(panel, level, print_log, cli);
	return panel;
}

int cli_open_other(const struct cli *cli, struct panel35 *panel)
{
	const char *model = cli_option(cli, "sim");
	const char *file = cli_option(cli, "config");

	if (model)
		return panel35_open_sim(panel, model, file);
	return panel35_open(panel, file);
}

static int begin_trace(struct cli *cli)
{
	const char *trace = cli_option(cli, "trace");

	if (!trace)
		return EXIT_OK;
	cli->trace_fd = open(trace, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);
	if (cli->trace_fd < 0)
		return cli_fail(cli, EXIT_FAILED,
				"cannot write %s: %m; choose a folder that you can write to",
				trace);
	return cli_check(cli, panel35_trace(cli->panel, cli->trace_fd));
}

int cli_open(struct cli *cli)
{
	int status = cli_check(cli, cli_open_other(cli, cli->panel));

	if (status != EXIT_OK)
		return status;
	return begin_trace(cli);
}

int cli_reopen(struct cli *cli)
{
	struct panel35 *fresh = new_handle(cli);

	if (cli_open_other(cli, fresh) < 0) {
		cli_say_library(cli,
				"warning: keeping the old board file: ", panel35_last_error(fresh));
		panel35_free(fresh);
		return EXIT_OK;
	}
	panel35_free(cli->panel);
	cli->panel = fresh;
	panel35_set_interrupt_fd(cli->panel, cli->signal_fd);
	close_fd(&cli->trace_fd);
	return begin_trace(cli);
}

static bool is_ignored(int signal)
{
	struct sigaction action;

	return sigaction(signal, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static sigset_t held_signals(void)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGINT);
	sigaddset(&set, SIGTERM);
	sigaddset(&set, SIGQUIT);
	/* A closed output must not end the process with the rails up. */
	sigaddset(&set, SIGPIPE);
	/* Under nohup, a hang-up stays ignored. */
	if (!is_ignored(SIGHUP))
		sigaddset(&set, SIGHUP);
	return set;
}

int cli_begin(struct cli *cli, bool stays)
{
	sigset_t held = held_signals();

	if (!stays) {
		int result = panel35_set_transient(cli->panel);

		if (result < 0)
			return cli_check(cli, result);
	}
	cli->signal_fd = signalfd(cli->signal_fd, &held, SFD_CLOEXEC | SFD_NONBLOCK);
	if (cli->signal_fd < 0 || sigprocmask(SIG_BLOCK, &held, NULL) < 0)
		return cli_fail(cli, EXIT_FAILED, "cannot hold signals back: %m");
	return cli_check(cli, panel35_set_interrupt_fd(cli->panel, cli->signal_fd));
}

int cli_connect(struct cli *cli)
{
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	return cli_begin(cli, cli_option(cli, "hold") != NULL);
}

double cli_now(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static struct timespec to_timespec(double seconds)
{
	struct timespec time = { .tv_sec = (time_t)seconds };

	time.tv_nsec = (long)((seconds - (double)time.tv_sec) * 1e9);
	return time;
}

enum cli_event cli_wait_either(struct cli *cli, int fd, int other_fd, double seconds)
{
	enum { SIGNALS, CALLERS, OTHER };
	struct pollfd fds[] = {
		[SIGNALS] = { .fd = cli->signal_fd, .events = POLLIN },
		[CALLERS] = { .fd = fd, .events = POLLIN },
		[OTHER] = { .fd = other_fd, .events = POLLIN },
	};
	struct timespec limit = to_timespec(MAX(seconds, 0));
	struct signalfd_siginfo info;

	while (ppoll(fds, ARRAY_SIZE(fds), seconds == CLI_FOREVER ? NULL : &limit, NULL) < 0) {
		/* A command that cannot wait must end, as it does on a signal. */
		if (errno != EINTR)
			return CLI_SIGNALLED;
	}
	if (fds[SIGNALS].revents && read(cli->signal_fd, &info, sizeof(info)) == sizeof(info)) {
		cli->signal = (int)info.ssi_signo;
		return CLI_SIGNALLED;
	}
	if (fds[OTHER].revents)
		return CLI_OTHER_READY;
	return fds[CALLERS].revents ? CLI_READY : CLI_TIMED_OUT;
}

enum cli_event cli_wait(struct cli *cli, int fd, double seconds)
{
	return cli_wait_either(cli, fd, -1, seconds);
}

int cli_hold(struct cli *cli)
{
	if (cli_option(cli, "hold") && !cli->signal)
		cli_wait(cli, -1, CLI_FOREVER);
	return EXIT_OK;
}

int session_run(struct cli *cli)
{
	sigset_t held = held_signals();
	int status;

	cli->panel = new_handle(cli);
	if (!cli->panel)
		return cli_fail_memory(cli);
	status = cli->command->run(cli);
	panel35_free(cli->panel);
	cli->panel = NULL;
	close_fd(&cli->trace_fd);
	close_fd(&cli->signal_fd);
	sigprocmask(SIG_UNBLOCK, &held, NULL);
	return status;
}
