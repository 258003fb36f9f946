// SPDX-License-Identifier: MIT
/*
 * Spikes are held back by a gate, not a median, so that ordinary samples get no extra lag. A
 * sample far from where the contact was heading is believed only once two more bear it out.
 */
#include "touch/filter.h"

#include <math.h>

#define MIN_CUTOFF_HZ 0.6
#define BETA 0.05
#define SPEED_CUTOFF_HZ 1.0
#define GATE_PIXELS 12.0
#define OUTLIERS_MAX 8 /* a scribble this wild is followed as it is */

static double smoothing(double cutoff, double seconds)
{
	return 1 / (1 + 1 / (2 * M_PI * cutoff * seconds));
}

static void one_euro_step(struct one_euro *axis, double sample, double seconds)
{
	double speed = (sample - axis->value) / seconds;
	double cutoff;

	axis->speed += smoothing(SPEED_CUTOFF_HZ, seconds) * (speed - axis->speed);
	cutoff = MIN_CUTOFF_HZ + BETA * fabs(axis->speed);
	axis->value += smoothing(cutoff, seconds) * (sample - axis->value);
}

void filter_start(struct filter *filter, struct filter_point at)
{
	*filter = (struct filter){ .x.value = at.x, .y.value = at.y, .last = at };
}

static struct filter_point step_between(struct filter_point from, struct filter_point to,
					unsigned int samples)
{
	return (struct filter_point){
		.x = (to.x - from.x) / samples,
		.y = (to.y - from.y) / samples,
	};
}

/* Anywhere from stopping dead to carrying on for @samples more is plausible. */
static bool follows(struct filter_point from, struct filter_point step, unsigned int samples,
		    struct filter_point to)
{
	for (unsigned int i = 0; i <= samples; i++)
		if (hypot(from.x + i * step.x - to.x, from.y + i * step.y - to.y) <= GATE_PIXELS)
			return true;
	return false;
}

/* Returns whether to believe the outliers: this one carries on the line of the last two. */
static bool add_outlier(struct filter *filter, struct filter_point sample)
{
	bool confirms =
		filter->outliers >= 2 && follows(filter->outlier, filter->outlier_step, 1, sample);

	filter->outlier_step = step_between(filter->outlier, sample, 1);
	filter->outlier = sample;
	filter->outliers++;
	return confirms || filter->outliers == OUTLIERS_MAX;
}

struct filter_point filter_step(struct filter *filter, struct filter_point sample, double seconds)
{
	unsigned int samples = filter->outliers + 1;

	if (follows(filter->last, filter->step, samples, sample)) {
		one_euro_step(&filter->x, sample.x, seconds);
		one_euro_step(&filter->y, sample.y, seconds);
		filter->step = step_between(filter->last, sample, samples);
		filter->last = sample;
		filter->outliers = 0;
	} else if (add_outlier(filter, sample)) {
		struct filter_point step = filter->outlier_step;

		filter_start(filter, sample);
		filter->step = step;
	}
	return (struct filter_point){ .x = filter->x.value, .y = filter->y.value };
}
