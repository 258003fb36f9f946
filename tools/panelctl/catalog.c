// SPDX-License-Identifier: MIT
/* `panelctl list` and `new`. */
#include <string.h>

#include "panelctl/panelctl.h"

static const struct {
	const char *model, *text;
} templates[] = {
#include "board-templates.inc"
};

int run_list(struct cli *cli)
{
	struct report report = report_start(cli);
	const struct module *module;

	report_open(&report, NULL, '[');
	for (size_t i = 0; (module = known_module_at(i)); i++) {
		const char *pixels =
			module->has_ssd1963 ? "SSD1963 on an 8080 bus" : "parallel RGB";

		if (!report.json) {
			printf("%-14s %-32s %s\n", module->name, module->title, pixels);
			continue;
		}
		report_open(&report, NULL, '{');
		report_text(&report, "model", module->name);
		report_text(&report, "title", module->title);
		report_text(&report, "pixels", pixels);
		report_close(&report);
	}
	report_close(&report);
	return EXIT_OK;
}

int run_new(struct cli *cli)
{
	struct module module;
	int status = cli_check(cli, handle_find_module(cli->panel, cli->arguments[0], &module));

	if (status != EXIT_OK)
		return status;
	for (size_t i = 0; i < ARRAY_SIZE(templates); i++) {
		if (strcmp(templates[i].model, module.name) == 0) {
			fputs(templates[i].text, stdout);
			return EXIT_OK;
		}
	}
	printf("# See panel35.conf(5) for the sections that describe the wiring.\n[panel]\nmodel = %s\n",
	       module.name);
	return EXIT_OK;
}
