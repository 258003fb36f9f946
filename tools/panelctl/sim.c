// SPDX-License-Identifier: MIT
/* `panelctl sim`. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panelctl/panelctl.h"

#define UNLIT_DIVISOR 8

/* The mean of one of @columns x @rows cells of the glass, as "R;G;B". */
static void print_cell(const struct canvas *glass, int column, int row, int columns, int rows,
		       bool lit)
{
	unsigned int sum[3] = { 0 }, count = 0;

	for (int y = row * glass->height / rows; y < (row + 1) * glass->height / rows; y++) {
		for (int x = column * glass->width / columns;
		     x < (column + 1) * glass->width / columns; x++) {
			for (int i = 0; i < 3; i++)
				sum[i] +=
					glass->pixels[y * glass->width + x] >> (16 - 8 * i) & 0xff;
			count += lit ? 1 : UNLIT_DIVISOR;
		}
	}
	count = MAX(count, 1);
	printf("%u;%u;%u", sum[0] / count, sum[1] / count, sum[2] / count);
}

/* Each character is an upper half block: two square pixels, in its two colours. */
static void print_glass(const struct canvas *glass, bool lit)
{
	struct winsize size = { 0 };
	int columns = 80, lines;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col >= 8 && size.ws_row >= 8)
		columns = MIN(MIN(size.ws_col, (size.ws_row - 2) * 8 / 3), glass->width);
	lines = columns * 3 / 8;
	for (int line = 0; line < lines; line++) {
		for (int column = 0; column < columns; column++) {
			fputs("\033[38;2;", stdout);
			print_cell(glass, column, 2 * line, columns, 2 * lines, lit);
			fputs("m\033[48;2;", stdout);
			print_cell(glass, column, 2 * line + 1, columns, 2 * lines, lit);
			fputs("m\xe2\x96\x80", stdout);
		}
		puts("\033[0m");
	}
	if (!lit)
		puts("The backlight is off.");
}

static int view(struct cli *cli)
{
	struct canvas glass = { .width = PANEL35_GLASS_WIDTH, .height = PANEL35_GLASS_HEIGHT };
	bool lit = false;
	int status = canvas_allocate(cli, &glass) ?:
			     cli_check(cli, panel35_sim_glass(cli->panel, glass.pixels, &lit));

	if (status == EXIT_OK && cli->argument_count > 1)
		status = save_picture(cli, &glass, cli->arguments[1]);
	else if (status == EXIT_OK)
		print_glass(&glass, lit);
	free(glass.pixels);
	return status;
}

static int print_state(struct cli *cli, char *text)
{
	const char *key = cli->argument_count > 1 ? cli->arguments[1] : NULL;
	struct report report = report_start(cli);
	bool found = false;
	char *value;

	report_open(&report, NULL, '{');
	while ((value = strsep(&text, "\n")) && *value) {
		const char *name = strsep(&value, "=");

		if (!value || (key && strcmp(key, name) != 0))
			continue;
		found = true;
		if (report.json && name[0] == 'R' && name[1] <= '9') /* a register, in hex */
			report_int(&report, name, strtoll(value, NULL, 16));
		else if (report.json)
			report_int(&report, name, strtoll(value, NULL, 10));
		else
			report_text(&report, key ? NULL : name, value);
	}
	report_close(&report);
	return found ? EXIT_OK :
		       cli_fail(cli, EXIT_USAGE,
				"the simulator has no \"%s\"; `panelctl sim state` lists all",
				key ?: "");
}

static int print_log(struct cli *cli, char *text, bool faults_only)
{
	struct report report = report_start(cli);
	int status = EXIT_OK;
	const char *line;

	report_open(&report, NULL, '[');
	while ((line = strsep(&text, "\n")) && *line) {
		if (faults_only && !strstr(line, " FAULT "))
			continue;
		report_text(&report, NULL, line);
		status = faults_only ? EXIT_FAILED : EXIT_OK;
	}
	report_close(&report);
	return status;
}

static int act(struct cli *cli, char **text)
{
	const char *action = cli->arguments[0];

	if (strcmp(action, "view") == 0)
		return view(cli);
	if (strcmp(action, "touch") == 0)
		return simulate_tap(cli);
	if (strcmp(action, "state") == 0)
		return cli_check(cli, panel35_sim_report(cli->panel, "state", text)) ?:
			       print_state(cli, *text);
	if (strcmp(action, "log") == 0 || strcmp(action, "faults") == 0)
		return cli_check(cli, panel35_sim_report(cli->panel, "log", text)) ?:
			       print_log(cli, *text, action[0] == 'f');
	*text = cli_join(cli, 0);
	return *text ? cli_check(cli, panel35_sim_control(cli->panel, *text)) :
		       cli_fail_memory(cli);
}

int run_sim(struct cli *cli)
{
	char *text = NULL;
	int status = cli_open(cli) ?: act(cli, &text);

	free(text);
	return status;
}
