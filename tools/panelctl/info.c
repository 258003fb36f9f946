// SPDX-License-Identifier: MIT
/* `panelctl info`: a module's catalog entry. */
#include <stdarg.h>
#include <string.h>

#include "panelctl/panelctl.h"

#define LOOKALIKE_PINS 54

static const char lookalike_warning[] =
	"The 54-pin connectors of the A035QN01 and the HT320035G look alike, but are wired differently. Never plug one into a board made for the other.";

/* One line of the text, or one member of the JSON. */
static _printf_(3) void fact(struct report *report, const char *name, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	if (report->json)
		report_text(report, name, text);
	else
		printf("  %-20s %s\n", name, text);
}

static void heading(struct report *report, const char *name, char bracket)
{
	report_open(report, name, bracket);
	if (!report->json)
		printf("\n%s\n", name);
}

static void print_range(struct report *report, const char *name, struct range range)
{
	if (!range.min && !range.max)
		return;
	if (report->json) {
		report_open(report, name, '{');
		if (range.min)
			report_int(report, "min", range.min);
		if (range.max)
			report_int(report, "max", range.max);
		report_close(report);
	} else if (range.min && range.max) {
		fact(report, name, "%d to %d", range.min, range.max);
	} else {
		fact(report, name, "at %s %d", range.min ? "least" : "most", range.min + range.max);
	}
}

static void print_timing(struct report *report, const struct module *module)
{
	const struct timing *t = &module->timing;
	const struct timing_limits *limits = &module->limits;

	heading(report, "timing", '{');
	fact(report, "clock", "%.3f MHz, %.2f frames a second", t->clock_hz / 1e6, timing_rate(t));
	fact(report, "horizontal", "front %d, sync %d, back %d", t->h.front, t->h.sync, t->h.back);
	fact(report, "vertical", "front %d, sync %d, back %d", t->v.front, t->v.sync, t->v.back);
	fact(report, "note", "%s", module->timing_note);
	report_close(report);
	if (module->has_ssd1963 && !report->json)
		return; /* its maker publishes none */
	heading(report, "limits", '{');
	print_range(report, "clock_hz", limits->clock_hz);
	print_range(report, "line_clocks", limits->line_clocks);
	print_range(report, "line_ns", limits->line_ns);
	print_range(report, "frames_per_second", limits->frames_per_second);
	print_range(report, "hsync_clocks", limits->hsync);
	print_range(report, "vsync_lines", limits->vsync);
	print_range(report, "hsync_to_pixel", limits->h_offset);
	print_range(report, "vsync_to_line", limits->v_offset);
	print_range(report, "serial_hz", (struct range){ 0, module->serial.max_hz });
	print_range(report, "film_x_ohms", module->film.x_ohms);
	print_range(report, "film_y_ohms", module->film.y_ohms);
	print_range(report, "film_bounce_ms", (struct range){ 0, module->film.bounce_ms });
	report_close(report);
}

static void print_supplies(struct report *report, const struct module *module)
{
	heading(report, "supplies", '{');
	for (const struct supply *supply = module->supplies; supply->name; supply++) {
		if (supply->min_mv)
			fact(report, supply->name, "%g V (%g to %g)", supply->typical_mv / 1e3,
			     supply->min_mv / 1e3, supply->max_mv / 1e3);
		else
			fact(report, supply->name, "%g V", supply->typical_mv / 1e3);
	}
	report_close(report);
}

static void print_field(struct report *report, const char *name, const struct field_info *field,
			struct range range, const char *reset)
{
	const char *evidence =
		field->evidence == EVIDENCE_CONFIRMED ? "confirmed" : "single-source";
	char values[128] = "", where[24] = "SSD1963";

	for (const struct choice *choice = field->choices; choice && choice->name; choice++)
		snprintf(strchr(values, '\0'), 24, "%s%s", values[0] ? " " : "", choice->name);
	if (!field->choices)
		snprintf(values, sizeof(values), field->whole ? "0x%02x to 0x%02x" : "%d to %d",
			 range.min, range.max);
	if (!strchr(field->name, '.'))
		snprintf(where, sizeof(where), "R%02X[%d:%d]", field->reg,
			 field->shift + field->width - 1, field->shift);
	if (!report->json) {
		printf("  %-20s %s; %s%s%s\n  %-20s %s; reset %s; %s\n", name, field->help, where,
		       field->guard ? "; guarded: " : "", field->guard ?: "", "", values, reset,
		       evidence);
		return;
	}
	report_open(report, NULL, '{');
	report_text(report, "name", name);
	report_text(report, "help", field->help);
	report_text(report, "where", where);
	report_text(report, "values", values);
	report_text(report, "reset", reset);
	report_text(report, "evidence", evidence);
	report_bool(report, "guarded", field->guard);
	report_close(report);
}

static void print_fields(struct cli *cli, struct report *report, const struct module *module)
{
	const struct field_info *field;
	struct range range;
	char reset[32];

	heading(report, "fields", '[');
	for (size_t i = 0; (field = handle_field(cli->panel, i, &range, reset)); i++)
		print_field(report, panel35_field_name(cli->panel, i), field, range, reset);
	report_close(report);
	if (!report->json && module->map && module->map->registers[0].reset_unproven)
		puts("\nThe reset values, but for ddly's, are what other drivers write; the maker lists none.");
}

static void print_pins(struct report *report, const struct module *module)
{
	int count = 0;

	heading(report, "pins", '{');
	for (const char *pin = module->pins; *pin; pin += strspn(pin, " ")) {
		int length = (int)strcspn(pin, " ");
		char number[12];

		snprintf(number, sizeof(number), "%d", ++count);
		fact(report, number, "%.*s", length, pin);
		pin += length;
	}
	report_close(report);
	if (count == LOOKALIKE_PINS && report->json)
		report_text(report, "warning", lookalike_warning);
	else if (count == LOOKALIKE_PINS)
		printf("\nWarning: %s\n", lookalike_warning);
}

int run_info(struct cli *cli)
{
	struct report report = report_start(cli);
	const struct module *module;
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	module = handle_module(cli->panel);
	report_open(&report, NULL, '{');
	fact(&report, "model", "%s", module->name);
	fact(&report, "title", "%s", module->title);
	fact(&report, "source", "%s", module->source);
	fact(&report, "active_area", "%.2f x %.2f mm", module->width_um / 1e3,
	     module->height_um / 1e3);
	if (cli_option(cli, "pins")) {
		print_pins(&report, module);
	} else {
		print_timing(&report, module);
		print_supplies(&report, module);
		print_fields(cli, &report, module);
	}
	report_close(&report);
	return EXIT_OK;
}
