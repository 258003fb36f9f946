/* SPDX-License-Identifier: MIT */
#include "fbpush/term/child.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <termios.h>

/* Exit statuses, as shells have them. */
#define CANNOT_RUN 126
#define NOT_FOUND 127
#define SIGNALLED 128
#define HANG_UP_SECONDS 2.0

static int open_terminal(struct child *child, struct cli *cli, struct winsize size)
{
	struct termios modes;

	child->master = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
	if (child->master >= 0 && grantpt(child->master) == 0 && unlockpt(child->master) == 0)
		child->slave = open(ptsname(child->master), O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (child->slave < 0 || tcgetattr(child->slave, &modes) < 0)
		return cli_fail(cli, EXIT_FAILED,
				"cannot make a terminal: %m; check that /dev/pts is mounted");
	modes.c_iflag |= IUTF8;
	if (tcsetattr(child->slave, TCSANOW, &modes) < 0 ||
	    ioctl(child->slave, TIOCSWINSZ, &size) < 0)
		return cli_fail(cli, EXIT_FAILED, "cannot set the terminal up: %m");
	return EXIT_OK;
}

static int watch_for_end(struct child *child, struct cli *cli)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGCHLD);
	/* If it were ignored, as our parent may have left it, there would be no status to get. */
	signal(SIGCHLD, SIG_DFL);
	child->ended_fd = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);
	if (child->ended_fd < 0 || sigprocmask(SIG_BLOCK, &set, NULL) < 0)
		return cli_fail(cli, EXIT_FAILED, "cannot watch a command: %m");
	return EXIT_OK;
}

static void describe_terminal(void)
{
	setenv("TERM", "xterm-256color", 1);
	setenv("COLORTERM", "truecolor", 1);
	unsetenv("COLUMNS");
	unsetenv("LINES");
}

/* The leader of a new session takes the first terminal that it opens as its own. Gives an errno. */
static int spawn(struct child *child, char **words)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none, all;
	int error;

	sigemptyset(&none);
	sigfillset(&all);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK |
						      POSIX_SPAWN_SETSIGDEF);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &all);
	posix_spawn_file_actions_init(&files);
	error = posix_spawn_file_actions_addopen(&files, STDIN_FILENO, ptsname(child->master),
						 O_RDWR, 0);
	for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO && !error; fd++)
		error = posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, fd);
	if (!error)
		error = posix_spawnp(&child->pid, words[0], &files, &attributes, words, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return error;
}

static int run_arguments(struct child *child, struct cli *cli)
{
	const size_t count = (size_t)cli->argument_count;
	char **words = calloc(count + 1, sizeof(*words));
	int error;

	if (!words)
		return cli_fail_memory(cli);
	memcpy(words, cli->arguments, count * sizeof(*words));
	describe_terminal();
	error = spawn(child, words);
	free(words);
	if (!error)
		return EXIT_OK;
	child->pid = 0;
	return cli_fail(cli, error == ENOENT ? NOT_FOUND : CANNOT_RUN,
			"cannot run %s: %s; name a program, or for a line of shell use sh -c",
			cli->arguments[0], strerror(error));
}

int child_start(struct child *child, struct cli *cli, struct winsize size)
{
	int status = open_terminal(child, cli, size);

	if (status != EXIT_OK)
		return status;
	status = watch_for_end(child, cli);
	if (status != EXIT_OK)
		return status;
	return run_arguments(child, cli);
}

static void take_status(struct child *child, int flags)
{
	int status;

	if (waitpid(child->pid, &status, flags) != child->pid)
		return;
	child->pid = 0;
	child->status = WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

void child_reap(struct child *child)
{
	struct signalfd_siginfo info;

	if (read(child->ended_fd, &info, sizeof(info)) > 0)
		take_status(child, WNOHANG);
}

void child_stop(struct child *child)
{
	const double until = cli_now() + HANG_UP_SECONDS;
	struct pollfd ended = { .fd = child->ended_fd, .events = POLLIN };

	close_fd(&child->slave);
	close_fd(&child->master);
	while (child->pid && poll(&ended, 1, (int)(MAX(until - cli_now(), 0) * 1000)) > 0)
		child_reap(child);
	if (child->pid && kill(-child->pid, SIGKILL) == 0)
		take_status(child, 0);
	close_fd(&child->ended_fd);
}

void child_type(struct child *child, const char *bytes, size_t size)
{
	if (size > sizeof(child->input) - child->input_size)
		return;
	memcpy(child->input + child->input_size, bytes, size);
	child->input_size += size;
}

/* Within a line, the first only hands that line over. */
void child_type_end(struct child *child, bool is_within_line)
{
	struct termios modes;
	char end;

	if (tcgetattr(child->master, &modes) < 0)
		return;
	end = (char)modes.c_cc[VEOF];
	child_type(child, &end, 1);
	if (is_within_line)
		child_type(child, &end, 1);
}

void child_flush(struct child *child)
{
	const ssize_t count = write(child->master, child->input, child->input_size);

	if (count < 0 && errno != EAGAIN)
		child->input_size = 0;
	if (count <= 0)
		return;
	child->input_size -= (size_t)count;
	memmove(child->input, child->input + count, child->input_size);
}
