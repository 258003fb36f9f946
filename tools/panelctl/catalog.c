// SPDX-License-Identifier: MIT
/* `panelctl list` and `new`. */
#include <string.h>

#include "panelctl/panelctl.h"
#include "util/word.h"

static const struct {
	const char *model, *text;
} templates[] = {
#include "board-templates.inc"
};

static void print_module(struct report *report, const struct module *module)
{
	const struct display_type *type = display_type_of_module(module);
	char pixels[64];

	/* A DBI controller can be on either bus, but the boards that carry one have chosen. */
	if (module_is_dbi(module) && strcmp(module->name, module->controller) != 0)
		snprintf(pixels, sizeof(pixels), "%s on SPI", type->chip);
	else
		string_copy(pixels, sizeof(pixels), type->summary);
	if (!report->json) {
		printf("%-17s %-32s %s\n", module->name, module->title, pixels);
		return;
	}
	report_open(report, NULL, '{');
	report_text(report, "model", module->name);
	report_text(report, "title", module->title);
	report_text(report, "pixels", pixels);
	report_close(report);
}

int run_list(struct cli *cli)
{
	struct report report = report_start(cli);
	int status = EXIT_OK;

	report_open(&report, NULL, '[');
	for (size_t i = 0; panel35_module_name(i) && status == EXIT_OK; i++) {
		struct module module;

		status = cli_check(cli,
				   handle_find_module(cli->panel, panel35_module_name(i), &module));
		if (status == EXIT_OK)
			print_module(&report, &module);
	}
	report_close(&report);
	return status;
}

static const char *find_template(const char *model)
{
	for (size_t i = 0; i < ARRAY_SIZE(templates); i++)
		if (strcmp(templates[i].model, model) == 0)
			return templates[i].text;
	return NULL;
}

/* A module with no template of its own is wired as its bare controller is, and all DBI chips alike.
 */
static void print_derived_template(const struct module *module)
{
	const char *bare = find_template(module_is_dbi(module) ? "ili9341" : module->controller);
	const char *wiring = bare ? strstr(bare, "\n[bus]\n") : NULL;

	printf("# %s, on a Raspberry Pi header.\n"
	       "# Change the lines to match your wiring, and delete what is not wired.\n"
	       "# panel35.conf(5) has every key.\n"
	       "[panel]\nmodel = %s\nrotate = 0\n%s",
	       module->title, module->name, wiring ? wiring : "");
}

int run_new(struct cli *cli)
{
	struct module module;
	int status = cli_check(cli, handle_find_module(cli->panel, cli->arguments[0], &module));

	if (status != EXIT_OK)
		return status;
	if (find_template(module.name))
		fputs(find_template(module.name), stdout);
	else
		print_derived_template(&module);
	return EXIT_OK;
}
