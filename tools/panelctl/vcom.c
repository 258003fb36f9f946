// SPDX-License-Identifier: MIT
/* `panelctl vcom`. */
#include <math.h>
#include <string.h>

#include "panelctl/panelctl.h"

/* What the maker's formula is made of. */
struct formula {
	const struct supply *high, *low, *common;
	int32_t slope;
};

static const struct supply *supply_called(const struct module *module, const char *name)
{
	for (const struct supply *supply = module->supplies; supply && supply->name; supply++) {
		if (strcmp(supply->name, name) == 0)
			return supply;
	}
	return NULL;
}

static bool find_formula(const struct module *module, struct formula *formula)
{
	*formula = (struct formula){
		.high = supply_called(module, "VGH"),
		.low = supply_called(module, "VGL"),
		.common = supply_called(module, "VCOM DC"),
		.slope = module->vcom_slope,
	};
	return formula->high && formula->low && formula->common && formula->slope;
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

static bool check_range(struct cli *cli, const struct supply *supply, double millivolts)
{
	if (round(millivolts) >= supply->min_mv && round(millivolts) <= supply->max_mv)
		return true;
	cli_say(cli, "%s of %g V is out of range; the maker allows %g to %g V", supply->name,
		millivolts / 1e3, supply->min_mv / 1e3, supply->max_mv / 1e3);
	return false;
}

/* All voltages are in millivolts. */
static int print_vcom(struct cli *cli, const struct formula *formula, double vgh, double vgl)
{
	double typical_swing = formula->high->typical_mv - formula->low->typical_mv;
	double vcom =
		formula->common->typical_mv + formula->slope * (typical_swing - (vgh - vgl)) / 1000;
	bool high_ok = check_range(cli, formula->high, vgh);
	bool low_ok = check_range(cli, formula->low, vgl);
	bool common_ok = check_range(cli, formula->common, vcom);
	bool in_range = high_ok && low_ok && common_ok;
	struct report report = report_start(cli);

	report_open(&report, NULL, '{');
	report_real(&report, report.json ? "vcom_dc" : NULL, round(vcom) / 1e3);
	if (report.json)
		report_bool(&report, "in_range", in_range);
	report_close(&report);
	return in_range ? EXIT_OK : EXIT_FAILED;
}

int run_vcom(struct cli *cli)
{
	struct formula formula;
	double vgh = 0, vgl = 0;
	int status;

	status = parse_volts(cli, cli->arguments[0], &vgh);
	if (status != EXIT_OK)
		return status;
	status = parse_volts(cli, cli->arguments[1], &vgl);
	if (status != EXIT_OK)
		return status;
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	if (!find_formula(handle_module(cli->panel), &formula))
		return cli_fail(
			cli, EXIT_USAGE,
			"the %s's maker gives no formula for VCOM; this command is for the A035QN01",
			panel35_model(cli->panel));
	return print_vcom(cli, &formula, vgh, vgl);
}
