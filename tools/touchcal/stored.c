// SPDX-License-Identifier: MIT
/* `touchcal fit`, `map` and `show`. */
#include <math.h>
#include <stdlib.h>

#include "common/report.h"
#include "touchcal/touchcal.h"

#define READING_MAX 1000000
#define AFFINE_TERMS 3

static double to_hundredths(double value)
{
	return round(value * 100) / 100;
}

int print_accuracy(struct cli *cli, const struct panel35_calibration *calibration,
		   const struct panel35_touch_point *points, size_t count, double *worst)
{
	struct report report = report_start(cli);
	double rms;
	int result =
		panel35_calibration_measure(cli->panel, calibration, points, count, &rms, worst);

	if (result < 0)
		return cli_check(cli, result);
	report_open(&report, NULL, '{');
	report_int(&report, "points", (int64_t)count);
	report_real(&report, "rms_px", to_hundredths(rms));
	report_real(&report, "max_px", to_hundredths(*worst));
	report_close(&report);
	return EXIT_OK;
}

int fit_and_save(struct cli *cli, const struct panel35_touch_point *points, size_t count)
{
	unsigned int flags = cli_option(cli, "quadratic") ? PANEL35_QUADRATIC : 0;
	struct panel35_calibration calibration;
	int result = panel35_calibration_fit(cli->panel, points, count, flags, &calibration);
	double worst;

	if (result < 0)
		return cli_check(cli, result);
	result = panel35_calibration_save(cli->panel, &calibration);
	if (result < 0)
		return cli_check(cli, result);
	return print_accuracy(cli, &calibration, points, count, &worst);
}

int run_fit(struct cli *cli)
{
	_cleanup_(free_text) char *text = NULL;
	const char *path = cli->arguments[0];
	struct panel35_touch_point *points;
	size_t count = 0;
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	status = cli_load_text(cli, path, false, &text);
	if (status != EXIT_OK)
		return status;
	points = calloc(POINTS_MAX, sizeof(*points));
	if (!points)
		return cli_fail_memory(cli);
	status = points_parse(cli, path, text, points, &count);
	if (status == EXIT_OK)
		status = fit_and_save(cli, points, count);
	free(points);
	return status;
}

static int parse_reading(struct cli *cli, struct panel35_touch_point *point)
{
	int x, y;
	int status = cli_parse_int(cli, "X", cli->arguments[0], -READING_MAX, READING_MAX, &x);

	if (status != EXIT_OK)
		return status;
	status = cli_parse_int(cli, "Y", cli->arguments[1], -READING_MAX, READING_MAX, &y);
	if (status != EXIT_OK)
		return status;
	*point = (struct panel35_touch_point){ .raw_x = x, .raw_y = y };
	return EXIT_OK;
}

/* Truncating -0.5 gives a zero that would print with its sign. */
static double unsigned_zero(double value)
{
	return value == 0 ? 0 : value;
}

static void print_position(struct cli *cli, const struct panel35_touch_point *whole,
			   const struct panel35_touch_point *exact)
{
	struct report report = report_start(cli);
	double x = unsigned_zero(whole->x);
	double y = unsigned_zero(whole->y);

	if (!report.json) {
		printf("%.0f %.0f\n", x, y);
		return;
	}
	report_open(&report, NULL, '{');
	report_real(&report, "x", x);
	report_real(&report, "y", y);
	report_real(&report, "exact_x", exact->x);
	report_real(&report, "exact_y", exact->y);
	report_close(&report);
}

int run_map(struct cli *cli)
{
	struct panel35_calibration calibration;
	struct panel35_touch_point whole, exact;
	int status = parse_reading(cli, &exact);
	int result;

	if (status != EXIT_OK)
		return status;
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	result = panel35_calibration_load(cli->panel, &calibration);
	if (result < 0)
		return cli_check(cli, result);
	result = panel35_calibration_map(cli->panel, &calibration, &exact, 0);
	if (result < 0)
		return cli_check(cli, result);
	whole = exact;
	result = panel35_calibration_map(cli->panel, &calibration, &whole, PANEL35_WHOLE);
	if (result < 0)
		return cli_check(cli, result);
	print_position(cli, &whole, &exact);
	return EXIT_OK;
}

static void print_terms(struct report *report, const char *name,
			const struct panel35_calibration *calibration, const double *terms)
{
	bool quadratic = calibration->flags & PANEL35_QUADRATIC;
	size_t count = quadratic ? ARRAY_SIZE(calibration->x) : AFFINE_TERMS;
	char line[256] = "";

	if (report->json) {
		report_open(report, name, '[');
		for (size_t i = 0; i < count; i++)
			report_real(report, NULL, terms[i] / calibration->divisor);
		report_close(report);
		return;
	}
	for (size_t i = 0; i < count; i++)
		string_append(line, sizeof(line), "%s%.10g", i > 0 ? " " : "",
			      terms[i] / calibration->divisor);
	report_text(report, name, line);
}

static const char *kind_of(const struct panel35_calibration *calibration, bool is_saved)
{
	if (!is_saved)
		return "range";
	return (calibration->flags & PANEL35_QUADRATIC) ? "quadratic" : "affine";
}

int run_show(struct cli *cli)
{
	struct report report = report_start(cli);
	struct panel35_calibration calibration;
	int status = cli_open(cli);
	const char *file;
	bool is_saved;
	int result;

	if (status != EXIT_OK)
		return status;
	result = panel35_calibration_load(cli->panel, &calibration);
	if (result < 0)
		return cli_check(cli, result);
	is_saved = result > 0;
	result = panel35_property_text(cli->panel, PANEL35_PROPERTY_CALIBRATION_FILE, &file);
	if (result < 0)
		return cli_check(cli, result);

	report_open(&report, NULL, '{');
	report_text(&report, "file", file);
	report_text(&report, "kind", kind_of(&calibration, is_saved));
	report_int(&report, "rotate", calibration.rotate);
	print_terms(&report, "x", &calibration, calibration.x);
	print_terms(&report, "y", &calibration, calibration.y);
	report_close(&report);
	return EXIT_OK;
}
