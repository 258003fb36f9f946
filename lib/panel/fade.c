// SPDX-License-Identifier: MIT
#include "panel/fade.h"

#include "port/port.h"

int fade_steps_left(uint64_t now, uint64_t end)
{
	return now < end ? 1 + (int)((end - now) / FADE_STEP) : 1;
}

/* CIE 1976: the luminance, from 0 to 1, that gives a lightness L* from 0 to 100. */
static double luminance_of(double lightness)
{
	double root = (lightness + 16) / 116;

	return lightness > 8 ? root * root * root : lightness / 903.3;
}

/* By bisection, which spares the library a link to libm. */
static double lightness_of(int level)
{
	double low = 0, high = 100;

	for (int i = 0; i < 24; i++) {
		double middle = (low + high) / 2;

		if (luminance_of(middle) * LIGHT_FULL < level)
			low = middle;
		else
			high = middle;
	}
	return low;
}

int fade_next_level(int from, int to, int steps)
{
	double start, lightness;

	if (steps <= 1 || from == to)
		return to;
	start = lightness_of(from);
	lightness = start + (lightness_of(to) - start) / steps;
	return (int)((luminance_of(lightness) * 2 * LIGHT_FULL + 1) / 2);
}
