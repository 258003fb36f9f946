// SPDX-License-Identifier: MIT
/* `panelctl probe` and `doctor`. */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "panelctl/panelctl.h"

static int print_finding(struct report *report, const char *verdict, const char *check,
			 const char *text)
{
	if (report->json) {
		report_open(report, NULL, '{');
		report_text(report, "check", check);
		report_text(report, "result", verdict);
		report_text(report, "text", text);
		report_close(report);
	} else {
		printf("%-5s  %-10s  %s\n", verdict, check, text);
	}
	return strcmp(verdict, "fault") == 0 ? EXIT_FAILED : EXIT_OK;
}

static int check_touch(struct cli *cli, struct report *report)
{
	struct panel35_touch *touch = NULL;
	struct sensor sensor = { 0 };
	int result = panel35_touch_open(cli->panel, 0, &touch) ?:
			     handle_describe_sensor(cli->panel, true, &sensor);

	panel35_touch_close(touch);
	if (result < 0)
		return print_finding(
			report,
			handle_has_touch(cli->panel) && result != -ETIMEDOUT ? "fault" : "skip",
			"touch", panel35_last_error(cli->panel));
	if (sensor.resistive)
		return print_finding(
			report, "skip", "touch",
			"the ADC opens, but only a press can check the film: try `panelctl touch --raw`");
	return print_finding(report, "ok", "touch",
			     sensor.calibrated ? "it answers, and is calibrated" :
						 "it answers; `touchcal run` would calibrate it");
}

static int toggle(struct cli *cli, const char *line)
{
	int count = INT_MAX, status = cli_option_int(cli, "count", 1, INT_MAX, &count);

	for (int i = 0; i < count && status == EXIT_OK && !cli->signal; i++) {
		status = cli_check(cli, handle_toggle(cli->panel, line, i % 2 == 0));
		if (status == EXIT_OK) {
			printf("%s %s\n", line, i % 2 == 0 ? "high" : "low");
			fflush(stdout);
			cli_wait(cli, -1, 1);
		}
	}
	return status ?: cli_check(cli, handle_toggle(cli->panel, line, -1));
}

int run_doctor(struct cli *cli)
{
	char findings[FINDINGS_SIZE], *rest = findings, *line;
	struct report report = report_start(cli);
	int status = cli_open(cli) ?: cli_begin(cli, true);

	if (status == EXIT_OK && cli_option(cli, "toggle"))
		return toggle(cli, cli_option(cli, "toggle"));
	status = status ?: cli_check(cli, handle_doctor(cli->panel, findings));
	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '[');
	while ((line = strsep(&rest, "\n")) && *line) {
		const char *verdict = strsep(&line, "\t"), *check = strsep(&line, "\t");

		status = print_finding(&report, verdict, check ?: "", line ?: "") ?: status;
	}
	status = status ?: check_touch(cli, &report);
	report_close(&report);
	return status;
}
