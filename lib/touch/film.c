// SPDX-License-Identifier: MIT
#include "touch/film.h"

#include "touch/filter.h"

#define PERIOD (10 * MILLISECOND)
#define IDLE_POLL (30 * MILLISECOND)
#define DEFAULT_BOUNCE_MS 20
#define DEFAULT_SETTLE_US 100
#define DEFAULT_X_OHMS 400
#define LIGHTEST_OHMS 2000 /* AUO's contact resistance at the operating force */
#define PRESSURE_MAX 255
#define BURST 3

struct sample {
	int x, y, pressure;
};

struct film {
	struct source base;
	struct adc adc;
	struct lines *penirq; /* NULL if it is not wired */

	int threshold;
	int x_ohms;
	uint64_t bounce_ns;
	uint64_t settle_ns;
	double counts_per_pixel;

	bool down;
	bool inherited; /* a contact that another process reported, and `filter` knows nothing of */
	uint64_t sampled_at;
	uint64_t failing_since; /* the first read in a row that got no answer, or 0 */
	struct filter filter;

	/* While the film disagrees with `down`, and may only be bouncing. */
	uint64_t changed_at; /* 0 while they agree */
	unsigned int bounce_count;
	int bounce_x[BURST]; /* the latest samples */
	int bounce_y[BURST];
};

static struct film *from_base(struct source *source)
{
	return container_of(source, struct film, base);
}

static int median(const int values[BURST])
{
	int low = MIN(values[0], values[1]);
	int high = MAX(values[0], values[1]);

	return CLAMP(values[2], low, high);
}

static int measure_axis(struct film *film, enum adc_channel channel)
{
	struct port *port = film->base.port;
	int values[BURST];
	/* The first conversion only switches the plates on. */
	int result = adc_convert(&film->adc, channel);

	if (result < 0)
		return result;
	if (film->settle_ns)
		port->ops->sleep(port, film->settle_ns);
	for (size_t i = 0; i < BURST; i++) {
		values[i] = adc_convert(&film->adc, channel);
		if (values[i] < 0)
			return values[i];
	}
	return median(values);
}

/* The harder the press, the lower the resistance between the plates. */
static int pressure_of(const struct film *film, int x, int z1, int z2)
{
	int64_t ohms = (int64_t)film->x_ohms * x * (z2 - z1) / ((int64_t)z1 * (ADC_FULL_SCALE + 1));
	int64_t pressure = PRESSURE_MAX * (LIGHTEST_OHMS - ohms) / LIGHTEST_OHMS;

	return (int)CLAMP(pressure, 1, PRESSURE_MAX);
}

/* Returns 1 if it is pressed, 0 if not, or -errno. */
static int measure(struct film *film, struct sample *sample)
{
	int z1 = adc_convert(&film->adc, ADC_Z1);
	int z2;

	if (z1 < 0)
		return z1;
	if (z1 <= film->threshold)
		return 0;
	sample->x = measure_axis(film, ADC_X);
	if (sample->x < 0)
		return sample->x;
	sample->y = measure_axis(film, ADC_Y);
	if (sample->y < 0)
		return sample->y;
	z2 = adc_convert(&film->adc, ADC_Z2);
	if (z2 < 0)
		return z2;

	/* X and Y float when the pen lifts, so it must still be there after them. */
	z1 = adc_convert(&film->adc, ADC_Z1);
	if (z1 < 0)
		return z1;
	if (z1 <= film->threshold || z2 < z1)
		return 0;
	if (sample->x == ADC_FULL_SCALE || sample->y == ADC_FULL_SCALE)
		return 0;
	sample->pressure = pressure_of(film, sample->x, z1, z2);
	return 1;
}

/* PENIRQ moves during conversions, so its edges mean nothing, and only its level counts. */
static void discard_edges(struct film *film)
{
	if (film->penirq)
		film->penirq->ops->drain(film->penirq);
}

static bool pen_may_be_down(struct film *film)
{
	uint32_t level = 0;

	discard_edges(film);
	if (film->penirq)
		film->penirq->ops->get(film->penirq, &level);
	return level == 0;
}

enum film_state {
	FILM_PRESSED,
	FILM_OPEN, /* PENIRQ will tell of the next press */
	FILM_OPEN_UNWATCHED, /* it will not, so the film must be polled */
};

static void note_answer(struct film *film, bool answered, uint64_t now)
{
	if (answered) {
		film->failing_since = 0;
		film->base.dead = false;
		return;
	}
	if (!film->failing_since)
		film->failing_since = now;
	if (film->base.dead || now - film->failing_since < SOURCE_DEAD_AFTER)
		return;
	film->base.dead = true;
	log_warning(film->base.port->log, "the touch ADC does not answer; check its wires");
}

static enum film_state look_at_film(struct film *film, uint64_t now, struct sample *sample)
{
	int pressed, rested;
	bool may_be_down;

	if (film->base.due == SOURCE_NEVER && !pen_may_be_down(film))
		return FILM_OPEN;
	pressed = measure(film, sample);
	rested = adc_rest(&film->adc);
	log_clear(film->base.port->log);
	note_answer(film, pressed >= 0 && rested >= 0, now);
	may_be_down = pen_may_be_down(film);

	/* A burst that failed may have left the ADC on, and PENIRQ dead. */
	if (pressed < 0 || rested < 0)
		return FILM_OPEN_UNWATCHED;
	if (!may_be_down)
		return FILM_OPEN;
	return pressed ? FILM_PRESSED : FILM_OPEN_UNWATCHED;
}

static void set_down(struct film *film, bool down)
{
	film->down = down;
	film->inherited = false;
	film->changed_at = 0;
	film->bounce_count = 0;
}

/* Returns whether the film has now disagreed with `down` for longer than it can bounce. */
static bool outlasts_bounce(struct film *film, uint64_t now)
{
	if (!film->changed_at)
		film->changed_at = now;
	return now - film->changed_at >= film->bounce_ns;
}

static struct filter_point in_pixels(const struct film *film, int x, int y)
{
	return (struct filter_point){
		.x = x / film->counts_per_pixel,
		.y = y / film->counts_per_pixel,
	};
}

/* These two take a sample of the film. They return whether it makes a frame, and store that. */
static bool follow_press(struct film *film, uint64_t now, const struct sample *sample,
			 struct touch_frame *frame)
{
	struct filter_point at;

	if (film->down) {
		double seconds = (double)MAX(now - film->sampled_at, MILLISECOND) / SECOND;

		at = filter_step(&film->filter, in_pixels(film, sample->x, sample->y), seconds);
	} else {
		film->bounce_x[film->bounce_count % BURST] = sample->x;
		film->bounce_y[film->bounce_count % BURST] = sample->y;
		film->bounce_count++;
		if (!outlasts_bounce(film, now) || film->bounce_count < BURST)
			return false;
		at = in_pixels(film, median(film->bounce_x), median(film->bounce_y));
		filter_start(&film->filter, at);
	}
	set_down(film, true);
	frame->count = 1;
	frame->contacts[0] = (struct touch_contact){
		.x = at.x * film->counts_per_pixel,
		.y = at.y * film->counts_per_pixel,
		.pressure = sample->pressure,
	};
	return true;
}

static bool follow_release(struct film *film, uint64_t now, struct touch_frame *frame)
{
	bool was_down = film->down || film->inherited;

	if (film->down && !outlasts_bounce(film, now))
		return false;
	set_down(film, false);
	frame->count = 0;
	return was_down;
}

static uint64_t next_read(const struct film *film, uint64_t now, enum film_state state)
{
	if (film->changed_at)
		return now + film->bounce_ns / 2;
	if (film->down)
		return now + PERIOD;
	if (state == FILM_OPEN)
		return SOURCE_NEVER;
	return now + IDLE_POLL;
}

static bool read_frame(struct source *source, uint64_t now, struct touch_frame *frame)
{
	struct film *film = from_base(source);
	struct sample sample = { 0 };
	enum film_state state;
	bool has_frame;

	if (source->due != SOURCE_NEVER && now < source->due) {
		discard_edges(film);
		return false;
	}
	state = look_at_film(film, now, &sample);
	if (state == FILM_PRESSED)
		has_frame = follow_press(film, now, &sample, frame);
	else
		has_frame = follow_release(film, now, frame);
	film->sampled_at = now;
	source->due = next_read(film, now, state);
	return has_frame;
}

static int set_asleep(struct source *source, bool asleep, uint64_t now)
{
	set_down(from_base(source), false);
	source->due = now;
	return 0;
}

static void resume(struct source *source, bool down, uint64_t now)
{
	set_asleep(source, false, now);
	from_base(source)->inherited = down;
}

static void free_source(struct source *source)
{
	struct film *film = from_base(source);

	adc_close(&film->adc);
	lines_release(&film->penirq);
	free(film);
}

static const struct source_ops film_ops = {
	.read = read_frame,
	.sleep = set_asleep,
	.resume = resume,
	.free = free_source,
};

/* An open film's Z1 is not quite 0. With PENIRQ to say so, the left edge's small Z1 can count. */
static int default_threshold(const struct film_config *config)
{
	if (config->adc.chip == ADC_NS2009)
		return 80;
	return config->has_penirq ? 0 : 40;
}

static int or_default(int value, int fallback)
{
	return value < 0 ? fallback : value;
}

static void configure(struct film *film, const struct film_config *config)
{
	int longer_side = MAX(config->glass.width, config->glass.height);

	film->threshold = or_default(config->threshold, default_threshold(config));
	film->x_ohms = or_default(config->x_ohms, DEFAULT_X_OHMS);
	film->bounce_ns = (uint64_t)or_default(config->bounce_ms, DEFAULT_BOUNCE_MS) * MILLISECOND;
	film->settle_ns = (uint64_t)or_default(config->settle_us, DEFAULT_SETTLE_US) * MICROSECOND;
	/* One scale for both axes, as only the calibration knows which of them is the longer. */
	film->counts_per_pixel = (ADC_FULL_SCALE + 1.0) / longer_side;
}

static int open_parts(struct film *film, const struct adc_config *config)
{
	struct port *port = film->base.port;
	int result = adc_open(&film->adc, port, config);

	if (result < 0)
		return result;
	return port_request_one(port, ROLE_TOUCH_INTERRUPT, LINES_FALLING_EDGES, false,
				&film->penirq);
}

int film_source_new(struct port *port, const struct film_config *config, struct source **out)
{
	struct film *film = calloc(1, sizeof(*film));
	int result;

	if (!film)
		return fail_memory(port->log);
	film->base = (struct source){ .ops = &film_ops, .port = port, .fd = -1 };
	configure(film, config);
	result = open_parts(film, &config->adc);
	if (result < 0) {
		free_source(&film->base);
		return result;
	}
	if (film->penirq)
		film->base.fd = film->penirq->ops->edge_fd(film->penirq);
	*out = &film->base;
	return 0;
}
