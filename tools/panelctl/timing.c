// SPDX-License-Identifier: MIT
/* `panelctl timing`. */
#include <stdlib.h>
#include <string.h>

#include "panelctl/timing.h"

static void print_modeline_axis(const struct timing_axis *axis)
{
	int32_t sync_start = axis->active + axis->front;

	printf(" %d %d %d %d", axis->active, sync_start, sync_start + axis->sync,
	       timing_total(axis));
}

static void print_modeline(const struct subject *subject)
{
	const struct timing *t = &subject->timing;

	printf("Modeline \"%dx%d\" %.3f", t->h.active, t->v.active, t->clock_hz / 1e6);
	print_modeline_axis(&t->h);
	print_modeline_axis(&t->v);
	printf(" %chsync %cvsync\n", t->hsync_high ? '+' : '-', t->vsync_high ? '+' : '-');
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
	const struct timing *t = &subject->timing;
	const char *bus = board_bus_format_name(subject->board);

	if (!bus)
		bus = "rgb666-padhi";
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
	/* Every format takes the pins of the serial port, SPI0 and I2C1. */
	printf("enable_uart=0\ndtparam=spi=off\ndtparam=i2c_arm=off\n");
}

static void print_fbset(const struct subject *subject)
{
	const struct timing *t = &subject->timing;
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
	each_timing_property(&subject->timing, report, report_int);
	report_real(report, "frame-rate", timing_rate(&subject->timing));
	report_close(report);
}

enum format { FORMAT_MODELINE, FORMAT_DTS, FORMAT_OVERLAY, FORMAT_RPI, FORMAT_FBSET };

static const char *const format_names[] = {
	[FORMAT_MODELINE] = "modeline", [FORMAT_DTS] = "dts",	  [FORMAT_OVERLAY] = "overlay",
	[FORMAT_RPI] = "rpi",		[FORMAT_FBSET] = "fbset", NULL,
};

static int print_format(struct cli *cli, const struct subject *subject, enum format format)
{
	switch (format) {
	case FORMAT_MODELINE:
		print_modeline(subject);
		break;
	case FORMAT_DTS:
		print_dts(subject);
		break;
	case FORMAT_OVERLAY:
		return print_overlay(cli, subject);
	case FORMAT_RPI:
		print_rpi(subject);
		break;
	case FORMAT_FBSET:
		print_fbset(subject);
		break;
	}
	return EXIT_OK;
}

static int find_subject(struct cli *cli, struct subject *subject)
{
	_cleanup_(free_text) char *settings = cli_join(cli, 0);
	struct expected_video video;
	int status;

	if (!settings)
		return cli_fail_memory(cli);
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	subject->module = handle_module(cli->panel);
	subject->width_mm = (subject->module->width_um + 500) / 1000;
	subject->height_mm = (subject->module->height_um + 500) / 1000;
	subject->board = &cli->panel->config.board;
	status = cli_check(cli, handle_expected_video(cli->panel, settings, &video));
	if (status != EXIT_OK)
		return status;
	subject->timing = video.timing;
	return EXIT_OK;
}

static void warn_of_low_rate(struct cli *cli, const struct subject *subject)
{
	double rate = timing_rate(&subject->timing);
	int32_t least = subject->module->limits.frames_per_second.min;

	if (rate < least)
		cli_say(cli,
			"warning: the maker's PAL timing runs at %.1f Hz, below its own minimum of %d Hz",
			rate, least);
}

static void warn_of_controller(struct cli *cli, const struct subject *subject)
{
	if (board_has(subject->board, SECTION_BUS))
		cli_say(cli,
			"warning: this is for glass on the SoC's RGB port, and would take the pins of [bus]; a panel with a [bus] needs none of it");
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
	if (cli_option(cli, "board") && format != FORMAT_OVERLAY)
		return cli_fail(cli, EXIT_USAGE, "--board is for an overlay; add --format overlay");
	status = find_subject(cli, &subject);
	if (status != EXIT_OK)
		return status;
	warn_of_low_rate(cli, &subject);
	if (report.json) {
		print_json(&report, &subject);
		return EXIT_OK;
	}
	drop_negative_porch(&subject.timing.h);
	drop_negative_porch(&subject.timing.v);
	if (format == FORMAT_RPI || format == FORMAT_OVERLAY)
		warn_of_controller(cli, &subject);
	return print_format(cli, &subject, (enum format)format);
}
