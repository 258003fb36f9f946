// SPDX-License-Identifier: MIT
/* Numbers and choices on the command line. */
#include <string.h>
#include <strings.h>

#include "common/cli.h"

#define FLAG_SIZE 32

int cli_parse_int(struct cli *cli, const char *what, const char *text, int min, int max, int *value)
{
	int64_t number;

	if (number_parse_int(text, &number) < 0 || number < min || number > max)
		return cli_fail(cli, EXIT_USAGE,
				"%s cannot be \"%s\"; give a whole number from %d to %d", what,
				text, min, max);
	*value = (int)number;
	return EXIT_OK;
}

int cli_parse_choice(struct cli *cli, const char *what, const char *text,
		     const char *const *choices, int *index)
{
	char all[256] = "";

	for (int i = 0; choices[i]; i++) {
		if (strcasecmp(text, choices[i]) == 0) {
			*index = i;
			return EXIT_OK;
		}
		string_append(all, sizeof(all), "%s%s", i > 0 ? ", " : "", choices[i]);
	}
	return cli_fail(cli, EXIT_USAGE, "%s cannot be \"%s\"; use one of: %s", what, text, all);
}

int cli_option_int(struct cli *cli, const char *name, int min, int max, int *value)
{
	const char *text = cli_option(cli, name);
	char flag[FLAG_SIZE];

	if (!text)
		return EXIT_OK;
	snprintf(flag, sizeof(flag), "--%s", name);
	return cli_parse_int(cli, flag, text, min, max, value);
}

int cli_option_choice(struct cli *cli, const char *name, const char *const *choices, int *index)
{
	const char *text = cli_option(cli, name);
	char flag[FLAG_SIZE];

	if (!text)
		return EXIT_OK;
	snprintf(flag, sizeof(flag), "--%s", name);
	return cli_parse_choice(cli, flag, text, choices, index);
}

int cli_option_real(struct cli *cli, const char *name, double min, double max, double *value)
{
	const char *text = cli_option(cli, name);
	double number;

	if (!text)
		return EXIT_OK;
	if (number_parse_real(text, &number) < 0 || number < min || number > max)
		return cli_fail(cli, EXIT_USAGE,
				"--%s cannot be \"%s\"; give a number from %g to %g", name, text,
				min, max);
	*value = number;
	return EXIT_OK;
}

char *cli_join(const struct cli *cli, int first)
{
	char *text = NULL;
	size_t size;
	FILE *out = open_memstream(&text, &size);

	if (!out)
		return NULL;
	for (int i = first; i < cli->argument_count; i++)
		fprintf(out, "%s%s", i > first ? " " : "", cli->arguments[i]);
	fclose(out);
	return text;
}

const char *cli_suggest(const char *word, const char *const *names, size_t count)
{
	struct suggestion nearest = { .word = word };

	for (size_t i = 0; i < count; i++)
		suggestion_offer(&nearest, names[i]);
	return nearest.best;
}
