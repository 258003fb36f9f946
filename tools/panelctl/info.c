// SPDX-License-Identifier: MIT
/* `panelctl info`: a module's description. Any part of it may be missing, or a user's text. */
#include <stdarg.h>
#include <string.h>

#include "panelctl/panelctl.h"

#define LOOKALIKE_PINS 54
#define VALUES_SIZE 512

/* Release 1.0 knew only this size, and printed none. What it printed must not change. */
static const struct size unstated_size = { .width = 320, .height = 240 };

static const char lookalike_warning[] =
	"The 54-pin connectors of the A035QN01 and the HT320035G look alike, but are wired differently. Never plug one into a board made for the other.";

/* A board file's text must not steer the terminal. */
static void print_plain(const char *text)
{
	for (; *text; text++)
		putchar((unsigned char)*text < ' ' || *text == 0x7f ? '?' : *text);
}

/* One line of the text, or one member of the JSON; or nothing, if @text is NULL or empty. */
static void text_fact(struct report *report, const char *name, const char *text)
{
	if (!text || !*text)
		return;
	if (report->json) {
		report_text(report, name, text);
		return;
	}
	printf("  %-20s ", name);
	print_plain(text);
	putchar('\n');
}

static _printf_(3) void fact(struct report *report, const char *name, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	text_fact(report, name, text);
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
	} else if (range.min) {
		fact(report, name, "at least %d", range.min);
	} else {
		fact(report, name, "at most %d", range.max);
	}
}

static void print_axis(struct report *report, const char *name, const struct timing_axis *axis)
{
	fact(report, name, "front %d, sync %d, back %d", axis->front, axis->sync, axis->back);
}

static void print_timing(struct report *report, const struct module *module)
{
	const struct timing *timing = &module->timing;

	if (!timing->clock_hz)
		return;
	heading(report, "timing", '{');
	fact(report, "clock", "%.3f MHz, %.2f frames a second", timing->clock_hz / 1e6,
	     timing_rate(timing));
	print_axis(report, "horizontal", &timing->h);
	print_axis(report, "vertical", &timing->v);
	text_fact(report, "note", module->timing_note);
	report_close(report);
}

static void print_limits(struct report *report, const struct module *module)
{
	const struct timing_limits *limits = &module->limits;
	const struct {
		const char *name;
		struct range range;
	} rows[] = {
		{ .name = "clock_hz", .range = limits->clock_hz },
		{ .name = "line_clocks", .range = limits->line_clocks },
		{ .name = "line_ns", .range = limits->line_ns },
		{ .name = "frames_per_second", .range = limits->frames_per_second },
		{ .name = "hsync_clocks", .range = limits->hsync },
		{ .name = "vsync_lines", .range = limits->vsync },
		{ .name = "hsync_to_pixel", .range = limits->h_offset },
		{ .name = "vsync_to_line", .range = limits->v_offset },
		{ .name = "serial_hz", .range.max = module->serial.max_hz },
		{ .name = "film_x_ohms", .range = module->film.x_ohms },
		{ .name = "film_y_ohms", .range = module->film.y_ohms },
		{ .name = "film_bounce_ms", .range.max = module->film.bounce_ms },
	};
	bool any_published = false;

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		if (rows[i].range.min || rows[i].range.max)
			any_published = true;
	}
	if (!any_published && !report->json)
		return;
	heading(report, "limits", '{');
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		print_range(report, rows[i].name, rows[i].range);
	report_close(report);
}

static void print_supplies(struct report *report, const struct module *module)
{
	if (!module->supplies && !report->json)
		return;
	heading(report, "supplies", '{');
	for (const struct supply *supply = module->supplies; supply && supply->name; supply++) {
		if (supply->min_mv)
			fact(report, supply->name, "%g V (%g to %g)", supply->typical_mv / 1e3,
			     supply->min_mv / 1e3, supply->max_mv / 1e3);
		else
			fact(report, supply->name, "%g V", supply->typical_mv / 1e3);
	}
	report_close(report);
}

/* A field, as it is printed. */
struct field_text {
	const char *name;
	const char *help;
	const char *guard; /* or NULL */
	const char *evidence;
	char where[24];
	char values[VALUES_SIZE];
	char reset[32];
};

static void describe_values(const struct field_info *field, struct range range,
			    char values[VALUES_SIZE])
{
	if (!field->choices) {
		snprintf(values, VALUES_SIZE, field->whole ? "0x%02x to 0x%02x" : "%d to %d",
			 range.min, range.max);
		return;
	}
	values[0] = '\0';
	for (const struct choice *choice = field->choices; choice->name; choice++)
		string_append(values, VALUES_SIZE, "%s%s", values[0] ? " " : "", choice->name);
}

/* Returns false past the last field. */
static bool describe_field(struct cli *cli, size_t index, struct field_text *text)
{
	const struct config *config = handle_config(cli->panel);
	struct range range;
	const struct field_info *field = handle_field(cli->panel, index, &range, text->reset);

	if (!field)
		return false;
	text->name = panel35_field_name(cli->panel, index);
	text->help = field->help;
	text->guard = field->guard;
	text->evidence = field->evidence == EVIDENCE_CONFIRMED ? "confirmed" : "single-source";
	describe_values(field, range, text->values);
	/* An SSD1963's fields have its name and a dot before their own. A DBI module has no others.
	 */
	if (strchr(field->name, '.') || module_is_dbi(&config->module))
		string_copy(text->where, sizeof(text->where), config->display.type->chip);
	else
		snprintf(text->where, sizeof(text->where), "R%02X[%d:%d]", field->reg,
			 field->shift + field->width - 1, field->shift);
	return true;
}

static void print_field(struct report *report, const struct field_text *field)
{
	if (!report->json) {
		printf("  %-20s %s; %s", field->name, field->help, field->where);
		if (field->guard)
			printf("; guarded: %s", field->guard);
		printf("\n  %-20s %s; reset %s; %s\n", "", field->values, field->reset,
		       field->evidence);
		return;
	}
	report_open(report, NULL, '{');
	report_text(report, "name", field->name);
	report_text(report, "help", field->help);
	report_text(report, "where", field->where);
	report_text(report, "values", field->values);
	report_text(report, "reset", field->reset);
	report_text(report, "evidence", field->evidence);
	report_bool(report, "guarded", field->guard != NULL);
	report_close(report);
}

static void print_fields(struct cli *cli, struct report *report, const struct module *module)
{
	struct field_text field;

	if (!panel35_field_name(cli->panel, 0) && !report->json)
		return;
	heading(report, "fields", '[');
	for (size_t i = 0; describe_field(cli, i, &field); i++)
		print_field(report, &field);
	report_close(report);
	if (!report->json && module->map && module->map->registers[0].reset_unproven)
		puts("\nThe reset values, but for ddly's, are what other drivers write; the maker lists none.");
}

static void print_no_pins(const struct module *module)
{
	if (module_is_dbi(module))
		printf("  `panelctl new %s` shows those on a Raspberry Pi's header.\n",
		       module->name);
	else
		puts("  They are not on record; see the module's datasheet.");
}

static void print_pins(struct report *report, const struct module *module)
{
	const char *pin = module->pins ? module->pins : "";
	int count = 0;

	heading(report, "pins", '{');
	while (*pin) {
		int length = (int)strcspn(pin, " ");
		char number[12];

		count++;
		snprintf(number, sizeof(number), "%d", count);
		fact(report, number, "%.*s", length, pin);
		pin += length;
		pin += strspn(pin, " ");
	}
	report_close(report);
	if (count == 0 && !report->json)
		print_no_pins(module);
	if (count != LOOKALIKE_PINS)
		return;
	if (report->json)
		report_text(report, "warning", lookalike_warning);
	else
		printf("\nWarning: %s\n", lookalike_warning);
}

static void print_summary(struct report *report, const struct module *module)
{
	text_fact(report, "model", module->name);
	text_fact(report, "title", module->title);
	text_fact(report, "source", module->source);
	if (module_is_dbi(module) || !size_equal(module->size, unstated_size))
		fact(report, "size", "%dx%d", module->size.width, module->size.height);
	if (module->width_um && module->height_um)
		fact(report, "active_area", "%.2f x %.2f mm", module->width_um / 1e3,
		     module->height_um / 1e3);
}

/* A DBI chip makes its own timing, so its glass and its bus are all that there is to tell. */
static void print_dbi(struct report *report, const struct config *config)
{
	const struct module *module = &config->module;
	const struct board *board = &config->board;

	text_fact(report, "controller", module->controller);
	text_fact(report, "note", module->timing_note);
	text_fact(report, "glass", config->display.invert ? "inverted" : "not inverted");
	if (!board_bus_is_spi(board))
		return;
	heading(report, "bus", '{');
	fact(report, "speed", "%g MHz", board->bus.speed_hz / 1e6);
	text_fact(report, "framing", board->bus.bridge ? "16-bit bridge" : "plain");
	report_close(report);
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
	print_summary(&report, module);
	if (cli_option(cli, "pins")) {
		print_pins(&report, module);
	} else {
		if (module_is_dbi(module))
			print_dbi(&report, handle_config(cli->panel));
		print_timing(&report, module);
		print_limits(&report, module);
		print_supplies(&report, module);
		print_fields(cli, &report, module);
	}
	report_close(&report);
	return EXIT_OK;
}
