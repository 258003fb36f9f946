// SPDX-License-Identifier: MIT
/* `panelctl get`, `set` and `reg`. */
#include <stdlib.h>
#include <string.h>

#include "panelctl/panelctl.h"

#define FIELDS_MAX 64

static const char *const source_names[] = { "read", "remembered", "assumed" };

struct reading {
	const char *name;
	char text[32];
	int source;
	bool guarded;
};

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
	report_text(report, "source", source_names[reading->source]);
	report_close(report);
}

/* Everything is read before anything is printed, so a failure leaves no half of a report. */
int run_get(struct cli *cli)
{
	struct report report = report_start(cli);
	struct reading readings[FIELDS_MAX] = { 0 };
	bool alone = cli->argument_count == 1;
	size_t count = 0;
	int status = cli_connect(cli);

	for (; status == EXIT_OK && count < (alone ? 1 : FIELDS_MAX); count++) {
		struct reading *reading = &readings[count];

		reading->name = alone ? cli->arguments[0] : panel35_field_name(cli->panel, count);
		if (!reading->name)
			break;
		reading->source = panel35_get_text(cli->panel, reading->name, reading->text,
						   sizeof(reading->text));
		status = cli_check(cli, reading->source);
		/* The list can be pasted into [settings], which would refuse these. */
		if (status == EXIT_OK && !alone) {
			int guarded = handle_is_guarded(cli->panel, count);

			reading->guarded = guarded > 0;
			status = cli_check(cli, guarded);
		}
	}
	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '{');
	for (size_t i = 0; i < count; i++)
		print_reading(&report, &readings[i], alone);
	report_close(&report);
	return EXIT_OK;
}

static unsigned int force_flag(const struct cli *cli)
{
	return cli_option(cli, "force") ? PANEL35_FORCE : 0;
}

int run_set(struct cli *cli)
{
	char *settings = cli_join(cli, 0);
	int status = settings ? cli_connect(cli) : cli_fail_memory(cli);

	status = status ?: cli_check(cli, panel35_apply(cli->panel, settings, force_flag(cli)));
	free(settings);
	return status;
}

/* Datasheets write addresses in hex and programs in decimal, so a bare 10 could be either. */
static int parse_address(struct cli *cli, const char *text, uint8_t *address)
{
	char hex[16];
	int64_t value;

	if (text[0] == 'R' || text[0] == 'r')
		snprintf(hex, sizeof(hex), "0x%.12s", text + 1);
	else
		snprintf(hex, sizeof(hex), "%.14s", text);
	if (number_parse_int(hex, &value) < 0 || value < 0 || value > 0xff || strlen(text) > 12)
		return cli_fail(
			cli, EXIT_USAGE,
			"\"%s\" is not an address; write one up to 0xFF as 0x10, 10h or R10", text);
	if (value > 9 && !strpbrk(hex, "xXhH"))
		return cli_fail(
			cli, EXIT_USAGE,
			"address %s is ambiguous; write 0x%s if it is hex, or 0x%02x if decimal",
			text, text, (unsigned int)value);
	*address = (uint8_t)value;
	return EXIT_OK;
}

static void print_bytes(struct cli *cli, uint8_t address, const uint8_t *bytes, size_t count,
			int source)
{
	struct report report = report_start(cli);

	if (!report.json) {
		for (size_t i = 0; i < count; i++)
			printf("0x%02x%c", bytes[i], i + 1 < count ? ' ' : '\n');
		return;
	}
	report_open(&report, NULL, '{');
	report_int(&report, "address", address);
	report_open(&report, "bytes", '[');
	for (size_t i = 0; i < count; i++)
		report_int(&report, NULL, bytes[i]);
	report_close(&report);
	report_text(&report, "source", source_names[source]);
	report_close(&report);
}

struct access {
	uint8_t address, bytes[REGISTER_BYTES_MAX];
	size_t to_write, to_read;
};

static int parse_access(struct cli *cli, struct access *access)
{
	int length = 0,
	    status = parse_address(cli, cli->arguments[0], &access->address) ?:
			     cli_option_int(cli, "read", 1, REGISTER_BYTES_MAX, &length);

	for (int i = 1; i < cli->argument_count && status == EXIT_OK; i++) {
		int byte = 0;

		status = cli_parse_int(cli, "a byte", cli->arguments[i], 0, 0xff, &byte);
		access->bytes[access->to_write++] = (uint8_t)byte;
	}
	access->to_read = (size_t)length;
	if (status == EXIT_OK && access->to_read && access->to_write)
		return cli_fail(cli, EXIT_USAGE,
				"--read takes no bytes to write; use two commands");
	return status;
}

static int access_panel(struct cli *cli, struct access *access)
{
	unsigned int flags = cli_option(cli, "controller") ? PANEL35_CONTROLLER : 0;
	int source;

	if (!access->to_write && !access->to_read)
		access->to_read = handle_register_length(cli->panel, access->address, flags);
	if (!access->to_read)
		return cli_check(cli,
				 panel35_write_register(cli->panel, access->address, access->bytes,
							access->to_write, flags | force_flag(cli)));
	source = panel35_read_register(cli->panel, access->address, access->bytes, access->to_read,
				       flags);
	if (source >= 0)
		print_bytes(cli, access->address, access->bytes, access->to_read, source);
	return cli_check(cli, source);
}

static int access_touch(struct cli *cli, struct access *access)
{
	struct panel35_touch *touch = NULL;
	int result = 0,
	    status = cli_check(cli, panel35_touch_open(cli->panel, PANEL35_RAW, &touch));

	if (status != EXIT_OK)
		return status;
	for (size_t i = 0; i < access->to_write && result == 0; i++)
		result = panel35_touch_write_register(touch, (uint8_t)(access->address + i),
						      access->bytes[i], force_flag(cli));
	if (!access->to_write)
		result = panel35_touch_read_register(touch, access->address, access->bytes,
						     MAX(access->to_read, 1));
	if (!access->to_write && result == 0)
		print_bytes(cli, access->address, access->bytes, MAX(access->to_read, 1),
			    PANEL35_SOURCE_READ);
	status = cli_check_touch(cli, touch, result);
	panel35_touch_close(touch);
	return status;
}

int run_reg(struct cli *cli)
{
	struct access access = { 0 };

	return parse_access(cli, &access) ?:
		       cli_connect(cli)	  ?:
					    (cli_option(cli, "touch") ? access_touch(cli, &access) :
									access_panel(cli, &access));
}
