// SPDX-License-Identifier: MIT
/* `touchcal fit`, `map` and `show`. */
#include <math.h>
#include <stdlib.h>

#include "touchcal/touchcal.h"

double error_at(const struct calibration *calibration, int rotate, struct panel35_touch_point point)
{
	struct panel35_touch_point mapped = point;

	calibration_map(calibration, rotate, false, &mapped);
	return hypot(mapped.x - point.x, mapped.y - point.y);
}

struct accuracy accuracy_of(const struct calibration *calibration, int rotate,
			    const struct panel35_touch_point *points, size_t count)
{
	struct accuracy accuracy = { 0 };

	for (size_t i = 0; i < count; i++) {
		double error = error_at(calibration, rotate, points[i]);

		accuracy.rms += error * error / (double)count;
		accuracy.worst = fmax(accuracy.worst, error);
	}
	accuracy.rms = sqrt(accuracy.rms);
	return accuracy;
}

void print_accuracy(struct cli *cli, struct accuracy accuracy, size_t count)
{
	struct report report = report_start(cli);

	report_open(&report, NULL, '{');
	report_int(&report, "points", (int64_t)count);
	report_real(&report, "rms_px", round(accuracy.rms * 100) / 100);
	report_real(&report, "max_px", round(accuracy.worst * 100) / 100);
	report_close(&report);
}

int run_fit(struct cli *cli)
{
	struct panel35_touch_point *points = calloc(POINTS_MAX, sizeof(*points));
	struct calibration calibration;
	char *text = NULL;
	size_t count = 0;
	int status = points ? cli_open(cli) : cli_fail_memory(cli);

	status =
		status								   ?:
			cli_load_text(cli, cli->arguments[0], false, &text)	   ?:
			points_parse(cli, cli->arguments[0], text, points, &count) ?:
			cli_check(cli, handle_fit_calibration(cli->panel, points, count, cli_option(cli, "quadratic"), &calibration)) ?:
			cli_check(cli, handle_save_calibration(cli->panel, &calibration));
	if (status == EXIT_OK)
		print_accuracy(cli, accuracy_of(&calibration, calibration.rotate, points, count),
			       count);
	free(text);
	free(points);
	return status;
}

int run_map(struct cli *cli)
{
	struct report report = report_start(cli);
	struct panel35_touch_point whole, exact;
	struct sensor sensor;
	int x = 0, y = 0;
	int status = cli_parse_int(cli, "X", cli->arguments[0], -1000000, 1000000, &x)	       ?:
			     cli_parse_int(cli, "Y", cli->arguments[1], -1000000, 1000000, &y) ?:
			     cli_open(cli)						       ?:
			     cli_check(cli, handle_describe_sensor(cli->panel, true, &sensor));

	if (status != EXIT_OK)
		return status;
	whole = exact = (struct panel35_touch_point){ x, y };
	calibration_map(&sensor.calibration, sensor.rotate, true, &whole);
	calibration_map(&sensor.calibration, sensor.rotate, false, &exact);
	whole.x += 0.0; /* so that no zero prints with a sign */
	whole.y += 0.0;
	if (!report.json) {
		printf("%.0f %.0f\n", whole.x, whole.y);
		return EXIT_OK;
	}
	report_open(&report, NULL, '{');
	report_real(&report, "x", whole.x);
	report_real(&report, "y", whole.y);
	report_real(&report, "exact_x", exact.x);
	report_real(&report, "exact_y", exact.y);
	report_close(&report);
	return EXIT_OK;
}

static void print_terms(struct report *report, const char *name,
			const struct calibration *calibration, const double *terms)
{
	size_t count = is_quadratic(calibration) ? CALIBRATION_TERMS : 3;

	report_open(report, name, '[');
	for (size_t i = 0; i < count; i++) {
		if (report->json)
			report_real(report, NULL, terms[i] / calibration->divisor);
		else
			printf("%s%s%.10g%s", i ? "" : name, i ? " " : "=",
			       terms[i] / calibration->divisor, i + 1 < count ? "" : "\n");
	}
	report_close(report);
}

int run_show(struct cli *cli)
{
	struct report report = report_start(cli);
	struct sensor sensor;
	int status =
		cli_open(cli) ?: cli_check(cli, handle_describe_sensor(cli->panel, true, &sensor));

	if (status != EXIT_OK)
		return status;
	report_open(&report, NULL, '{');
	report_text(&report, "file", sensor.file);
	report_text(&report, "kind",
		    !sensor.calibrated		      ? "range" :
		    is_quadratic(&sensor.calibration) ? "quadratic" :
							"affine");
	report_int(&report, "rotate", sensor.calibration.rotate);
	print_terms(&report, "x", &sensor.calibration, sensor.calibration.x);
	print_terms(&report, "y", &sensor.calibration, sensor.calibration.y);
	report_close(&report);
	return EXIT_OK;
}
