// SPDX-License-Identifier: MIT
/* A resistive film: bursts of conversions, bounce at both ends of a contact, and smoothing. */
#include "chip/adc.h"
#include "touch/filter.h"
#include "touch/source.h"

#define PERIOD (10 * MILLISECOND)
#define IDLE_POLL (30 * MILLISECOND)
#define DEFAULT_BOUNCE_MS 20
#define DEFAULT_SETTLE_US 100
#define DEFAULT_X_OHMS 400
#define LIGHTEST_OHMS 2000 /* AUO's contact resistance at the operating force */
#define COUNTS_PER_PIXEL 12.8
#define BURST 3

struct sample {
	int x, y, pressure;
};

struct film {
	struct source base;
	struct adc adc;
	struct lines *penirq;
	int threshold, x_ohms;
	uint64_t bounce, settle;
	bool down;
	uint64_t changed_at, sampled_at; /* when the film began to disagree with `down` */
	unsigned int first_count;
	int first_x[BURST], first_y[BURST]; /* the samples while it bounces */
	struct filter filter;
};

static int median(const int values[BURST])
{
	return MAX(MIN(values[0], values[1]), MIN(MAX(values[0], values[1]), values[2]));
}

/* The first conversion only switches the plates on. */
static int measure_axis(struct film *film, enum adc_channel channel)
{
	int values[BURST], result = film->adc.convert(&film->adc, channel);

	if (film->settle)
		film->base.port->ops->sleep(film->base.port, film->settle);
	for (size_t i = 0; i < BURST && result >= 0; i++)
		result = values[i] = film->adc.convert(&film->adc, channel);
	return result < 0 ? result : median(values);
}

/* 1 if pressed, 0 if not, or -errno. X and Y float when the pen lifts, so Z1 is read on both sides.
 */
static int measure(struct film *film, struct sample *sample)
{
	int z1 = film->adc.convert(&film->adc, ADC_Z1), z2;
	int64_t ohms;

	if (z1 <= film->threshold)
		return MIN(z1, 0);
	sample->x = measure_axis(film, ADC_X);
	sample->y = sample->x < 0 ? sample->x : measure_axis(film, ADC_Y);
	z2 = sample->y < 0 ? sample->y : film->adc.convert(&film->adc, ADC_Z2);
	z1 = z2 < 0 ? z2 : film->adc.convert(&film->adc, ADC_Z1);
	if (z1 <= MAX(film->threshold, 0) || z2 < z1 || sample->x == ADC_FULL_SCALE ||
	    sample->y == ADC_FULL_SCALE)
		return MIN(z1, 0);
	ohms = (int64_t)film->x_ohms * sample->x * (z2 - z1) / ((int64_t)z1 * (ADC_FULL_SCALE + 1));
	sample->pressure = (int)CLAMP(255 * (LIGHTEST_OHMS - ohms) / LIGHTEST_OHMS, 1, 255);
	return 1;
}

/* PENIRQ moves during conversions, so its edges are thrown away and only its level counts. */
static bool pen_signals(struct film *film)
{
	uint32_t level = 0;

	if (film->penirq) {
		film->penirq->ops->drain(film->penirq);
		film->penirq->ops->get(film->penirq, &level);
	}
	return level == 0;
}

/* Also says whether the film must be looked at again though nothing is down. */
static bool is_pressed(struct film *film, struct sample *sample, bool *unsettled)
{
	int result;

	/* A burst that failed may have left the ADC on, and PENIRQ dead. */
	if (film->base.due == SOURCE_NEVER && !pen_signals(film))
		return false;
	result = measure(film, sample);
	result = first_error(result, film->adc.rest(&film->adc)) ?: result;
	log_clear(film->base.port->log);
	*unsettled = pen_signals(film) || result < 0;
	return result > 0 && *unsettled;
}

static struct filter_point in_pixels(int x, int y)
{
	return (struct filter_point){ x / COUNTS_PER_PIXEL, y / COUNTS_PER_PIXEL };
}

static bool has_stopped_bouncing(struct film *film, uint64_t now, struct sample sample)
{
	film->first_x[film->first_count % BURST] = sample.x;
	film->first_y[film->first_count++ % BURST] = sample.y;
	return film->first_count >= BURST && now - film->changed_at >= film->bounce;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct film *film = container_of(source, struct film, base);
	bool pressed, unsettled = false, was_down = film->down;
	struct filter_point at = { 0 };
	struct sample sample = { 0 };

	if (source->due != SOURCE_NEVER && now < source->due) {
		pen_signals(film);
		return false;
	}
	pressed = is_pressed(film, &sample, &unsettled);
	if (pressed == film->down)
		film->changed_at = film->first_count = 0;
	else if (!film->changed_at)
		film->changed_at = now;
	if (pressed && was_down) {
		at = filter_step(&film->filter, in_pixels(sample.x, sample.y),
				 (double)MAX(now - film->sampled_at, MILLISECOND) / SECOND);
	} else if (pressed && has_stopped_bouncing(film, now, sample)) {
		at = in_pixels(median(film->first_x), median(film->first_y));
		filter_start(&film->filter, at);
		film->down = true;
	} else if (!pressed && was_down && now - film->changed_at >= film->bounce) {
		film->down = false;
	}
	if (film->down != was_down)
		film->changed_at = film->first_count = 0;
	film->sampled_at = now;
	source->due = film->changed_at ? now + film->bounce / 2 :
		      film->down       ? now + PERIOD :
		      unsettled	       ? now + IDLE_POLL :
					 SOURCE_NEVER;
	frame->count = film->down;
	frame->contacts[0] = (struct touch_contact){ .x = at.x * COUNTS_PER_PIXEL,
						     .y = at.y * COUNTS_PER_PIXEL,
						     .pressure = sample.pressure };
	return film->down ? pressed : was_down;
}

static int sleep_film(struct source *source, bool asleep, uint64_t now)
{
	struct film *film = container_of(source, struct film, base);

	film->down = false;
	film->changed_at = film->first_count = 0;
	source->due = now;
	return 0;
}

static void free_source(struct source *source)
{
	struct film *film = container_of(source, struct film, base);

	if (film->adc.i2c)
		film->adc.i2c->release(film->adc.i2c);
	if (film->adc.spi)
		film->adc.spi->release(film->adc.spi);
	lines_release(&film->penirq);
	free(film);
}

/* An open film's Z1 is not quite 0. With PENIRQ to say so, the left edge's small Z1 can count. */
static int default_threshold(const struct board *board)
{
	if (board->touch.controller == TOUCH_NS2009)
		return 80;
	return board_wired(board, ROLE_TOUCH_INTERRUPT) ? 0 : 40;
}

int film_source_new(struct port *port, const struct film_info *about, struct source **out)
{
	static const struct source_ops ops = { .read = read_frame,
					       .sleep = sleep_film,
					       .free = free_source };
	const struct board *board = port->board;
	struct film *film = calloc(1, sizeof(*film));
	int result;

	if (!film)
		return fail_memory(port->log);
	film->base = (struct source){ &ops, port, -1 };
	film->threshold = board_or(board->touch.threshold, default_threshold(board));
	film->x_ohms = about->typical_x_ohms				   ?:
			       (about->x_ohms.min + about->x_ohms.max) / 2 ?:
									     DEFAULT_X_OHMS;
	film->bounce = (uint64_t)(about->bounce_ms ?: DEFAULT_BOUNCE_MS) * MILLISECOND;
	film->settle = (uint64_t)board_or(board->touch.settle_us, DEFAULT_SETTLE_US) * MICROSECOND;
	*out = &film->base;
	result =
		(board->touch.controller <= TOUCH_NS2009 ? tsc2007_open : xpt2046_open)(&film->adc, port) ?:
			port_request_one(port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
					 &film->penirq);
	if (result == 0 && film->penirq)
		film->base.fd = film->penirq->ops->edge_fd(film->penirq);
	return result;
}
