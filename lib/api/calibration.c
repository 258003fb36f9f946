// SPDX-License-Identifier: MIT
/* Entry points for calibration. */
#include "touch/calibration.h"

#include <string.h>

#include "api/handle.h"

static struct panel35_calibration to_public(const struct calibration *inner)
{
	struct panel35_calibration outer = { .divisor = inner->divisor, .rotate = inner->rotate };

	memcpy(outer.x, inner->x, sizeof(outer.x));
	memcpy(outer.y, inner->y, sizeof(outer.y));
	if (inner->truncates)
		outer.flags |= PANEL35_TRUNCATE;
	if (calibration_is_quadratic(inner))
		outer.flags |= PANEL35_QUADRATIC;
	return outer;
}

static bool uses_later_features(const struct panel35_calibration *outer)
{
	for (size_t i = 0; i < ARRAY_SIZE(outer->reserved); i++)
		if (outer->reserved[i] != 0)
			return true;
	return (outer->flags & ~(PANEL35_TRUNCATE | PANEL35_QUADRATIC)) != 0;
}

/* Begins a call that takes the caller's calibration. */
static int enter_with(struct panel35 *panel, const struct panel35_calibration *outer,
		      struct calibration *inner)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	if (!outer)
		return fail(&panel->log, -EINVAL, "the calibration is NULL");
	if (uses_later_features(outer))
		return fail(
			&panel->log, -EINVAL,
			"this calibration has an unknown flag or a reserved member set; start from zeros");
	*inner = (struct calibration){
		.divisor = outer->divisor,
		.glass = panel->config.module.size,
		.rotate = outer->rotate,
		.truncates = (outer->flags & PANEL35_TRUNCATE) != 0,
	};
	memcpy(inner->x, outer->x, sizeof(inner->x));
	memcpy(inner->y, outer->y, sizeof(inner->y));
	if (!calibration_is_valid(inner))
		return fail(
			&panel->log, -EDOM,
			"these constants map every touch to one line, or divide by zero; calibrate again");
	return 0;
}

int handle_describe_sensor(struct panel35 *panel, bool with_calibration, struct sensor *sensor)
{
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	return sensor_describe(&panel->log, &panel->config, with_calibration, sensor);
}

int panel35_calibration_fit(struct panel35 *panel, const struct panel35_touch_point *points,
			    size_t count, unsigned int flags,
			    struct panel35_calibration *calibration)
{
	struct calibration fit;
	int result = handle_enter(panel, flags, PANEL35_QUADRATIC);

	if (result < 0)
		return result;
	if (!points && count > 0)
		return handle_misuse(panel, "points is NULL");
	if (!calibration)
		return handle_misuse(panel, "calibration is NULL");
	result = calibration_fit(&panel->log, points, count, panel->config.module.size,
				 panel->config.board.rotate, flags & PANEL35_QUADRATIC, &fit);
	if (result < 0)
		return result;
	*calibration = to_public(&fit);
	return 0;
}

int panel35_calibration_load(struct panel35 *panel, struct panel35_calibration *calibration)
{
	struct sensor sensor;
	int result = handle_describe_sensor(panel, true, &sensor);

	if (result < 0)
		return result;
	if (!calibration)
		return handle_misuse(panel, "calibration is NULL");
	*calibration = to_public(&sensor.calibration);
	return sensor.calibrated ? 1 : 0;
}

int panel35_calibration_save(struct panel35 *panel, const struct panel35_calibration *calibration)
{
	struct calibration inner;
	struct sensor sensor;
	int result = enter_with(panel, calibration, &inner);

	if (result < 0)
		return result;
	result = sensor_describe(&panel->log, &panel->config, false, &sensor);
	if (result < 0)
		return result;
	return shared_panel_save_calibration(panel->panel, sensor.file, &inner);
}

int panel35_calibration_map(struct panel35 *panel, const struct panel35_calibration *calibration,
			    struct panel35_touch_point *point, unsigned int flags)
{
	struct calibration inner;
	int result = handle_enter(panel, flags, PANEL35_WHOLE);

	if (result < 0)
		return result;
	result = enter_with(panel, calibration, &inner);
	if (result < 0)
		return result;
	if (!point)
		return handle_misuse(panel, "point is NULL");
	calibration_map(&inner, panel->config.board.rotate, flags & PANEL35_WHOLE, point);
	return 0;
}

int panel35_calibration_measure(struct panel35 *panel,
				const struct panel35_calibration *calibration,
				const struct panel35_touch_point *points, size_t count, double *rms,
				double *worst)
{
	struct calibration_error error;
	struct calibration inner;
	int result = enter_with(panel, calibration, &inner);

	if (result < 0)
		return result;
	if (!points && count > 0)
		return handle_misuse(panel, "points is NULL");
	error = calibration_measure(&inner, panel->config.board.rotate, points, count);
	if (rms)
		*rms = error.rms;
	if (worst)
		*worst = error.worst;
	return 0;
}

int panel35_calibrate(struct panel35 *panel, const struct panel35_touch_point *points, size_t count,
		      unsigned int flags, double *rms)
{
	struct panel35_calibration calibration;
	int result = panel35_calibration_fit(panel, points, count, flags, &calibration);

	if (result < 0)
		return result;
	result = panel35_calibration_save(panel, &calibration);
	if (result < 0)
		return result;
	return panel35_calibration_measure(panel, &calibration, points, count, rms, NULL);
}

int panel35_map_touch(struct panel35 *panel, struct panel35_touch_point *point)
{
	struct panel35_calibration calibration;
	int result = panel35_calibration_load(panel, &calibration);

	if (result < 0)
		return result;
	return panel35_calibration_map(panel, &calibration, point, 0);
}
