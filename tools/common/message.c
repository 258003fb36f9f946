// SPDX-License-Identifier: MIT
/* Messages on standard error, and the exit statuses that go with them. */
#include <stdarg.h>
#include <string.h>

#include "common/cli.h"
#include "util/text.h"

#define MESSAGE_SIZE 2048

void cli_say(const struct cli *cli, const char *format, ...)
{
	char message[MESSAGE_SIZE];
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

static bool begins_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

static const struct advice *advice_at(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(advices); i++)
		if (begins_with(text, advices[i].library))
			return &advices[i];
	return NULL;
}

void cli_say_library(const struct cli *cli, const char *prefix, const char *message)
{
	char reworded[MESSAGE_SIZE] = "";

	while (*message) {
		const struct advice *advice = advice_at(message);

		if (advice && !begins_with(message, advice->tool)) {
			string_append(reworded, sizeof(reworded), "%s", advice->tool);
			message += strlen(advice->library);
		} else {
			string_append(reworded, sizeof(reworded), "%c", *message);
			message++;
		}
	}
	cli_say(cli, "%s%s", prefix, reworded);
}

int cli_check(const struct cli *cli, int result)
{
	if (result >= 0)
		return EXIT_OK;
	/* The signal that interrupted it is about to end the process, and says it all. */
	if (result != -EINTR)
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
