// SPDX-License-Identifier: MIT
/* `panelctl doctor`. */
#include <errno.h>
#include <limits.h>
#include <stdarg.h>

#include "panelctl/panelctl.h"

static int print_finding(struct report *report, enum verdict verdict, const char *check,
			 const char *text)
{
	static const char *const names[] = {
		[VERDICT_OK] = "ok",
		[VERDICT_FAULT] = "fault",
		[VERDICT_SKIP] = "skip",
	};

	if (report->json) {
		report_open(report, NULL, '{');
		report_text(report, "check", check);
		report_text(report, "result", names[verdict]);
		report_text(report, "text", text);
		report_close(report);
	} else {
		printf("%-5s  %-10s  %s\n", names[verdict], check, text);
	}
	return verdict == VERDICT_FAULT ? EXIT_FAILED : EXIT_OK;
}

static int open_and_describe_sensor(struct cli *cli, struct sensor *sensor)
{
	struct panel35_touch *touch = NULL;
	int result = panel35_touch_open(cli->panel, 0, &touch);

	if (result < 0)
		return result;
	result = handle_describe_sensor(cli->panel, true, sensor);
	panel35_touch_close(touch);
	return result;
}

static int print_range(struct report *report, struct sensor_axes axes)
{
	char text[160];

	snprintf(
		text, sizeof(text),
		"it answers, and its range of %dx%d is fitted to the glass; if touch is off, run `touchcal run`",
		axes.range[0].max - axes.range[0].min + 1,
		axes.range[1].max - axes.range[1].min + 1);
	return print_finding(report, VERDICT_OK, "touch", text);
}

static int check_touch(struct cli *cli, struct report *report)
{
	const struct config *config = &cli->panel->config;
	struct sensor sensor = { 0 };
	int result = open_and_describe_sensor(cli, &sensor);

	if (result < 0) {
		/* A timeout means only that another program has the sensor. */
		bool is_fault = handle_has_touch(cli->panel) && result != -ETIMEDOUT;

		return print_finding(report, is_fault ? VERDICT_FAULT : VERDICT_SKIP, "touch",
				     panel35_last_error(cli->panel));
	}
	if (sensor.resistive)
		return print_finding(
			report, VERDICT_SKIP, "touch",
			"the ADC opens, but only a press can check the film: try `panelctl touch --raw`");
	if (sensor.calibrated)
		return print_finding(report, VERDICT_OK, "touch", "it answers, and is calibrated");
	if (config->board.touch.controller == TOUCH_GT911)
		return print_range(report, sensor_axes(config));
	return print_finding(report, VERDICT_OK, "touch",
			     "it answers; `touchcal run` would calibrate it");
}

static int toggle(struct cli *cli, const char *line)
{
	int count = INT_MAX;
	int status;

	status = cli_option_int(cli, "count", 1, INT_MAX, &count);
	if (status != EXIT_OK)
		return status;
	for (int i = 0; i < count && !cli->signal; i++) {
		bool high = i % 2 == 0;

		status = cli_check(cli, handle_toggle(cli->panel, line, high));
		if (status != EXIT_OK)
			return status;
		printf("%s %s\n", line, high ? "high" : "low");
		fflush(stdout);
		cli_wait(cli, -1, 1);
	}
	return cli_check(cli, handle_toggle(cli->panel, line, -1));
}

static int print_findings(struct report *report, const struct findings *findings)
{
	for (uint32_t i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->items[i];

		print_finding(report, finding->verdict, finding->check, finding->text);
	}
	return findings_have_fault(findings) ? EXIT_FAILED : EXIT_OK;
}

static _printf_(3) void print_hint(struct report *report, const char *check, const char *format,
				   ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	print_finding(report, VERDICT_SKIP, check, text);
}

static const char *opposite(bool flag)
{
	return flag ? "no" : "yes";
}

/* A DBI chip cannot tell how its board and its glass are wired to it. */
static void print_looks(struct report *report, const struct config *config)
{
	const struct board *board = &config->board;

	print_hint(report, "picture",
		   "only your eyes can check it: run `fbpush pattern`, and compare as follows");
	if (board_bus_is_spi(board)) {
		print_hint(
			report, "bridge",
			"if the glass stays white or black, try bridge = %s in [bus]; then check dc, reset and the model",
			opposite(board->bus.bridge));
		print_hint(
			report, "clock",
			"specks, shifted rows, or a picture only now and then: %g MHz is too fast, so halve speed in [bus]",
			board->bus.speed_hz / 1e6);
	}
	print_hint(report, "colours", "RED is blue, and YELLOW is cyan: set bgr = %s in [bus]",
		   opposite(board->bus.bgr));
	print_hint(report, "inversion",
		   "WHITE is black, and the arrow is dark: set invert = %s in [module]",
		   opposite(config->display.invert));
	print_hint(
		report, "mirror",
		"the letters read backwards: change mirror in [module] to x, y or none; if it is only turned, change rotate in [panel]");
}

int run_doctor(struct cli *cli)
{
	const char *line = cli_option(cli, "toggle");
	struct report report = report_start(cli);
	struct findings findings;
	int status;

	status = connect_to_stay(cli);
	if (status != EXIT_OK)
		return status;
	if (line)
		return toggle(cli, line);
	status = cli_check(cli, handle_doctor(cli->panel, &findings));
	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '[');
	status = print_findings(&report, &findings);
	if (status == EXIT_OK) {
		status = check_touch(cli, &report);
		if (module_is_dbi(handle_module(cli->panel)))
			print_looks(&report, handle_config(cli->panel));
	}
	report_close(&report);
	return status;
}
