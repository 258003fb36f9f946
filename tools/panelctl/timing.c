// SPDX-License-Identifier: MIT
/* `panelctl timing`. */
#include <stdlib.h>
#include <string.h>

#include "panelctl/panelctl.h"

struct subject {
	const struct module *module;
	struct expected_video video;
	unsigned int width_mm, height_mm; /* 0 if not known */
};

static void print_modeline_axis(const struct timing_axis *axis)
{
	int32_t sync_start = axis->active + axis->front;

	printf(" %d %d %d %d", axis->active, sync_start, sync_start + axis->sync,
	       timing_total(axis));
}

static void print_modeline(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;

	printf("Modeline \"%dx%d\" %.3f", t->h.active, t->v.active, t->clock_hz / 1e6);
	print_modeline_axis(&t->h);
	print_modeline_axis(&t->v);
	printf(" %chsync %cvsync\n", t->hsync_high ? '+' : '-', t->vsync_high ? '+' : '-');
}

/* Calls @print for each of the device tree's panel-timing properties. */
static void each_property(const struct timing *t, struct report *report,
			  void (*print)(struct report *report, const char *name, int64_t value))
{
	print(report, "clock-frequency", t->clock_hz);
	print(report, "hactive", t->h.active);
	print(report, "hfront-porch", t->h.front);
	print(report, "hsync-len", t->h.sync);
	print(report, "hback-porch", t->h.back);
	print(report, "vactive", t->v.active);
	print(report, "vfront-porch", t->v.front);
	print(report, "vsync-len", t->v.sync);
	print(report, "vback-porch", t->v.back);
	print(report, "hsync-active", t->hsync_high);
	print(report, "vsync-active", t->vsync_high);
	print(report, "de-active", t->de_high);
	print(report, "pixelclk-active", t->drive_on_rising);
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

/* A whole source file, so that dtc takes it as it is. */
static void print_dts(const struct subject *subject)
{
	fputs("/dts-v1/;\n"
	      "\n"
	      "/ {\n"
	      "\tpanel_supply: panel-supply {\n"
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
	fputs("\n\t\tpanel-timing {\n", stdout);
	each_property(&subject->video.timing, NULL, print_cell);
	fputs("\t\t};\n"
	      "\n"
	      "\t\tport {\n"
	      "\t\t\tpanel_in: endpoint {\n"
	      "\t\t\t\t/* Set remote-endpoint to the display controller's output. */\n"
	      "\t\t\t};\n"
	      "\t\t};\n"
	      "\t};\n"
	      "};\n",
	      stdout);
}

static void print_rpi_inversions(const struct timing *t)
{
	char list[64] = "";

	if (!t->hsync_high)
		string_append(list, sizeof(list), ",hsync-invert");
	if (!t->vsync_high)
		string_append(list, sizeof(list), ",vsync-invert");
	if (!t->de_high)
		string_append(list, sizeof(list), ",de-invert");
	if (!t->drive_on_rising)
		string_append(list, sizeof(list), ",pixclk-invert");
	if (list[0])
		printf("dtparam=%s\n", list + strlen(","));
}

/* The firmware drops what is past 98 characters in a line, so these stay split. */
static void print_rpi(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;
	const char *bus = subject->video.bus_format ? subject->video.bus_format : "rgb666-padhi";

	printf("dtoverlay=vc4-kms-v3d\ndtoverlay=vc4-kms-dpi-generic");
	if (strcmp(bus, "rgb666") != 0) /* the overlay's default, which has no name there */
		printf(",%s", bus);
	printf("\ndtparam=clock-frequency=%d", t->clock_hz);
	if (subject->width_mm && subject->height_mm)
		printf(",width-mm=%u,height-mm=%u", subject->width_mm, subject->height_mm);
	printf("\ndtparam=hactive=%d,hfp=%d,hsync=%d,hbp=%d\n", t->h.active, t->h.front, t->h.sync,
	       t->h.back);
	printf("dtparam=vactive=%d,vfp=%d,vsync=%d,vbp=%d\n", t->v.active, t->v.front, t->v.sync,
	       t->v.back);
	print_rpi_inversions(t);
}

static void print_fbset(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;
	const struct size size = timing_size(t);

	printf("mode \"%dx%d-%.0f\"\n", size.width, size.height, timing_rate(t));
	printf("    geometry %d %d %d %d 32\n", size.width, size.height, size.width, size.height);
	printf("    timings %.0f %d %d %d %d %d %d\n", 1e12 / t->clock_hz, t->h.back, t->h.front,
	       t->v.back, t->v.front, t->h.sync, t->v.sync);
	printf("    hsync %s\n    vsync %s\nendmode\n", t->hsync_high ? "high" : "low",
	       t->vsync_high ? "high" : "low");
}

static void print_json(struct report *report, const struct subject *subject)
{
	report_open(report, NULL, '{');
	each_property(&subject->video.timing, report, report_int);
	report_real(report, "frame-rate", timing_rate(&subject->video.timing));
	report_close(report);
}

enum format { FORMAT_MODELINE, FORMAT_DTS, FORMAT_RPI, FORMAT_FBSET };

static const char *const format_names[] = {
	[FORMAT_MODELINE] = "modeline",
	[FORMAT_DTS] = "dts",
	[FORMAT_RPI] = "rpi",
	[FORMAT_FBSET] = "fbset",
	NULL,
};

static void (*const printers[])(const struct subject *subject) = {
	[FORMAT_MODELINE] = print_modeline,
	[FORMAT_DTS] = print_dts,
	[FORMAT_RPI] = print_rpi,
	[FORMAT_FBSET] = print_fbset,
};

static int find_subject(struct cli *cli, struct subject *subject)
{
	_cleanup_(free_text) char *settings = cli_join(cli, 0);
	int status;

	if (!settings)
		return cli_fail_memory(cli);
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	subject->module = handle_module(cli->panel);
	subject->width_mm = (subject->module->width_um + 500) / 1000;
	subject->height_mm = (subject->module->height_um + 500) / 1000;
	return cli_check(cli, handle_expected_video(cli->panel, settings, &subject->video));
}

static void warn_of_low_rate(struct cli *cli, const struct subject *subject)
{
	double rate = timing_rate(&subject->video.timing);
	int32_t least = subject->module->limits.frames_per_second.min;

	if (rate < least)
		cli_say(cli,
			"warning: the maker's PAL timing runs at %.1f Hz, below its own minimum of %d Hz",
			rate, least);
}

/* No mode can have a negative porch. A shorter sync pulse puts the picture in the same place. */
static void drop_negative_porch(struct timing_axis *axis)
{
	if (axis->back >= 0)
		return;
	axis->sync += axis->back;
	axis->back = 0;
}

int run_timing(struct cli *cli)
{
	struct report report = report_start(cli);
	struct subject subject = { 0 };
	int format = FORMAT_MODELINE;
	int status;

	status = cli_option_choice(cli, "format", format_names, &format);
	if (status != EXIT_OK)
		return status;
	status = find_subject(cli, &subject);
	if (status != EXIT_OK)
		return status;
	warn_of_low_rate(cli, &subject);
	if (report.json) {
		print_json(&report, &subject);
		return EXIT_OK;
	}
	drop_negative_porch(&subject.video.timing.h);
	drop_negative_porch(&subject.video.timing.v);
	printers[format](&subject);
	return EXIT_OK;
}
