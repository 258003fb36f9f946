// SPDX-License-Identifier: MIT
/* `touchcal run` and `verify`: targets on the panel, and the taps that answer them. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/canvas.h"
#include "touchcal/tap.h"
#include "touchcal/touchcal.h"

#define GRID 3
#define TARGETS ((size_t)GRID * GRID)
#define RETRIES 6
#define DEFAULT_TIMEOUT 30
#define DEFAULT_TOLERANCE 14

/* In pixels, from the middle of a target. */
#define CROSS_REACH 10
#define BOX_REACH 4
/* The label is magnified once for each so many pixels of the picture's shorter side. */
#define PIXELS_PER_LABEL_SCALE 120
#define GREY 0x707070

struct session {
	struct cli *cli;
	double timeout;
	double tolerance;
	struct panel35_touch *touch;
	struct canvas canvas;

	size_t count;
	struct panel35_touch_point points[TARGETS];
	struct tap taps[TARGETS];
};

static int shorter_side(const struct canvas *canvas)
{
	return MIN(canvas->width, canvas->height);
}

static int draw_target(struct session *session, size_t index, bool again)
{
	struct canvas *canvas = &session->canvas;
	int scale = MAX(shorter_side(canvas) / PIXELS_PER_LABEL_SCALE, 1);
	int x = (int)session->points[index].x;
	int y = (int)session->points[index].y;
	char text[64] = "ONCE MORE";

	if (!again)
		snprintf(text, sizeof(text), "TAP THE CROSS %zu/%zu", index + 1, session->count);
	canvas_clear(canvas, BLACK);
	canvas_label(canvas, canvas->width / 2, canvas->height * 2 / 3 + 4 * scale, scale, text,
		     GREY);
	canvas_fill(canvas, x - CROSS_REACH, y, 2 * CROSS_REACH + 1, 1, WHITE);
	canvas_fill(canvas, x, y - CROSS_REACH, 1, 2 * CROSS_REACH + 1, WHITE);
	canvas_outline(canvas, x - BOX_REACH, y - BOX_REACH, 2 * BOX_REACH + 1, 2 * BOX_REACH + 1,
		       WHITE);
	return canvas_show(session->cli, canvas, 0);
}

static int ask_for_tap(struct session *session, size_t index, bool again)
{
	struct tap *tap = &session->taps[index];
	int status;

	tap_forget(session->touch);
	status = draw_target(session, index, again);
	if (status != EXIT_OK)
		return status;
	status = tap_wait(session->cli, session->touch, session->timeout, tap);
	if (status != EXIT_OK)
		return status;
	session->points[index].raw_x = tap->x;
	session->points[index].raw_y = tap->y;
	return EXIT_OK;
}

static int ask_for_all_taps(struct session *session)
{
	for (size_t i = 0; i < session->count; i++) {
		int status = ask_for_tap(session, i, false);

		if (status != EXIT_OK)
			return status;
	}
	return EXIT_OK;
}

/*
 * How far a tap is from its target, or how far it slid if that is more. Raw units have no scale
 * yet, so both are measured by a fit to the other taps. 0 if those give none.
 */
static double tap_error(struct session *session, size_t index)
{
	struct panel35 *panel = session->cli->panel;
	struct panel35_touch_point others[TARGETS];
	struct panel35_touch_point checks[2] = { session->points[index], session->points[index] };
	struct panel35_touch_point *slid = &checks[1];
	struct panel35_calibration fit;
	double worst;

	memcpy(others, session->points, sizeof(others));
	others[index] = others[TARGETS - 1];
	if (panel35_calibration_fit(panel, others, TARGETS - 1, 0, &fit) < 0)
		return 0;
	if (panel35_calibration_map(panel, &fit, slid, 0) < 0)
		return 0;
	slid->raw_x += session->taps[index].slide_x;
	slid->raw_y += session->taps[index].slide_y;
	if (panel35_calibration_measure(panel, &fit, checks, ARRAY_SIZE(checks), NULL, &worst) < 0)
		return 0;
	return worst;
}

/* Returns the largest tap_error(), and stores whose it is. */
static double find_worst_tap(struct session *session, size_t *index)
{
	double worst = 0;

	for (size_t i = 0; i < TARGETS; i++) {
		double error = tap_error(session, i);

		if (error > worst) {
			worst = error;
			*index = i;
		}
	}
	return worst;
}

static int repeat_bad_taps(struct session *session)
{
	for (int retry = 0;; retry++) {
		size_t index = 0;
		double worst = find_worst_tap(session, &index);
		int status;

		if (worst <= session->tolerance)
			return EXIT_OK;
		if (retry == RETRIES)
			return cli_fail(
				session->cli, EXIT_FAILED,
				"the taps still disagree by %.0f pixels, so the calibration is unchanged; use a stylus, or raise --tolerance",
				worst);
		status = ask_for_tap(session, index, true);
		if (status != EXIT_OK)
			return status;
	}
}

static void place_grid(struct session *session)
{
	const struct canvas *canvas = &session->canvas;
	int inset = shorter_side(canvas) / 10;
	const int columns[GRID] = { inset, canvas->width / 2, canvas->width - inset };
	const int rows[GRID] = { inset, canvas->height / 2, canvas->height - inset };

	for (size_t row = 0; row < GRID; row++)
		for (size_t column = 0; column < GRID; column++)
			session->points[session->count++] = (struct panel35_touch_point){
				.x = columns[column],
				.y = rows[row],
			};
}

/* Not where `run` puts its targets, so that the fit gets no credit for what it was given. */
static void place_checks(struct session *session)
{
	static const struct {
		int x, y;
	} sixths[] = {
		{ .x = 1, .y = 1 }, { .x = 5, .y = 1 }, { .x = 3, .y = 2 },
		{ .x = 1, .y = 5 }, { .x = 5, .y = 5 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sixths); i++)
		session->points[session->count++] = (struct panel35_touch_point){
			.x = floor(session->canvas.width * sixths[i].x / 6.0),
			.y = floor(session->canvas.height * sixths[i].y / 6.0),
		};
}

/* Reads the options and the board file. */
static int prepare_session(struct session *session)
{
	struct cli *cli = session->cli;
	int status;

	session->timeout = DEFAULT_TIMEOUT;
	session->tolerance = DEFAULT_TOLERANCE;
	status = cli_option_real(cli, "timeout", 0.01, 1e6, &session->timeout);
	if (status != EXIT_OK)
		return status;
	status = cli_option_real(cli, "tolerance", 0.5, 400, &session->tolerance);
	if (status != EXIT_OK)
		return status;
	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	session->canvas.width = panel35_width(cli->panel);
	session->canvas.height = panel35_height(cli->panel);
	return canvas_allocate(cli, &session->canvas);
}

/* Takes the sensor and the picture from other programs. The picture comes back with the handle. */
static int take_over_panel(struct session *session)
{
	struct cli *cli = session->cli;
	int status = cli_begin(cli, true);
	int result;

	if (status != EXIT_OK)
		return status;
	result = panel35_touch_open(cli->panel, PANEL35_RAW | PANEL35_GRAB, &session->touch);
	if (result < 0)
		return cli_check(cli, result);
	result = panel35_on(cli->panel);
	if (result < 0)
		return cli_check(cli, result);
	return cli_check(cli, panel35_cover(cli->panel));
}

static void finish_session(struct session *session)
{
	panel35_touch_close(session->touch);
	free(session->canvas.pixels);
}

int run_calibration(struct cli *cli)
{
	_cleanup_(finish_session) struct session session = { .cli = cli };
	int status = prepare_session(&session);

	if (status != EXIT_OK)
		return status;
	status = take_over_panel(&session);
	if (status != EXIT_OK)
		return status;
	place_grid(&session);
	status = ask_for_all_taps(&session);
	if (status != EXIT_OK)
		return status;
	status = repeat_bad_taps(&session);
	if (status != EXIT_OK)
		return status;
	return fit_and_save(cli, session.points, session.count);
}

int run_verify(struct cli *cli)
{
	_cleanup_(finish_session) struct session session = { .cli = cli };
	struct panel35_calibration calibration;
	int status = prepare_session(&session);
	double worst = 0;

	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, panel35_calibration_load(cli->panel, &calibration));
	if (status != EXIT_OK)
		return status;
	status = take_over_panel(&session);
	if (status != EXIT_OK)
		return status;
	place_checks(&session);
	status = ask_for_all_taps(&session);
	if (status != EXIT_OK)
		return status;
	status = print_accuracy(cli, &calibration, session.points, session.count, &worst);
	if (status != EXIT_OK)
		return status;
	if (worst > session.tolerance)
		return cli_fail(cli, EXIT_FAILED,
				"a tap landed %.0f pixels off; calibrate with `touchcal run`",
				worst);
	return EXIT_OK;
}
