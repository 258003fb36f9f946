// SPDX-License-Identifier: MIT
/* Finds the command and its options. */
#include "common/cli.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/session.h"

#define FIRST_LONG_OPTION 256

static const struct cli_option common_options[] = {
	{ "config", "FILE", "the board file (else $PANEL35_CONFIG, else /etc/panel35.conf)", 'c' },
	{ "sim", "MODEL", "use the simulator, not the hardware (or set $PANEL35_SIM)" },
	{ "trace", "FILE.vcd", "record the buses, for PulseView or GTKWave" },
	{ "verbose", NULL, "print every command and wait on standard error", 'v' },
	{ "help", NULL, "show this help; after a command, that command's", 'h' },
	{ "version", NULL, "show the version", 'V' },
};

const char *cli_option(const struct cli *cli, const char *name)
{
	for (size_t i = 0; cli->options[i].name; i++)
		if (strcmp(cli->options[i].name, name) == 0)
			return cli->values[i];
	return NULL;
}

static bool takes_option(const struct cli_command *command, size_t index, const char *name)
{
	char spaced[32];

	snprintf(spaced, sizeof(spaced), " %s ", name);
	return index < ARRAY_SIZE(common_options) ||
	       (command && command->options && strstr(command->options, spaced));
}

static void print_option(const struct cli_option *option)
{
	char left[48];

	snprintf(left, sizeof(left), "%c%c%c --%s %s", option->letter ? '-' : ' ',
		 option->letter ? option->letter : ' ', option->letter ? ',' : ' ', option->name,
		 option->value ? option->value : "");
	printf("  %-25s %s\n", left, option->help);
}

static void print_help(const struct cli *cli)
{
	const struct cli_command *command = cli->command;
	char left[48];

	if (command) {
		printf("Usage: %s %s [OPTION...] %s\n%c%s.\n", cli->tool->name, command->name,
		       command->arguments, toupper(command->summary[0]), command->summary + 1);
		if (command->details)
			printf("\n%s\n", command->details);
	} else {
		printf("Usage: %s [OPTION...] COMMAND [ARGUMENT...]\n%s\n\nCommands:\n",
		       cli->tool->name, cli->tool->summary);
		for (command = cli->tool->commands; command->name; command++) {
			snprintf(left, sizeof(left), "%s %s", command->name, command->arguments);
			printf("  %-25s %s\n", left, command->summary);
		}
	}
	printf("\nOptions:\n");
	for (size_t i = ARRAY_SIZE(common_options); cli->options[i].name; i++)
		if (takes_option(cli->command, i, cli->options[i].name))
			print_option(&cli->options[i]);
	for (size_t i = 0; i < ARRAY_SIZE(common_options); i++)
		print_option(&common_options[i]);
	if (!cli->command)
		printf("\nSee `%s COMMAND --help` for the options of each command.\n",
		       cli->tool->name);
}

static int fail_unknown(struct cli *cli, const char *kind, const char *word, const char *dashes,
			const char *const *names, size_t count)
{
	const char *nearest = cli_suggest(word + strspn(word, "-"), names, count);

	if (nearest)
		return cli_fail(cli, EXIT_USAGE, "unknown %s \"%s\"; did you mean \"%s%s\"?", kind,
				word, dashes, nearest);
	return cli_fail(cli, EXIT_USAGE, "unknown %s \"%s\"; see `%s --help`", kind, word,
			cli->tool->name);
}

static bool is_negative_number(const char *word)
{
	return word[0] == '-' && (isdigit((unsigned char)word[1]) || word[1] == '.');
}

static int read_options(struct cli *cli, int argc, char **argv)
{
	struct option longs[CLI_OPTIONS_MAX] = { 0 };
	const char *names[CLI_OPTIONS_MAX];
	char shorts[2 * CLI_OPTIONS_MAX] = "-:", *end = shorts + 2;
	size_t count = 0;

	for (const struct cli_option *option = cli->options; option->name; option++, count++) {
		names[count] = option->name;
		longs[count] = (struct option){ option->name, option->value != NULL, NULL,
						option->letter ?: FIRST_LONG_OPTION + (int)count };
		if (option->letter)
			*end++ = option->letter;
		if (option->letter && option->value)
			*end++ = ':';
	}
	while (optind < argc) {
		char *word = argv[optind];
		int found = 1;

		if (is_negative_number(word))
			optarg = argv[optind++];
		else
			found = getopt_long(argc, argv, shorts, longs, NULL);
		if (found == -1)
			break;
		if (found == ':')
			return cli_fail(cli, EXIT_USAGE, "%s needs a value; see `%s --help`", word,
					cli->tool->name);
		if (found == '?')
			return fail_unknown(cli, "option", word, "--", names, count);
		if (found == 1)
			cli->arguments[cli->argument_count++] = optarg;
		for (size_t i = 0; i < count; i++)
			if (longs[i].val == found)
				cli->values[i] = longs[i].has_arg ? optarg : "";
	}
	while (optind < argc)
		cli->arguments[cli->argument_count++] = argv[optind++];
	return EXIT_OK;
}

static int find_command(struct cli *cli)
{
	const char *names[CLI_OPTIONS_MAX];
	size_t count = 0;

	for (const struct cli_command *command = cli->tool->commands; command->name; command++) {
		names[count++] = command->name;
		if (strcmp(command->name, cli->arguments[0]) == 0) {
			cli->command = command;
			cli->arguments++;
			cli->argument_count--;
			return EXIT_OK;
		}
	}
	if (!cli->tool->first_is_default ||
	    (cli->argument_count > 1 && cli_suggest(cli->arguments[0], names, count)))
		return fail_unknown(cli, "command", cli->arguments[0], "", names, count);
	cli->command = cli->tool->commands;
	return EXIT_OK;
}

static int check_usage(struct cli *cli)
{
	const struct cli_command *command = cli->command;

	for (size_t i = 0; cli->options[i].name; i++)
		if (cli->values[i] && !takes_option(command, i, cli->options[i].name))
			return cli_fail(cli, EXIT_USAGE,
					"%s does not take --%s; see `%s %s --help`", command->name,
					cli->options[i].name, cli->tool->name, command->name);
	if (cli->argument_count < command->min_arguments ||
	    cli->argument_count > command->max_arguments)
		return cli_fail(cli, EXIT_USAGE, "too %s arguments; write %s %s %s",
				cli->argument_count < command->min_arguments ? "few" : "many",
				cli->tool->name, command->name, command->arguments);
	return EXIT_OK;
}

static int run(struct cli *cli, int argc, char **argv)
{
	int status = read_options(cli, argc, argv);

	if (status == EXIT_OK && cli->argument_count > 0)
		status = find_command(cli);
	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "version")) {
		printf("%s %s\n", cli->tool->name, panel35_version());
		return EXIT_OK;
	}
	if (cli_option(cli, "help")) {
		print_help(cli);
		return EXIT_OK;
	}
	if (!cli->command)
		return cli_fail(cli, EXIT_USAGE, "no command was given; see `%s --help`",
				cli->tool->name);
	return check_usage(cli) ?: session_run(cli);
}

int cli_main(const struct cli_tool *tool, int argc, char **argv)
{
	char **arguments = calloc((size_t)argc + 1, sizeof(*arguments));
	struct cli cli = { .tool = tool, .arguments = arguments, .signal_fd = -1, .trace_fd = -1 };
	size_t count = ARRAY_SIZE(common_options);
	int status;

	memcpy(cli.options, common_options, sizeof(common_options));
	for (const struct cli_option *option = tool->options; option->name; option++)
		cli.options[count++] = *option;
	status = arguments ? run(&cli, argc, argv) : cli_fail_memory(&cli);
	free(arguments);
	if ((fflush(stdout) != 0 || ferror(stdout)) && status == EXIT_OK)
		return cli_fail(&cli, EXIT_FAILED, "cannot write to standard output: %m");
	return status;
}
