// SPDX-License-Identifier: MIT
/* Finds the command and its options, and prints the help. */
#include "common/cli.h"

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

#include "common/session.h"

/* What getopt_long() returns for an argument, and for options that have no letter. */
#define FOUND_ARGUMENT 1
#define FIRST_LONG_OPTION 256

static const struct cli_option common_options[] = {
	{
		.name = "config",
		.letter = 'c',
		.value = "FILE",
		.help = "the board file (else $PANEL35_CONFIG, else /etc/panel35.conf)",
	},
	{
		.name = "sim",
		.value = "MODEL",
		.help = "use the simulator, not the hardware (or set $PANEL35_SIM)",
	},
	{
		.name = "trace",
		.value = "FILE.vcd",
		.help = "record the buses, for PulseView or GTKWave",
	},
	{
		.name = "verbose",
		.letter = 'v',
		.help = "print every command and wait on standard error",
	},
	{
		.name = "help",
		.letter = 'h',
		.help = "show this help; after a command, that command's",
	},
	{
		.name = "version",
		.letter = 'V',
		.help = "show the version",
	},
};

/* The options as getopt_long() takes them, in the order of cli->options. */
struct getopt_tables {
	struct option longs[CLI_OPTIONS_MAX];
	char shorts[2 * CLI_OPTIONS_MAX + 3];
	const char *names[CLI_OPTIONS_MAX];
	size_t count;
};

const char *cli_option(const struct cli *cli, const char *name)
{
	for (size_t i = 0; cli->options[i].name; i++)
		if (strcmp(cli->options[i].name, name) == 0)
			return cli->values[i];
	return NULL;
}

/* Whether a command names this among its own options. */
static bool takes_option(const struct cli_command *command, const struct cli_option *option)
{
	char spaced[32];

	snprintf(spaced, sizeof(spaced), " %s ", option->name);
	return command->options && strstr(command->options, spaced);
}

static void print_help_row(const char *left, const char *right)
{
	printf("  %-25s %s\n", left, right);
}

static void print_option(const struct cli_option *option)
{
	char letter[4] = "   ";
	char left[48];

	if (option->letter)
		snprintf(letter, sizeof(letter), "-%c,", option->letter);
	snprintf(left, sizeof(left), "%s --%s %s", letter, option->name,
		 option->value ? option->value : "");
	print_help_row(left, option->help);
}

static void print_common_options(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(common_options); i++)
		print_option(&common_options[i]);
}

static void print_tool_help(const struct cli_tool *tool)
{
	printf("Usage: %s [OPTION...] COMMAND [ARGUMENT...]\n%s\n", tool->name, tool->summary);
	printf("\nCommands:\n");
	for (const struct cli_command *command = tool->commands; command->name; command++) {
		char left[48];

		snprintf(left, sizeof(left), "%s %s", command->name, command->arguments);
		print_help_row(left, command->summary);
	}
	printf("\nOptions:\n");
	print_common_options();
	printf("\nSee `%s COMMAND --help` for the options of each command.\n", tool->name);
}

static void print_command_help(const struct cli_tool *tool, const struct cli_command *command)
{
	printf("Usage: %s %s [OPTION...] %s\n", tool->name, command->name, command->arguments);
	printf("%c%s.\n", toupper(command->summary[0]), command->summary + 1);
	if (command->details)
		printf("\n%s\n", command->details);
	printf("\nOptions:\n");
	for (const struct cli_option *option = tool->options; option->name; option++)
		if (takes_option(command, option))
			print_option(option);
	print_common_options();
}

/* @dashes go before a name that is suggested. */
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

static void fill_getopt_tables(const struct cli *cli, struct getopt_tables *tables)
{
	/* "-" keeps the arguments in order, and ":" leaves the errors to us. */
	*tables = (struct getopt_tables){ .shorts = "-:" };
	for (size_t i = 0; cli->options[i].name; i++) {
		const struct cli_option *option = &cli->options[i];

		tables->names[i] = option->name;
		tables->longs[i] = (struct option){
			.name = option->name,
			.has_arg = option->value ? required_argument : no_argument,
			.val = option->letter ? option->letter : FIRST_LONG_OPTION + (int)i,
		};
		if (option->letter)
			string_append(tables->shorts, sizeof(tables->shorts), "%c%s",
				      option->letter, option->value ? ":" : "");
		tables->count++;
	}
}

static bool is_negative_number(const char *word)
{
	return word[0] == '-' && (is_digit(word[1]) || word[1] == '.');
}

static void add_argument(struct cli *cli, char *word)
{
	cli->arguments[cli->argument_count++] = word;
}

static void set_option(struct cli *cli, const struct getopt_tables *tables, int found)
{
	for (size_t i = 0; i < tables->count; i++)
		if (tables->longs[i].val == found)
			cli->values[i] = cli->options[i].value ? optarg : "";
}

static int read_command_line(struct cli *cli, int argc, char **argv)
{
	struct getopt_tables tables;

	fill_getopt_tables(cli, &tables);
	while (optind < argc) {
		char *word = argv[optind];
		int found;

		if (is_negative_number(word)) {
			add_argument(cli, word);
			optind++;
			continue;
		}
		found = getopt_long(argc, argv, tables.shorts, tables.longs, NULL);
		if (found == -1)
			break;
		if (found == ':')
			return cli_fail(cli, EXIT_USAGE, "%s needs a value; see `%s --help`", word,
					cli->tool->name);
		if (found == '?')
			return fail_unknown(cli, "option", word, "--", tables.names, tables.count);
		if (found == FOUND_ARGUMENT)
			add_argument(cli, optarg);
		else
			set_option(cli, &tables, found);
	}
	/* Whatever follows "--". */
	for (int i = optind; i < argc; i++)
		add_argument(cli, argv[i]);
	return EXIT_OK;
}

static int find_command(struct cli *cli)
{
	const char *word = cli->arguments[0];
	const char *names[CLI_OPTIONS_MAX];
	size_t count = 0;
	bool is_file;

	for (const struct cli_command *command = cli->tool->commands; command->name; command++) {
		if (strcmp(command->name, word) == 0) {
			cli->command = command;
			cli->arguments++;
			cli->argument_count--;
			return EXIT_OK;
		}
		names[count++] = command->name;
	}
	/* A word on its own is a file's name, however much it looks like a command. */
	is_file = cli->argument_count == 1 || strpbrk(word, "./") || access(word, F_OK) == 0;
	if (!cli->tool->first_is_default || !is_file)
		return fail_unknown(cli, "command", word, "", names, count);
	cli->command = &cli->tool->commands[0];
	return EXIT_OK;
}

static int fail_argument_count(struct cli *cli, const char *few_or_many)
{
	return cli_fail(cli, EXIT_USAGE, "too %s arguments; write %s %s %s", few_or_many,
			cli->tool->name, cli->command->name, cli->command->arguments);
}

static int check_usage(struct cli *cli)
{
	const struct cli_command *command = cli->command;

	for (const struct cli_option *option = cli->tool->options; option->name; option++)
		if (cli_option(cli, option->name) && !takes_option(command, option))
			return cli_fail(cli, EXIT_USAGE,
					"%s does not take --%s; see `%s %s --help`", command->name,
					option->name, cli->tool->name, command->name);
	if (cli->argument_count < command->min_arguments)
		return fail_argument_count(cli, "few");
	if (cli->argument_count > command->max_arguments)
		return fail_argument_count(cli, "many");
	return EXIT_OK;
}

static int run(struct cli *cli, int argc, char **argv)
{
	int status = read_command_line(cli, argc, argv);

	if (status != EXIT_OK)
		return status;
	if (cli->argument_count > 0) {
		status = find_command(cli);
		if (status != EXIT_OK)
			return status;
	}
	if (cli_option(cli, "version")) {
		printf("%s %s\n", cli->tool->name, panel35_version());
		return EXIT_OK;
	}
	if (cli_option(cli, "help")) {
		if (cli->command)
			print_command_help(cli->tool, cli->command);
		else
			print_tool_help(cli->tool);
		return EXIT_OK;
	}
	if (!cli->command)
		return cli_fail(cli, EXIT_USAGE, "no command was given; see `%s --help`",
				cli->tool->name);
	status = check_usage(cli);
	if (status != EXIT_OK)
		return status;
	return session_run(cli);
}

int cli_main(const struct cli_tool *tool, int argc, char **argv)
{
	char **arguments = calloc((size_t)argc + 1, sizeof(*arguments));
	struct cli cli = { .tool = tool, .arguments = arguments, .trace_fd = -1, .signal_fd = -1 };
	size_t count = ARRAY_SIZE(common_options);
	bool output_failed;
	int status;

	if (!arguments)
		return cli_fail_memory(&cli);
	memcpy(cli.options, common_options, sizeof(common_options));
	for (const struct cli_option *option = tool->options; option->name; option++)
		cli.options[count++] = *option;
	status = run(&cli, argc, argv);
	free(arguments);
	output_failed = fflush(stdout) != 0 || ferror(stdout);
	if (output_failed && status == EXIT_OK)
		return cli_fail(&cli, EXIT_FAILED, "cannot write to standard output: %m");
	return status;
}
