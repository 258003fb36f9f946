// SPDX-License-Identifier: MIT
/* `panelctl get` and `set`. */
#include <stdlib.h>

#include "panelctl/panelctl.h"

struct reading {
	const char *name;
	char text[32];
	int source;
	bool guarded;
};

const char *source_name(int source)
{
	static const char *const names[] = {
		[PANEL35_SOURCE_READ] = "read",
		[PANEL35_SOURCE_REMEMBERED] = "remembered",
		[PANEL35_SOURCE_ASSUMED] = "assumed",
	};

	return names[source];
}

static void print_reading(struct report *report, const struct reading *reading, bool alone)
{
	int64_t number;

	if (!report->json) {
		if (reading->guarded)
			fputs("# ", stdout);
		report_text(report, alone ? NULL : reading->name, reading->text);
		return;
	}
	report_open(report, reading->name, '{');
	if (number_parse_int(reading->text, &number) == 0)
		report_int(report, "value", number);
	else
		report_text(report, "value", reading->text);
	report_text(report, "source", source_name(reading->source));
	report_close(report);
}

static void print_readings(struct cli *cli, const struct reading *readings, size_t count)
{
	struct report report = report_start(cli);

	report_open(&report, NULL, '{');
	for (size_t i = 0; i < count; i++)
		print_reading(&report, &readings[i], cli->argument_count == 1);
	report_close(&report);
}

static int read_field(struct cli *cli, const char *name, struct reading *reading)
{
	reading->name = name;
	reading->source = panel35_get_text(cli->panel, name, reading->text, sizeof(reading->text));
	return cli_check(cli, reading->source);
}

static int get_one(struct cli *cli, const char *name)
{
	struct reading reading = { 0 };
	int status;

	status = read_field(cli, name, &reading);
	if (status != EXIT_OK)
		return status;
	print_readings(cli, &reading, 1);
	return EXIT_OK;
}

static int read_all(struct cli *cli, struct reading *readings, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		int status = read_field(cli, panel35_field_name(cli->panel, i), &readings[i]);
		int guarded;

		if (status != EXIT_OK)
			return status;
		/* The list can be pasted into [settings], which would refuse these. */
		guarded = handle_is_guarded(cli->panel, i);
		if (guarded < 0)
			return cli_check(cli, guarded);
		readings[i].guarded = guarded;
	}
	return EXIT_OK;
}

/* Everything is read before anything is printed, so a failure leaves no half of a report. */
static int get_all(struct cli *cli)
{
	struct reading *readings;
	size_t count = 0;
	int status;

	while (panel35_field_name(cli->panel, count))
		count++;
	readings = calloc(MAX(count, 1), sizeof(*readings));
	if (!readings)
		return cli_fail_memory(cli);
	status = read_all(cli, readings, count);
	if (status == EXIT_OK)
		print_readings(cli, readings, count);
	free(readings);
	return status;
}

int run_get(struct cli *cli)
{
	int status;

	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	if (cli->argument_count == 1)
		return get_one(cli, cli->arguments[0]);
	return get_all(cli);
}

unsigned int force_flag(const struct cli *cli)
{
	return cli_option(cli, "force") ? PANEL35_FORCE : 0;
}

int run_set(struct cli *cli)
{
	_cleanup_(free_text) char *settings = cli_join(cli, 0);
	int status;

	if (!settings)
		return cli_fail_memory(cli);
	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	return cli_check(cli, panel35_apply(cli->panel, settings, force_flag(cli)));
}
