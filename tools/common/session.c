// SPDX-License-Identifier: MIT
/* A command's life: its panel handle, its messages and its signals. */
#include "common/session.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>
#include <sys/signalfd.h>
#include <time.h>
#include <unistd.h>

#include "util/text.h"

void cli_say(const struct cli *cli, const char *format, ...)
{
	char message[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);
	fprintf(stderr, "%s: %s\n", cli->tool->name, message);
}

static int exit_status(int error)
{
	if (error == -EINVAL || error == -EPERM)
		return EXIT_USAGE;
	return error == -ETIMEDOUT ? EXIT_TIMEOUT : EXIT_FAILED;
}

/* The library's advice names no flag, as it does not know the program. These are ours. */
static const struct advice {
	const char *library, *tool;
} advices[] = {
	{ .library = "use force", .tool = "use --force" },
	{ .library = "try the simulator", .tool = "try the simulator with --sim MODEL" },
	{ .library = "keep this program running", .tool = "add --hold" },
};

static const struct advice *advice_at(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(advices); i++)
		if (strncmp(text, advices[i].library, strlen(advices[i].library)) == 0)
			return &advices[i];
	return NULL;
}

void cli_say_library(const struct cli *cli, const char *prefix, const char *message)
{
	char reworded[2048] = "";

	while (*message) {
		const struct advice *advice = advice_at(message);

		if (advice && strncmp(message, advice->tool, strlen(advice->tool)) != 0) {
			word_append(reworded, sizeof(reworded), "%s", advice->tool);
			message += strlen(advice->library);
		} else {
			word_append(reworded, sizeof(reworded), "%c", *message);
			message++;
		}
	}
	cli_say(cli, "%s%s", prefix, reworded);
}

int cli_check(const struct cli *cli, int result)
{
	if (result >= 0)
		return EXIT_OK;
	cli_say_library(cli, "", panel35_last_error(cli->panel));
	return exit_status(result);
}

int cli_check_touch(const struct cli *cli, const struct panel35_touch *touch, int result)
{
	if (result >= 0)
		return EXIT_OK;
	cli_say_library(cli, "", panel35_touch_last_error(touch));
	return exit_status(result);
}

int cli_load_text(struct cli *cli, const char *path, bool ends_at_nul, char **text)
{
	char error[TEXT_ERROR_SIZE];
	int result = text_load(path, ends_at_nul, text, error);

	if (result < 0)
		return cli_fail(cli, exit_status(result), "%s", error);
	return EXIT_OK;
}

static void print_log(void *data, enum panel35_log_level level, const char *message)
{
	cli_say_library(data, level == PANEL35_LOG_WARNING ? "warning: " : "", message);
}

int cli_open_other(const struct cli *cli, struct panel35 *panel)
{
	const char *model = cli_option(cli, "sim"), *file = cli_option(cli, "config");

	return model ? panel35_open_sim(panel, model, file) : panel35_open(panel, file);
}

int cli_open(struct cli *cli)
{
	const char *trace = cli_option(cli, "trace");
	int status = cli_check(cli, cli_open_other(cli, cli->panel));

	if (status != EXIT_OK || !trace)
		return status;
	cli->trace_fd = open(trace, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOCTTY, 0666);
	if (cli->trace_fd < 0)
		return cli_fail(cli, EXIT_FAILED,
				"cannot write %s: %m; choose a folder that you can write to",
				trace);
	return cli_check(cli, panel35_trace(cli->panel, cli->trace_fd));
}

/* SIGPIPE is among them: a closed output must not end the process with the rails up. */
static sigset_t held_signals(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		struct sigaction now;

		/* Under nohup, a hang-up stays ignored. */
		if (signals[i] != SIGHUP || sigaction(SIGHUP, NULL, &now) < 0 ||
		    now.sa_handler != SIG_IGN)
			sigaddset(&set, signals[i]);
	}
	return set;
}

int cli_begin(struct cli *cli, bool stays)
{
	sigset_t held = held_signals();

	if (!stays)
		panel35_set_transient(cli->panel);
	cli->signal_fd = signalfd(cli->signal_fd, &held, SFD_CLOEXEC | SFD_NONBLOCK);
	if (cli->signal_fd < 0 || sigprocmask(SIG_BLOCK, &held, NULL) < 0)
		return cli_fail(cli, EXIT_FAILED, "cannot hold signals back: %m");
	return EXIT_OK;
}

int cli_connect(struct cli *cli)
{
	return cli_open(cli) ?: cli_begin(cli, cli_option(cli, "hold"));
}

double cli_now(void)
{
	struct timespec now = { 0 };

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

enum cli_event cli_wait(struct cli *cli, int fd, double seconds)
{
	struct pollfd fds[] = { { .fd = cli->signal_fd, .events = POLLIN },
				{ .fd = fd, .events = POLLIN } };
	double wait = MAX(seconds, 0);
	struct timespec limit = { .tv_sec = (time_t)wait };
	struct signalfd_siginfo info;

	limit.tv_nsec = (long)((wait - (double)limit.tv_sec) * 1e9);
	while (ppoll(fds, ARRAY_SIZE(fds), seconds == CLI_FOREVER ? NULL : &limit, NULL) < 0)
		if (errno != EINTR)
			return CLI_SIGNALLED;
	if (fds[0].revents && read(cli->signal_fd, &info, sizeof(info)) == sizeof(info)) {
		cli->signal = (int)info.ssi_signo;
		return CLI_SIGNALLED;
	}
	return fds[1].revents ? CLI_READY : CLI_TIMED_OUT;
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

	cli->panel = panel35_new();
	if (!cli->panel)
		return cli_fail_memory(cli);
	panel35_set_log_handler(
		cli->panel, cli_option(cli, "verbose") ? PANEL35_LOG_DEBUG : PANEL35_LOG_WARNING,
		print_log, cli);
	status = cli->command->run(cli);
	panel35_free(cli->panel);
	cli->panel = NULL;
	if (cli->trace_fd >= 0)
		close(cli->trace_fd);
	if (cli->signal_fd >= 0)
		close(cli->signal_fd);
	sigprocmask(SIG_UNBLOCK, &held, NULL);
	return status;
}
