// SPDX-License-Identifier: MIT
/* `panelctl status`. */
#include "panelctl/panelctl.h"

static const char *const touch_states[] = {
	[TOUCH_STATE_NONE] = "none",
	[TOUCH_STATE_UNUSED] = "unused",
	[TOUCH_STATE_OK] = "ok",
	[TOUCH_STATE_DEAD] = "dead",
};

static const char *state_name(enum panel35_state state)
{
	if (state == PANEL35_STATE_OFF)
		return "off";
	return state == PANEL35_STATE_ON ? "on" : "down";
}

int run_status(struct cli *cli)
{
	struct report report = report_start(cli);
	struct panel_status now;
	int status;

	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, handle_status(cli->panel, &now));
	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '{');
	report_text(&report, "model", panel35_model(cli->panel));
	report_text(&report, "state", state_name(now.state));
	report_int(&report, "width", panel35_width(cli->panel));
	report_int(&report, "height", panel35_height(cli->panel));
	report_int(&report, "backlight", now.backlight);
	report_text(&report, "gpio", now.gpio[0] ? now.gpio : "none");
	report_text(&report, "gpio_reason",
		    now.gpio[0] ? now.gpio_reason : "no 8080 bus has been driven yet");
	report_int(&report, "scrolled_by", now.scrolled_by);
	report_int(&report, "holder", now.holder);
	report_int(&report, "server", now.server);
	report_int(&report, "frames", (int64_t)now.frames);
	report_int(&report, "words", (int64_t)now.words);
	report_int(&report, "starts", (int64_t)now.starts);
	report_int(&report, "repairs", (int64_t)now.repairs);
	report_int(&report, "errors", (int64_t)now.errors);
	report_text(&report, "touch", touch_states[now.touch.state]);
	report_int(&report, "touch_faults", now.touch.faults);
	report_int(&report, "touch_resets", now.touch.resets);
	report_close(&report);
	return EXIT_OK;
}
