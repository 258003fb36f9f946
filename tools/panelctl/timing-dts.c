// SPDX-License-Identifier: MIT
/* `panelctl timing --format dts`, and the panel's nodes, which an overlay has too. */
#include "panelctl/timing.h"

void each_timing_property(const struct timing *timing, struct report *report,
			  void (*print)(struct report *report, const char *name, int64_t value))
{
	print(report, "clock-frequency", timing->clock_hz);
	print(report, "hactive", timing->h.active);
	print(report, "hfront-porch", timing->h.front);
	print(report, "hsync-len", timing->h.sync);
	print(report, "hback-porch", timing->h.back);
	print(report, "vactive", timing->v.active);
	print(report, "vfront-porch", timing->v.front);
	print(report, "vsync-len", timing->v.sync);
	print(report, "vback-porch", timing->v.back);
	print(report, "hsync-active", timing->hsync_high);
	print(report, "vsync-active", timing->vsync_high);
	print(report, "de-active", timing->de_high);
	print(report, "pixelclk-active", timing->drive_on_rising);
}

static void print_cell(struct report *report, const char *name, int64_t value)
{
	printf("\t\t\t%s = <%d>;\n", name, (int)value);
}

/* The letters and digits of @text before @end, in lower case; or "unknown" if it has none. */
static void print_safe_word(const char *text, char end)
{
	bool printed = false;

	for (; text && *text && *text != end; text++) {
		char c = to_lower(*text);

		/* A device tree wants a letter first. */
		if ((c >= 'a' && c <= 'z') || (printed && is_digit(c))) {
			putchar(c);
			printed = true;
		}
	}
	if (!printed)
		fputs("unknown", stdout);
}

/* "maker,model". The title, whose first word is the maker, can be any text at all. */
static void print_compatible(const struct module *module)
{
	fputs("\t\tcompatible = \"", stdout);
	print_safe_word(module->title, ' ');
	putchar(',');
	print_safe_word(module->name, '-');
	fputs("\", \"panel-dpi\";\n", stdout);
}

void print_panel_nodes(const struct subject *subject, const char *properties, const char *endpoint)
{
	fputs("\tpanel_supply: panel-supply {\n"
	      "\t\tcompatible = \"regulator-fixed\";\n"
	      "\t\tregulator-name = \"panel\";\n"
	      "\t\tregulator-always-on;\n"
	      "\t};\n"
	      "\n"
	      "\tpanel {\n",
	      stdout);
	print_compatible(subject->module);
	fputs("\t\tpower-supply = <&panel_supply>;\n", stdout);
	if (subject->width_mm && subject->height_mm)
		printf("\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n", subject->width_mm,
		       subject->height_mm);
	fputs(properties, stdout);
	fputs("\n\t\tpanel-timing {\n", stdout);
	each_timing_property(&subject->timing, NULL, print_cell);
	printf("\t\t};\n"
	       "\n"
	       "\t\tport {\n"
	       "\t\t\tpanel_in: endpoint {\n"
	       "\t\t\t\t%s\n"
	       "\t\t\t};\n"
	       "\t\t};\n"
	       "\t};\n",
	       endpoint);
}

/* A whole source file, so that dtc takes it as it is. */
void print_dts(const struct subject *subject)
{
	const char *bus_format = board_bus_format_name(subject->board);
	char note[256] = "";

	if (bus_format)
		string_append(
			note, sizeof(note),
			"\t\t/* bus-format = %s is left out: a mainline panel-dpi reads none, */\n"
			"\t\t/* so wire the colours as the display controller sends them by default. */\n",
			bus_format);
	fputs("/dts-v1/;\n\n/ {\n", stdout);
	print_panel_nodes(subject, note,
			  "/* Set remote-endpoint to the display controller's output. */");
	fputs("};\n", stdout);
}
