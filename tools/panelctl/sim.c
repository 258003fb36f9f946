// SPDX-License-Identifier: MIT
/* `panelctl sim`. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "panelctl/panelctl.h"

#define UNLIT_DIVISOR 8
#define DEFAULT_COLUMNS 80
#define SPARE_LINES 2 /* for the prompt */
#define UPPER_HALF_BLOCK "\xe2\x96\x80"

/* The glass as square cells, of which each character shows two, one above the other. */
struct view {
	const struct canvas *glass;
	bool lit;
	int columns, rows;
};

/* The mean colour of one cell, as "R;G;B". */
static void print_cell(const struct view *view, int column, int row)
{
	const struct canvas *glass = view->glass;
	const struct rect cell = {
		.left = column * glass->width / view->columns,
		.top = row * glass->height / view->rows,
		.right = (column + 1) * glass->width / view->columns,
		.bottom = (row + 1) * glass->height / view->rows,
	};
	unsigned int count = (unsigned int)((cell.right - cell.left) * (cell.bottom - cell.top));
	unsigned int red = 0, green = 0, blue = 0;

	for (int y = cell.top; y < cell.bottom; y++) {
		for (int x = cell.left; x < cell.right; x++) {
			uint32_t pixel = glass->pixels[y * glass->width + x];

			red += pixel >> 16 & 0xff;
			green += pixel >> 8 & 0xff;
			blue += pixel & 0xff;
		}
	}
	if (!view->lit)
		count *= UNLIT_DIVISOR;
	printf("%u;%u;%u", red / count, green / count, blue / count);
}

/* As many as the terminal has room for, across and down; but no cell is less than a pixel. */
static int choose_columns(const struct canvas *glass)
{
	struct winsize terminal = { 0 };
	int columns = DEFAULT_COLUMNS;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col >= 8 &&
	    terminal.ws_row >= 8) {
		int rows = 2 * (terminal.ws_row - SPARE_LINES);

		columns = MIN(terminal.ws_col, rows * glass->width / glass->height);
	}
	return CLAMP(columns, 1, glass->width);
}

static void print_glass(const struct canvas *glass, bool lit)
{
	int columns = choose_columns(glass);
	int lines = MAX(columns * glass->height / glass->width / 2, 1);
	const struct view view = {
		.glass = glass, .lit = lit, .columns = columns, .rows = 2 * lines
	};

	for (int line = 0; line < lines; line++) {
		for (int column = 0; column < columns; column++) {
			fputs("\033[38;2;", stdout);
			print_cell(&view, column, 2 * line);
			fputs("m\033[48;2;", stdout);
			print_cell(&view, column, 2 * line + 1);
			fputs("m" UPPER_HALF_BLOCK, stdout);
		}
		puts("\033[0m");
	}
	if (!lit)
		puts("The backlight is off.");
}

static int show_glass(struct cli *cli, const struct canvas *glass)
{
	bool lit = false;
	int status;

	status = cli_check(cli, panel35_sim_glass(cli->panel, glass->pixels, &lit));
	if (status != EXIT_OK)
		return status;
	if (cli->argument_count > 1)
		return save_picture(cli, glass, cli->arguments[1]);
	print_glass(glass, lit);
	return EXIT_OK;
}

static int view_glass(struct cli *cli)
{
	const struct size size = handle_module(cli->panel)->size;
	struct canvas glass = { .width = size.width, .height = size.height };
	int status;

	status = canvas_allocate(cli, &glass);
	if (status != EXIT_OK)
		return status;
	status = show_glass(cli, &glass);
	free(glass.pixels);
	return status;
}

/* Registers, such as R0A, are given in hex. */
static int64_t state_number(const char *name, const char *value)
{
	bool is_register = name[0] == 'R' && is_digit(name[1]);

	return strtoll(value, NULL, is_register ? 16 : 10);
}

static int print_state(struct cli *cli)
{
	const char *key = cli->argument_count > 1 ? cli->arguments[1] : NULL;
	struct report report = report_start(cli);
	_cleanup_(free_text) char *text = NULL;
	bool found = false;
	char *rest, *value;
	int status;

	status = cli_check(cli, panel35_sim_report(cli->panel, "state", &text));
	if (status != EXIT_OK)
		return status;
	rest = text;
	report_open(&report, NULL, '{');
	while ((value = strsep(&rest, "\n")) && *value) {
		const char *name = strsep(&value, "=");

		if (!value || (key && strcmp(key, name) != 0))
			continue;
		found = true;
		if (report.json)
			report_int(&report, name, state_number(name, value));
		else
			report_text(&report, key ? NULL : name, value);
	}
	report_close(&report);
	if (key && !found)
		return cli_fail(cli, EXIT_USAGE,
				"the simulator has no \"%s\"; `panelctl sim state` lists all", key);
	return EXIT_OK;
}

static int print_log(struct cli *cli, bool faults_only)
{
	struct report report = report_start(cli);
	_cleanup_(free_text) char *text = NULL;
	const char *line;
	char *rest;
	int status;

	status = cli_check(cli, panel35_sim_report(cli->panel, "log", &text));
	if (status != EXIT_OK)
		return status;
	rest = text;
	report_open(&report, NULL, '[');
	while ((line = strsep(&rest, "\n")) && *line) {
		if (faults_only && !strstr(line, " FAULT "))
			continue;
		report_text(&report, NULL, line);
		if (faults_only)
			status = EXIT_FAILED;
	}
	report_close(&report);
	return status;
}

static int pass_to_simulator(struct cli *cli)
{
	_cleanup_(free_text) char *command = cli_join(cli, 0);

	if (!command)
		return cli_fail_memory(cli);
	return cli_check(cli, panel35_sim_control(cli->panel, command));
}

int run_sim(struct cli *cli)
{
	const char *action = cli->arguments[0];
	int status;

	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	if (strcmp(action, "view") == 0)
		return view_glass(cli);
	if (strcmp(action, "touch") == 0)
		return simulate_tap(cli);
	if (strcmp(action, "state") == 0)
		return print_state(cli);
	if (strcmp(action, "log") == 0)
		return print_log(cli, false);
	if (strcmp(action, "faults") == 0)
		return print_log(cli, true);
	return pass_to_simulator(cli);
}
