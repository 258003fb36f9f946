// SPDX-License-Identifier: MIT
/* `panelctl init`, `on`, `off` and `backlight`. */
#include <string.h>
#include <strings.h>

#include "panel/fade.h"
#include "panelctl/panelctl.h"

static void print_step(void *data, enum panel35_log_level level, const char *message)
{
	if (level == PANEL35_LOG_DEBUG)
		puts(message);
}

static int dry_run(struct cli *cli)
{
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	handle_set_dry_run(cli->panel);
	panel35_set_log_handler(cli->panel, PANEL35_LOG_DEBUG, print_step, NULL);
	status = cli_check(cli, panel35_init(cli->panel, 0));
	panel35_set_log_handler(cli->panel, PANEL35_LOG_DEBUG, NULL, NULL);
	return status;
}

int run_init(struct cli *cli)
{
	unsigned int flags = cli_option(cli, "clear") ? PANEL35_CLEAR : 0;
	int status;

	if (cli_option(cli, "dry-run"))
		return dry_run(cli);
	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "hold"))
		handle_hold_only(cli->panel);
	status = cli_check(cli, panel35_init(cli->panel, flags));
	if (status != EXIT_OK)
		return status;
	return cli_hold(cli);
}

int run_on(struct cli *cli)
{
	int status;

	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	if (cli_option(cli, "hold"))
		handle_hold_only(cli->panel);
	status = cli_check(cli, panel35_on(cli->panel));
	if (status != EXIT_OK)
		return status;
	return cli_hold(cli);
}

int run_off(struct cli *cli)
{
	int status;

	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	return cli_check(cli, panel35_off(cli->panel));
}

static int print_backlight(struct cli *cli)
{
	struct report report = report_start(cli);
	int status = cli_open(cli);
	int level;

	if (status != EXIT_OK)
		return status;
	level = panel35_get_backlight(cli->panel);
	if (level < 0)
		return cli_check(cli, level);
	report_open(&report, NULL, '{');
	report_int(&report, report.json ? "backlight" : NULL, level);
	report_close(&report);
	return EXIT_OK;
}

static int parse_level(struct cli *cli, char *text, int *level)
{
	size_t length = strlen(text);

	if (strcasecmp(text, "on") == 0) {
		*level = PANEL35_BACKLIGHT_ON;
		return EXIT_OK;
	}
	if (strcasecmp(text, "off") == 0) {
		*level = 0;
		return EXIT_OK;
	}
	if (length > 1 && text[length - 1] == '%')
		text[length - 1] = '\0';
	return cli_parse_int(cli, "a backlight that is not on or off", text, 0, 100, level);
}

int run_backlight(struct cli *cli)
{
	int level = 0, fade_ms = FADE_AS_USUAL;
	int status;

	if (cli->argument_count == 0 && cli_option(cli, "fade"))
		return cli_fail(cli, EXIT_USAGE,
				"--fade needs a level to fade to; add on, off or 0-100");
	if (cli->argument_count == 0)
		return print_backlight(cli);
	status = cli_option_int(cli, "fade", 0, FADE_MS_MAX, &fade_ms);
	if (status != EXIT_OK)
		return status;
	status = parse_level(cli, cli->arguments[0], &level);
	if (status != EXIT_OK)
		return status;
	status = cli_connect(cli);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_fade_backlight(cli->panel, level, fade_ms));
	if (status != EXIT_OK)
		return status;
	return cli_hold(cli);
}
