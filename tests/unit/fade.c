// SPDX-License-Identifier: MIT
/* The levels of a fade. */
#include "panel/fade.h"

#include <math.h>

#include "unit.h"

static double lightness(int level)
{
	double luminance = (double)level / LIGHT_FULL;

	return luminance > 0.008856 ? 116 * cbrt(luminance) - 16 : 903.3 * luminance;
}

static const struct {
	int from, to, steps;
} fades[] = {
	{ .from = LIGHT_FULL, .to = 0, .steps = 50 },
	{ .from = 0, .to = LIGHT_FULL, .steps = 50 },
	{ .from = 8000, .to = 1000, .steps = 20 },
	{ .from = 100, .to = 3000, .steps = FADE_STEPS_MAX },
};

TEST_EACH(every_step_of_a_fade_changes_the_lightness_alike, ARRAY_SIZE(fades))
{
	const double even = (lightness(fades[_i].to) - lightness(fades[_i].from)) / fades[_i].steps;
	int level = fades[_i].from;

	for (int steps = fades[_i].steps; steps > 0; steps--) {
		int next = fade_next_level(level, fades[_i].to, steps);

		ck_assert_double_eq_tol(lightness(next) - lightness(level), even, 0.1);
		level = next;
	}
	ck_assert_int_eq(level, fades[_i].to);
}
END_TEST

TEST(a_late_fade_ends_at_once)
{
	ck_assert_int_eq(fade_steps_left(0, 3 * FADE_STEP), 4);
	ck_assert_int_eq(fade_steps_left(3 * FADE_STEP, 3 * FADE_STEP), 1);
	ck_assert_int_eq(fade_steps_left(9 * FADE_STEP, 3 * FADE_STEP), 1);
}
END_TEST
