// SPDX-License-Identifier: MIT
#include "panelctl/server/splash.h"

#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>

#include "port/clock.h"

/* Enough for a large photograph on a slow board, and within systemd's limit for a start. */
#define SPLASH_LIMIT (45 * SECOND)
#define SPLASH_POLL (20 * MILLISECOND)

/* The one beside this program, which is of the same release. */
static int find_fbpush(struct log *log, char *path, size_t size)
{
	char self[PATH_MAX];

	if (!realpath("/proc/self/exe", self))
		return fail_system(log, "cannot find fbpush: %m; mount /proc");
	*strrchr(self, '/') = '\0';
	snprintf(path, size, "%s/fbpush", self);
	return 0;
}

static int spawn(struct log *log, const char *const *arguments, pid_t *child)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	sigset_t none;

	sigemptyset(&none);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	errno = posix_spawn(child, arguments[0], &actions, &attributes, (char *const *)arguments,
			    environ);
	if (errno != 0)
		log_error(log, "cannot run %s: %m; install it beside panelctl", arguments[0]);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);
	return log->error[0] ? -ECHILD : 0;
}

static int start_fbpush(struct log *log, const struct config *config, const char *file,
			pid_t *child)
{
	char program[PATH_MAX + 16];
	const char *arguments[10] = { program, "--config", config->board.path };
	size_t count = 3;
	int result = find_fbpush(log, program, sizeof(program));

	if (result < 0)
		return result;
	if (config->simulated) {
		arguments[count++] = "--sim";
		arguments[count++] = config->module.name;
	}
	arguments[count++] = "image";
	arguments[count++] = "--";
	arguments[count] = file;
	return spawn(log, arguments, child);
}

static int check_patience(struct log *log, const struct config *config, uint64_t waited)
{
	if (waited > SPLASH_LIMIT)
		return fail(log, -ETIMEDOUT, "it took too long; use a smaller, still picture");
	return config_check_interrupt(config, log, waited);
}

static int wait_for_fbpush(struct log *log, const struct config *config, pid_t child)
{
	uint64_t began = clock_now();
	int status = 0;

	while (waitpid(child, &status, WNOHANG) == 0) {
		int result = check_patience(log, config, clock_now() - began);

		if (result < 0) {
			kill(child, SIGKILL);
			waitpid(child, NULL, 0);
			return result;
		}
		clock_sleep(SPLASH_POLL);
	}
	if (status != 0)
		return fail(log, -EIO, "fbpush failed; mend that, or change splash in [panel]");
	return 0;
}

void splash_show(struct log *log, const struct config *config)
{
	const struct board_path file = board_locate(&config->board, config->board.splash);
	struct log cause = { 0 };
	pid_t child = 0;
	int result = start_fbpush(&cause, config, file.text, &child);

	if (result == 0)
		result = wait_for_fbpush(&cause, config, child);
	if (result < 0)
		log_warning(log, "carrying on without the splash %s: %s", file.text, cause.error);
}
