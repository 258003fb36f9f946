// SPDX-License-Identifier: MIT
/* Entry points for calibration. */
#include "touch/calibration.h"

#include <math.h>

#include "api/handle.h"
#include "panel/touch.h"

int handle_describe_sensor(struct panel35 *panel, bool with_calibration, struct sensor *sensor)
{
	return handle_enter(panel, 0, 0) ?:
		       sensor_describe(&panel->log, &panel->config, with_calibration, sensor);
}

int handle_fit_calibration(struct panel35 *panel, const struct panel35_touch_point *points,
			   size_t count, bool quadratic, struct calibration *calibration)
{
	return handle_enter(panel, 0, 0)					 ?:
		       handle_require(panel, points || !count, "points is NULL") ?:
		       calibration_fit(&panel->log, points, count, panel->config.board.rotate,
				       quadratic, calibration);
}

int handle_save_calibration(struct panel35 *panel, const struct calibration *calibration)
{
	struct sensor sensor;
	int result = handle_describe_sensor(panel, false, &sensor);

	if (result == 0 && !calibration_is_valid(calibration))
		return fail(
			&panel->log, -EDOM,
			"these constants map every touch to one line, or divide by zero; calibrate again");
	return result							       ?:
		       calibration_save(&panel->log, sensor.file, calibration) ?:
		       shared_panel_calibrated(panel->panel, calibration);
}

int panel35_calibrate(struct panel35 *panel, const struct panel35_touch_point *points, size_t count,
		      unsigned int flags, double *rms)
{
	struct calibration calibration = { 0 };
	double squares = 0;
	int result = handle_enter(panel, flags, PANEL35_QUADRATIC)			       ?:
			     handle_fit_calibration(panel, points, count, flags, &calibration) ?:
			     handle_save_calibration(panel, &calibration);

	if (result < 0 || !rms)
		return result;
	for (size_t i = 0; i < count; i++) {
		struct panel35_touch_point mapped = points[i];

		calibration_map(&calibration, calibration.rotate, false, &mapped);
		squares += pow(hypot(mapped.x - points[i].x, mapped.y - points[i].y), 2);
	}
	*rms = sqrt(squares / (double)count);
	return 0;
}

int panel35_map_touch(struct panel35 *panel, struct panel35_touch_point *point)
{
	struct sensor sensor;
	int result = handle_describe_sensor(panel, true, &sensor) ?:
			     handle_require(panel, point, "point is NULL");

	if (result == 0)
		calibration_map(&sensor.calibration, sensor.rotate, false, point);
	return result;
}
