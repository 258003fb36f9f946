// SPDX-License-Identifier: MIT
/* `panelctl reg`. */
#include <string.h>

#include "panelctl/panelctl.h"

#define ADDRESS_TEXT_MAX 12

struct access {
	uint8_t address;
	uint8_t bytes[REGISTER_BYTES_MAX];
	size_t to_write, to_read; /* one of them is 0 */
};

/* Datasheets write addresses in hex and programs in decimal, so a bare 10 could be either. */
static int parse_address(struct cli *cli, const char *text, uint8_t *address)
{
	char hex[16];
	int64_t value;

	if (text[0] == 'R' || text[0] == 'r')
		snprintf(hex, sizeof(hex), "0x%.12s", text + 1);
	else
		snprintf(hex, sizeof(hex), "%.14s", text);
	if (strlen(text) > ADDRESS_TEXT_MAX || number_parse_int(hex, &value) < 0 || value < 0 ||
	    value > 0xff)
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
	report_text(&report, "source", source_name(source));
	report_close(&report);
}

static int parse_access(struct cli *cli, struct access *access)
{
	int length = 0;
	int status;

	status = parse_address(cli, cli->arguments[0], &access->address);
	if (status != EXIT_OK)
		return status;
	status = cli_option_int(cli, "read", 1, REGISTER_BYTES_MAX, &length);
	if (status != EXIT_OK)
		return status;
	access->to_read = (size_t)length;
	for (int i = 1; i < cli->argument_count; i++) {
		int byte = 0;

		status = cli_parse_int(cli, "a byte", cli->arguments[i], 0, 0xff, &byte);
		if (status != EXIT_OK)
			return status;
		access->bytes[access->to_write++] = (uint8_t)byte;
	}
	if (access->to_read && access->to_write)
		return cli_fail(cli, EXIT_USAGE,
				"--read takes no bytes to write; use two commands");
	return EXIT_OK;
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

static int read_touch(struct cli *cli, struct panel35_touch *touch, struct access *access)
{
	size_t count = MAX(access->to_read, 1);
	int result = panel35_touch_read_register(touch, access->address, access->bytes, count);

	if (result < 0)
		return cli_check_touch(cli, touch, result);
	print_bytes(cli, access->address, access->bytes, count, PANEL35_SOURCE_READ);
	return EXIT_OK;
}

static int write_touch(struct cli *cli, struct panel35_touch *touch, const struct access *access)
{
	for (size_t i = 0; i < access->to_write; i++) {
		int result = panel35_touch_write_register(touch, (uint8_t)(access->address + i),
							  access->bytes[i], force_flag(cli));

		if (result < 0)
			return cli_check_touch(cli, touch, result);
	}
	return EXIT_OK;
}

static int access_touch(struct cli *cli, struct access *access)
{
	struct panel35_touch *touch = NULL;
	int status;

	status = cli_check(cli, panel35_touch_open(cli->panel, PANEL35_RAW, &touch));
	if (status != EXIT_OK)
		return status;
	if (access->to_write)
		status = write_touch(cli, touch, access);
	else
		status = read_touch(cli, touch, access);
	panel35_touch_close(touch);
	return status;
}

int run_reg(struct cli *cli)
{
	struct access access = { 0 };
	int status;

	status = parse_access(cli, &access);
	if (status != EXIT_OK)
		return status;
	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "touch"))
		return access_touch(cli, &access);
	return access_panel(cli, &access);
}
