// SPDX-License-Identifier: MIT
#include "display/dcs-sync.h"

/* An update is small if it changes less than this part of the glass. */
#define SMALL_DIVISOR 8
/* A scan that is slower than this is not waited for. */
#define PERIOD_MAX ((int64_t)(100 * MILLISECOND))
#define READS_MAX 4

static bool is_small(const struct update *update, int64_t pixels)
{
	return pixels < (int64_t)size_area(update->frame->layout.size) / SMALL_DIVISOR;
}

/* A scroll takes few words, but changes all of its band. */
static int64_t pixels_changed(const struct update *update, struct scroll old)
{
	int64_t pixels = 0;

	if (!scroll_equal(old, update->scroll))
		pixels = (int64_t)MAX(old.height, update->scroll.height) *
			 update->frame->layout.size.width;
	for (size_t i = 0; i < update->plan.count; i++)
		pixels += update->plan.spans[i].count;
	return pixels;
}

static struct beam beam_of(const struct dcs_sync *sync)
{
	const struct timing *timing = sync->timing;
	const int64_t line_time = timing_total(&timing->h) * (int64_t)SECOND / timing->clock_hz;

	return (struct beam){
		.line_time = line_time,
		.period = line_time * timing_total(&timing->v),
		.cost_ps = *sync->cost_ps,
		.mirrored = sync->mirrored,
	};
}

/* A whole frame can be written behind one pass and ahead of the next, if it takes less than two. */
static bool bus_is_fast_enough(const struct beam *beam, const struct update *update)
{
	int64_t cost = (int64_t)size_area(update->frame->layout.size) * update->plan.costs.pixel;

	return beam->cost_ps > 0 && cost * beam->cost_ps / 1000 < 2 * beam->period;
}

/*
 * How far to keep from each end of a leeway. The blank lines cover our doubt of where the beam is,
 * and half as much again is for the pace of the bus.
 */
static int64_t wanted_margin(const struct dcs_sync *sync, const struct beam *beam)
{
	int64_t blanking = beam->period - sync->timing->v.active * beam->line_time;

	return blanking + blanking / 2;
}

/* Slices cost words, so they are taken only where they help. */
static struct leeway choose_walk(const struct dcs_sync *sync, const struct beam *beam,
				 struct scroll old, struct span_walk *walk)
{
	const struct span_walk slices = span_walk_in_slices(walk->update, beam->mirrored);
	const struct leeway planned = beam_leeway(beam, *walk, old);
	struct leeway sliced;

	if (leeway_width(planned) >= 2 * wanted_margin(sync, beam))
		return planned;
	sliced = beam_leeway(beam, slices, old);
	if (leeway_width(sliced) <= MAX(leeway_width(planned), 0) + beam->line_time)
		return planned;
	*walk = slices;
	return sliced;
}

/* From 0 to @period - 1, for a negative @value too. */
static int64_t wrap(int64_t value, int64_t period)
{
	return (value % period + period) % period;
}

/*
 * The count's two bytes may not be latched together, so it is read until it follows from the one
 * before. @line is -1 if it never does.
 */
static int read_line(const struct dcs_sync *sync, const struct beam *beam, int *line)
{
	const int total = timing_total(&sync->timing->v);
	struct port *port = sync->dcs->bus->port;
	uint64_t previous_start = 0;
	int previous = total;

	for (int reads = 0; reads < READS_MAX; reads++) {
		uint64_t start = port->ops->now(port);
		uint8_t bytes[2];
		int result = dcs_query(sync->dcs, DCS_GET_SCAN_LINE, bytes, sizeof(bytes));
		int64_t elapsed = (int64_t)(port->ops->now(port) - previous_start);

		if (result < 0)
			return result;
		*line = get_be16(bytes);
		if (previous < total && *line < total &&
		    wrap(*line - previous, total) <= elapsed / beam->line_time + 1)
			return 0;
		previous = *line;
		previous_start = start;
	}
	*line = -1;
	return 0;
}

/*
 * The time until the beam is at the glass's first row. The datasheet does not say whether the count
 * starts there or at the sync pulse, so we take it to start half way between.
 */
static int64_t time_to_first_row(const struct dcs_sync *sync, const struct beam *beam, int line)
{
	const struct timing_axis *axis = &sync->timing->v;

	return (axis->sync + axis->back) * beam->line_time / 2 - line * beam->line_time;
}

/* A sleep can only overrun, so it aims for the earliest moment that keeps the margin. */
static int64_t time_to_wait(const struct dcs_sync *sync, const struct beam *beam,
			    struct leeway leeway, int line)
{
	const int64_t margin = MIN(wanted_margin(sync, beam), leeway_width(leeway) / 2);
	const int64_t wait =
		wrap(time_to_first_row(sync, beam, line) - (leeway.most - margin), beam->period);
	const int64_t since_then = beam->period - wait;

	return since_then <= leeway_width(leeway) - 2 * margin ? 0 : wait;
}

int dcs_sync_wait(const struct dcs_sync *sync, struct scroll old, struct span_walk *walk)
{
	const struct update *update = walk->update;
	const struct beam beam = beam_of(sync);
	struct port *port = sync->dcs->bus->port;
	struct leeway leeway;
	int line, result;

	if (beam.period > PERIOD_MAX)
		return 0;
	if (!sync->always &&
	    (!bus_is_fast_enough(&beam, update) || is_small(update, pixels_changed(update, old))))
		return 0;
	leeway = choose_walk(sync, &beam, old, walk);
	if (!sync->always && leeway_width(leeway) < 0)
		return 0;
	result = read_line(sync, &beam, &line);
	if (result < 0 || line < 0)
		return result;
	port->ops->sleep(port, (uint64_t)time_to_wait(sync, &beam, leeway, line));
	return leeway_width(leeway) >= 0;
}

/* One slow update may only have been preempted, so the figure rises by a quarter at most. */
void dcs_sync_learn(const struct dcs_sync *sync, const struct update *update, int64_t cost,
		    uint64_t nanoseconds)
{
	const uint64_t known = *sync->cost_ps;
	uint64_t measured;

	if (cost == 0 || is_small(update, cost / update->plan.costs.pixel))
		return;
	measured = MIN(nanoseconds * 1000 / (uint64_t)cost, UINT32_MAX);
	*sync->cost_ps = (uint32_t)(known ? MIN(measured, known + known / 4 + 1) : measured);
}
