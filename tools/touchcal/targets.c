// SPDX-License-Identifier: MIT
/* `touchcal run` and `verify`: targets on the panel, and the taps that answer them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "touchcal/touchcal.h"

#define TARGETS 9
#define INSET 24
#define RETRIES 6
#define SAMPLES_MAX 128
#define GREY 0x707070

struct session {
	struct cli *cli;
	struct sensor sensor;
	struct panel35_touch *touch;
	struct canvas canvas, before;
	double timeout, tolerance;
	size_t count;
	struct panel35_touch_point points[TARGETS];
	struct {
		double x, y;
	} travel[TARGETS]; /* how far each tap moved, in raw units */
};

/* A still finger sends nothing, so one sample makes a tap. */
struct tap {
	int id; /* -1 until it begins */
	size_t count;
	int32_t x[SAMPLES_MAX], y[SAMPLES_MAX];
	struct panel35_touch_event first, last;
};

static int draw_target(struct session *session, size_t index, bool again)
{
	struct canvas *canvas = &session->canvas;
	int x = (int)session->points[index].x, y = (int)session->points[index].y;
	char text[32];

	snprintf(text, sizeof(text), again ? "ONCE MORE" : "TAP THE CROSS %zu/%zu", index + 1,
		 session->count);
	canvas_clear(canvas, BLACK);
	canvas_label(canvas, canvas->width / 2, canvas->height * 2 / 3 + 8, 2, text, GREY);
	canvas_fill(canvas, x - 10, y, 21, 1, WHITE);
	canvas_fill(canvas, x, y - 10, 1, 21, WHITE);
	canvas_outline(canvas, x - 4, y - 4, 9, 9, WHITE);
	return canvas_show(session->cli, canvas, 0);
}

/* Returns whether the tap is over. A second finger spoils it. */
static bool follow(struct tap *tap, const struct panel35_touch_event *event)
{
	if (event->type == PANEL35_TOUCH_DOWN) {
		*tap = (struct tap){ .id = tap->id < 0 ? event->id : -1, .first = *event };
	}
	if (event->id != tap->id)
		return false;
	tap->last = *event;
	if (event->type != PANEL35_TOUCH_UP && tap->count < SAMPLES_MAX) {
		tap->x[tap->count] = event->raw_x;
		tap->y[tap->count++] = event->raw_y;
	}
	return event->type == PANEL35_TOUCH_UP;
}

static int compare_samples(const void *a, const void *b)
{
	return (*(const int32_t *)a > *(const int32_t *)b) -
	       (*(const int32_t *)a < *(const int32_t *)b);
}

static double median(int32_t *values, size_t count)
{
	size_t low = (count - 1) / 2, high = count / 2;

	qsort(values, count, sizeof(*values), compare_samples);
	return ((double)values[low] + values[high]) / 2;
}

static int wait_for_tap(struct session *session, struct tap *tap)
{
	double deadline = cli_now() + session->timeout;
	struct cli *cli = session->cli;

	for (;;) {
		struct panel35_touch_event event;
		int result = panel35_touch_next(session->touch, &event);

		if (result < 0)
			return cli_check_touch(cli, session->touch, result);
		if (result > 0 && follow(tap, &event))
			return EXIT_OK;
		if (cli_now() > deadline)
			return cli_fail(
				cli, EXIT_TIMEOUT,
				"no tap came within %g s, so the calibration is unchanged; `panelctl touch --raw` shows whether touch works",
				session->timeout);
		if (cli_wait(cli, panel35_touch_fd(session->touch), MAX(deadline - cli_now(), 0)) ==
		    CLI_SIGNALLED)
			return cli_fail(cli, EXIT_FAILED,
					"interrupted; the calibration is unchanged");
	}
}

static int ask(struct session *session, size_t index, bool again)
{
	struct panel35_touch_event stale;
	struct tap tap = { .id = -1 };
	int status;

	while (panel35_touch_next(session->touch, &stale) > 0)
		continue;
	status = draw_target(session, index, again) ?: wait_for_tap(session, &tap);
	if (status != EXIT_OK)
		return status;
	session->points[index].raw_x = median(tap.x, tap.count);
	session->points[index].raw_y = median(tap.y, tap.count);
	session->travel[index].x = tap.last.raw_x - tap.first.raw_x;
	session->travel[index].y = tap.last.raw_y - tap.first.raw_y;
	return EXIT_OK;
}

/* How far a tap is from where the other eight put it, or how far it slid. Raw units have no scale
 * until then. */
static double suspicion(struct session *session, size_t index)
{
	struct panel35_touch_point others[TARGETS], point = session->points[index], slid = point;
	struct calibration fit;

	memcpy(others, session->points, sizeof(others));
	others[index] = others[TARGETS - 1];
	if (handle_fit_calibration(session->cli->panel, others, TARGETS - 1, false, &fit) < 0)
		return 0;
	calibration_map(&fit, fit.rotate, false, &slid);
	slid.raw_x += session->travel[index].x;
	slid.raw_y += session->travel[index].y;
	return fmax(error_at(&fit, fit.rotate, point), error_at(&fit, fit.rotate, slid));
}

static int mend_slips(struct session *session)
{
	for (int retry = 0;; retry++) {
		double worst = 0;
		size_t culprit = 0;
		int status;

		for (size_t i = 0; i < TARGETS; i++) {
			double score = suspicion(session, i);

			culprit = score > worst ? i : culprit;
			worst = fmax(score, worst);
		}
		if (worst <= session->tolerance)
			return EXIT_OK;
		if (retry == RETRIES)
			return cli_fail(
				session->cli, EXIT_FAILED,
				"the taps still disagree by %.0f pixels, so the calibration is unchanged; use a stylus, or raise --tolerance",
				worst);
		status = ask(session, culprit, true);
		if (status != EXIT_OK)
			return status;
	}
}

static int calibrate(struct session *session)
{
	int width = session->canvas.width, height = session->canvas.height, status = EXIT_OK;
	const int across[] = { INSET, width / 2, width - INSET },
		  down[] = { INSET, height / 2, height - INSET };
	struct calibration calibration;
	struct cli *cli = session->cli;

	session->count = TARGETS;
	for (size_t i = 0; i < TARGETS && status == EXIT_OK; i++) {
		size_t column = i % 3, row = i / 3;

		session->points[i] =
			(struct panel35_touch_point){ .x = across[column], .y = down[row] };
		status = ask(session, i, false);
	}
	status =
		status			    ?:
			mend_slips(session) ?:
			cli_check(cli, handle_fit_calibration(cli->panel, session->points, TARGETS, cli_option(cli, "quadratic"), &calibration)) ?:
			cli_check(cli, handle_save_calibration(cli->panel, &calibration));
	if (status == EXIT_OK)
		print_accuracy(
			cli,
			accuracy_of(&calibration, calibration.rotate, session->points, TARGETS),
			TARGETS);
	return status;
}

/* Not where `run` puts its targets, so that the fit gets no credit for what it was given. */
static int verify(struct session *session)
{
	static const int sixths[][2] = { { 1, 1 }, { 5, 1 }, { 3, 2 }, { 1, 5 }, { 5, 5 } };
	struct accuracy accuracy;
	int status = EXIT_OK;

	session->count = ARRAY_SIZE(sixths);
	for (size_t i = 0; i < session->count && status == EXIT_OK; i++) {
		session->points[i].x = floor(session->canvas.width * sixths[i][0] / 6.0);
		session->points[i].y = floor(session->canvas.height * sixths[i][1] / 6.0);
		status = ask(session, i, false);
	}
	if (status != EXIT_OK)
		return status;
	accuracy = accuracy_of(&session->sensor.calibration, session->sensor.rotate,
			       session->points, session->count);
	print_accuracy(session->cli, accuracy, session->count);
	if (accuracy.worst > session->tolerance)
		return cli_fail(session->cli, EXIT_FAILED,
				"a tap landed %.0f pixels off; calibrate with `touchcal run`",
				accuracy.worst);
	return EXIT_OK;
}

static int run_session(struct cli *cli, int (*body)(struct session *session))
{
	struct session session = { .cli = cli, .timeout = 30, .tolerance = 14 };
	int status = cli_option_real(cli, "timeout", 0.01, 1e6, &session.timeout)	     ?:
			     cli_option_real(cli, "tolerance", 0.5, 400, &session.tolerance) ?:
			     cli_open(cli)						     ?:
			     cli_check(cli, handle_describe_sensor(cli->panel, body == verify,
								   &session.sensor));

	if (status != EXIT_OK)
		return status;
	session.before = session.canvas = (struct canvas){ .width = panel35_width(cli->panel),
							   .height = panel35_height(cli->panel) };
	status =
		canvas_allocate(cli, &session.canvas)	      ?:
			canvas_allocate(cli, &session.before) ?:
			cli_begin(cli, true)		      ?:
			cli_check(cli, panel35_touch_open(cli->panel, PANEL35_RAW, &session.touch));
	status = status									       ?:
			 cli_check_touch(cli, session.touch, touch_handle_grab(session.touch)) ?:
			 cli_check(cli, panel35_cover(cli->panel))			       ?:
			 cli_check(cli, panel35_on(cli->panel))				       ?:
			 cli_check(cli, handle_copy_picture(cli->panel, session.before.pixels));
	if (status == EXIT_OK) {
		int outcome = body(&session);

		status = canvas_show(cli, &session.before, 0);
		status = outcome ?: status;
	}
	panel35_touch_close(session.touch);
	free(session.canvas.pixels);
	free(session.before.pixels);
	return status;
}

int run_calibration(struct cli *cli)
{
	return run_session(cli, calibrate);
}

int run_verify(struct cli *cli)
{
	return run_session(cli, verify);
}
