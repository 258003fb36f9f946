/* SPDX-License-Identifier: MIT */
/* What the tools share: commands and options, errors, the panel handle, and signals. */
#pragma once

#include <stdio.h>

#include "panel35.h"
#include "util/number.h"
#include "util/word.h"

#define CLI_OPTIONS_MAX 40
#define CLI_ANY_NUMBER 1000
#define CLI_FOREVER (-1.0)

/* Exit statuses. Functions of the tools return one of these, having printed any error. */
enum { EXIT_OK, EXIT_FAILED, EXIT_USAGE, EXIT_TIMEOUT };

static inline int first_failure(int first, int second)
{
	return first != EXIT_OK ? first : second;
}

struct cli;

struct cli_option {
	const char *name;
	const char *value; /* what the help calls it; NULL for a switch */
	const char *help;
	char letter; /* of the short form, or 0 */
};

struct cli_command {
	const char *name;
	const char *arguments; /* as the help shows them */
	const char *summary;
	int (*run)(struct cli *cli);
	int min_arguments;
	int max_arguments;
	const char *options; /* those that it takes beside the common ones, each between spaces */
	const char *details; /* more for its own help, or NULL */
};

struct cli_tool {
	const char *name;
	const char *summary;
	const struct cli_command *commands; /* both tables end with a NULL name */
	const struct cli_option *options;
	bool first_is_default; /* a word that is no command is the first command's argument */
};

struct cli {
	const struct cli_tool *tool;

	/* The command line. */
	const struct cli_command *command;
	struct cli_option options[CLI_OPTIONS_MAX]; /* the common ones, then the tool's */
	const char *values[CLI_OPTIONS_MAX]; /* as cli_option() gives them */
	char **arguments;
	int argument_count;

	/* What lasts while the command runs. */
	struct panel35 *panel;
	int trace_fd;
	int signal_fd;
	int signal; /* the last one that cli_wait() took */
};

/* cli.c */

int cli_main(const struct cli_tool *tool, int argc, char **argv);
/* An option's value, "" for a switch that is on, or NULL. */
const char *cli_option(const struct cli *cli, const char *name);

/* values.c */

/* The arguments from @first on, parted by spaces. The caller frees them. NULL if memory ran out. */
char *cli_join(const struct cli *cli, int first);
/* These leave @value alone if the option was not given. */
int cli_option_int(struct cli *cli, const char *name, int min, int max, int *value);
int cli_option_real(struct cli *cli, const char *name, double min, double max, double *value);
int cli_option_choice(struct cli *cli, const char *name, const char *const *choices, int *index);
int cli_parse_int(struct cli *cli, const char *what, const char *text, int min, int max,
		  int *value);
/* @choices ends with NULL. */
int cli_parse_choice(struct cli *cli, const char *what, const char *text,
		     const char *const *choices, int *index);
/* The one of @count @names that @word is most likely a slip for, or NULL. */
const char *cli_suggest(const char *word, const char *const *names, size_t count);

/* message.c */

_printf_(2) void cli_say(const struct cli *cli, const char *format, ...);
#define cli_fail(cli, status, ...) (cli_say(cli, __VA_ARGS__), (status))
#define cli_fail_memory(cli) cli_fail(cli, EXIT_FAILED, "out of memory")
#define cli_fail_feature(cli, what, option) \
	cli_fail(cli, EXIT_FAILED, "this build has no %s; build with -D%s=enabled", what, option)
/* Prints a message of the library's after @prefix, with its advice put in terms of flags. */
void cli_say_library(const struct cli *cli, const char *prefix, const char *message);
/* The exit status for a result of the panel's calls. Prints the error if it is one. */
int cli_check(const struct cli *cli, int result);
/* The same for a touch handle's calls. */
int cli_check_touch(const struct cli *cli, const struct panel35_touch *touch, int result);
/* Reads a text file in any encoding, as text_load() does. The caller frees @text. */
int cli_load_text(struct cli *cli, const char *path, bool ends_at_nul, char **text);

/* session.c */

/* Reads the board file. No hardware is touched. */
int cli_open(struct cli *cli);
/* The same for another handle. Returns the library's result, and prints nothing. */
int cli_open_other(const struct cli *cli, struct panel35 *panel);
/* For a command that stays: a new handle by the board file as it is now. A trace starts afresh. */
int cli_reopen(struct cli *cli);
/*
 * Call before touching hardware. From here on, signals wait until the panel is closed or until
 * cli_wait() takes them. A command that @stays may start what ends with its process.
 */
int cli_begin(struct cli *cli, bool stays);
/* cli_open(), then cli_begin() for a command that stays only with --hold. */
int cli_connect(struct cli *cli);

enum cli_event { CLI_READY, CLI_OTHER_READY, CLI_TIMED_OUT, CLI_SIGNALLED };
/* Waits for a signal, for @fd unless it is negative, or for @seconds unless CLI_FOREVER. */
enum cli_event cli_wait(struct cli *cli, int fd, double seconds);
/* The same for @other_fd too, which counts first. */
enum cli_event cli_wait_either(struct cli *cli, int fd, int other_fd, double seconds);
/* With --hold, waits for a signal. */
int cli_hold(struct cli *cli);
double cli_now(void);
