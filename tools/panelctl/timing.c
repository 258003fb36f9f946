// SPDX-License-Identifier: MIT
/* `panelctl timing`. */
#include <stdlib.h>
#include <string.h>

#include "panelctl/panelctl.h"

#define WIDTH PANEL35_GLASS_WIDTH
#define HEIGHT PANEL35_GLASS_HEIGHT

struct subject {
	const struct module *module;
	struct expected_video video;
	unsigned int width_mm, height_mm;
};

static void print_modeline(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;

	printf("Modeline \"%dx%d\" %.3f %d %d %d %d %d %d %d %d %chsync %cvsync\n", WIDTH, HEIGHT,
	       t->clock_hz / 1e6, WIDTH, WIDTH + t->h.front, WIDTH + t->h.front + t->h.sync,
	       timing_total(&t->h), HEIGHT, HEIGHT + t->v.front, HEIGHT + t->v.front + t->v.sync,
	       timing_total(&t->v), t->hsync_high ? '+' : '-', t->vsync_high ? '+' : '-');
}

/* Calls @print for each of the device tree's panel-timing properties. */
static void each_property(const struct timing *t, struct report *report,
			  void (*print)(struct report *report, const char *name, int64_t value))
{
	print(report, "clock-frequency", t->clock_hz);
	print(report, "hactive", WIDTH);
	print(report, "hfront-porch", t->h.front);
	print(report, "hsync-len", t->h.sync);
	print(report, "hback-porch", t->h.back);
	print(report, "vactive", HEIGHT);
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

/* A whole source file, so that dtc takes it as it is. Nothing in it is the user's text. */
static void print_dts(const struct subject *subject)
{
	const struct module *module = subject->module;

	printf("/dts-v1/;\n\n/ {\n"
	       "\tpanel_supply: panel-supply {\n"
	       "\t\tcompatible = \"regulator-fixed\";\n"
	       "\t\tregulator-name = \"panel\";\n"
	       "\t\tregulator-always-on;\n"
	       "\t};\n\n\tpanel {\n\t\tcompatible = \"");
	for (const char *c = module->title; *c != ' '; c++)
		putchar(*c | 0x20);
	printf(",%.*s\", \"panel-dpi\";\n", (int)strcspn(module->name, "-"), module->name);
	printf("\t\tpower-supply = <&panel_supply>;\n\t\twidth-mm = <%u>;\n\t\theight-mm = <%u>;\n\n"
	       "\t\tpanel-timing {\n",
	       subject->width_mm, subject->height_mm);
	each_property(&subject->video.timing, NULL, print_cell);
	printf("\t\t};\n\n\t\tport {\n\t\t\tpanel_in: endpoint {\n"
	       "\t\t\t\t/* Set remote-endpoint to the display controller's output. */\n"
	       "\t\t\t};\n\t\t};\n\t};\n};\n");
}

/* The firmware drops what is past 98 characters in a line, so these stay split. */
static void print_rpi(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;
	const char *bus = subject->video.bus_format ?: "rgb666-padhi";
	const char *inverted[] = { t->hsync_high ? NULL : "hsync", t->vsync_high ? NULL : "vsync",
				   t->de_high ? NULL : "de", t->drive_on_rising ? NULL : "pixclk" };
	const char *before = "dtparam=";

	printf("dtoverlay=vc4-kms-v3d\ndtoverlay=vc4-kms-dpi-generic");
	if (strcmp(bus, "rgb666") != 0) /* the overlay's default, which has no name there */
		printf(",%s", bus);
	printf("\ndtparam=clock-frequency=%d,width-mm=%u,height-mm=%u\n", t->clock_hz,
	       subject->width_mm, subject->height_mm);
	printf("dtparam=hactive=%d,hfp=%d,hsync=%d,hbp=%d\n", WIDTH, t->h.front, t->h.sync,
	       t->h.back);
	printf("dtparam=vactive=%d,vfp=%d,vsync=%d,vbp=%d\n", HEIGHT, t->v.front, t->v.sync,
	       t->v.back);
	for (size_t i = 0; i < ARRAY_SIZE(inverted); i++) {
		if (inverted[i]) {
			printf("%s%s-invert", before, inverted[i]);
			before = ",";
		}
	}
	if (*before == ',')
		putchar('\n');
}

static void print_fbset(const struct subject *subject)
{
	const struct timing *t = &subject->video.timing;

	printf("mode \"%dx%d-%.0f\"\n", WIDTH, HEIGHT, timing_rate(t));
	printf("    geometry %d %d %d %d 32\n", WIDTH, HEIGHT, WIDTH, HEIGHT);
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

int run_timing(struct cli *cli)
{
	static const char *const names[] = { "modeline", "dts", "rpi", "fbset", NULL };
	static void (*const printers[])(const struct subject *) = { print_modeline, print_dts,
								    print_rpi, print_fbset };
	struct report report = report_start(cli);
	char *settings = cli_join(cli, 0);
	struct subject subject;
	int format = 0, status = settings ? cli_option_choice(cli, "format", names, &format) :
					    cli_fail_memory(cli);

	status =
		status		      ?:
			cli_open(cli) ?:
			cli_check(cli, handle_expected_video(cli->panel, settings, &subject.video));
	free(settings);
	if (status != EXIT_OK)
		return status;
	subject.module = handle_module(cli->panel);
	subject.width_mm = (subject.module->width_um + 500) / 1000;
	subject.height_mm = (subject.module->height_um + 500) / 1000;
	if (timing_rate(&subject.video.timing) < subject.module->limits.frames_per_second.min)
		cli_say(cli,
			"warning: the maker's PAL timing runs at %.1f Hz, below its own minimum of %d Hz",
			timing_rate(&subject.video.timing),
			subject.module->limits.frames_per_second.min);
	if (report.json)
		print_json(&report, &subject);
	else
		printers[format](&subject);
	return EXIT_OK;
}
