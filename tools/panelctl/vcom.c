// SPDX-License-Identifier: MIT
/* `panelctl vcom`. */
#include <math.h>
#include <string.h>

#include "panelctl/panelctl.h"

static const struct supply *supply_called(const struct module *module, const char *name)
{
	const struct supply *supply = module->supplies;

	while (supply->name && strcmp(supply->name, name) != 0)
		supply++;
	return supply;
}

static int parse_volts(struct cli *cli, char *text, double *millivolts)
{
	size_t length = strlen(text);

	if (length > 1 && (text[length - 1] == 'V' || text[length - 1] == 'v'))
		text[length - 1] = '\0';
	if (number_parse_real(text, millivolts) < 0)
		return cli_fail(
			cli, EXIT_USAGE,
			"\"%s\" is not a voltage; write volts, as in `panelctl vcom 16 -10`", text);
	*millivolts *= 1000;
	return EXIT_OK;
}

static bool is_within(struct cli *cli, const struct supply *supply, double millivolts)
{
	if (round(millivolts) >= supply->min_mv && round(millivolts) <= supply->max_mv)
		return true;
	cli_say(cli, "%s of %g V is out of range; the maker allows %g to %g V", supply->name,
		millivolts / 1e3, supply->min_mv / 1e3, supply->max_mv / 1e3);
	return false;
}

int run_vcom(struct cli *cli)
{
	const struct supply *high, *low, *common;
	struct report report = report_start(cli);
	const struct module *module;
	double vgh = 0, vgl = 0, vcom;
	int status = parse_volts(cli, cli->arguments[0], &vgh)	       ?:
			     parse_volts(cli, cli->arguments[1], &vgl) ?:
									 cli_open(cli);
	bool sound;

	if (status != EXIT_OK)
		return status;
	module = handle_module(cli->panel);
	if (!module->vcom_slope)
		return cli_fail(
			cli, EXIT_USAGE,
			"the %s's maker gives no formula for VCOM; this command is for the A035QN01",
			module->name);
	high = supply_called(module, "VGH");
	low = supply_called(module, "VGL");
	common = supply_called(module, "VCOM DC");
	vcom = common->typical_mv +
	       module->vcom_slope * (high->typical_mv - low->typical_mv - (vgh - vgl)) / 1000;
	sound = is_within(cli, high, vgh);
	sound &= is_within(cli, low, vgl);
	sound &= is_within(cli, common, vcom);
	report_open(&report, NULL, '{');
	report_real(&report, report.json ? "vcom_dc" : NULL, round(vcom) / 1e3);
	if (report.json)
		report_bool(&report, "in_range", sound);
	report_close(&report);
	return sound ? EXIT_OK : EXIT_FAILED;
}
