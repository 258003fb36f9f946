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
#define WITNESSES 3
#define DOUBTS_MAX 8 /* a scribble this wild is followed as it is */

static double smoothing(double cutoff, double seconds)
{
	return 1 / (1 + 1 / (2 * M_PI * cutoff * seconds));
}

static double one_euro_step(struct one_euro *filter, double sample, double seconds,
			    double min_cutoff, double beta)
{
	filter->speed += smoothing(SPEED_CUTOFF_HZ, seconds) *
			 ((sample - filter->value) / seconds - filter->speed);
	filter->value += smoothing(min_cutoff + beta * fabs(filter->speed), seconds) *
			 (sample - filter->value);
	return filter->value;
}

void filter_start(struct filter *filter, struct filter_point at)
{
	*filter = (struct filter){ .x.value = at.x, .y.value = at.y, .last = at };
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

/* Returns whether the doubted samples have become the truth. */
static bool doubt(struct filter *filter, struct filter_point sample)
{
	bool agrees =
		filter->agreeing == 2 && follows(filter->doubted, filter->doubted_step, 1, sample);

	filter->agreeing = agrees ? WITNESSES : MIN(filter->agreeing + 1, 2);
	filter->doubted_step =
		(struct filter_point){ sample.x - filter->doubted.x, sample.y - filter->doubted.y };
	filter->doubted = sample;
	return ++filter->doubts == DOUBTS_MAX || filter->agreeing == WITNESSES;
}

struct filter_point filter_step(struct filter *filter, struct filter_point sample, double seconds)
{
	unsigned int samples = filter->doubts + 1;
	struct filter_point step = { (sample.x - filter->last.x) / samples,
				     (sample.y - filter->last.y) / samples };

	if (follows(filter->last, filter->step, samples, sample)) {
		one_euro_step(&filter->x, sample.x, seconds, MIN_CUTOFF_HZ, BETA);
		one_euro_step(&filter->y, sample.y, seconds, MIN_CUTOFF_HZ, BETA);
		filter->step = step;
		filter->last = sample;
		filter->doubts = filter->agreeing = 0;
	} else if (doubt(filter, sample)) {
		step = filter->doubted_step;
		filter_start(filter, sample);
		filter->step = step;
	}
	return (struct filter_point){ filter->x.value, filter->y.value };
}
