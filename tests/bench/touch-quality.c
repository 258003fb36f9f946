// SPDX-License-Identifier: MIT
/*
 * touch-quality FEED.so PLUGINS: our smoothing beside tslib's real modules on the same samples
 * (100 a second, 12 counts a pixel, 1 px of noise), and our fits beside its five-point one.
 */
#include <math.h>
#include <stdio.h>
#include <tslib.h>

#include "touch/calibration.h"
#include "touch/filter.h"

#define COUNTS 12.0
#define STROKES 200
#define SAMPLES 100
#define SETTLED 40
#define PANELS 2000

struct ts_sample fed_sample;
static unsigned short seed[3] = { 3, 5, 35 };
static bool missed;

static double gaussian(void)
{
	return sqrt(-2 * log(1 - erand48(seed))) * cos(2 * M_PI * erand48(seed));
}

struct figures {
	double squares, behind, peak;
};

/* One stroke along x through both chains: figures[0] is ours. */
static void stroke(double speed, bool spikes, struct figures figures[2])
{
	struct tsdev *ts = ts_open("/dev/null", 1);
	double start = 10 + erand48(seed), got[2] = { 0 };
	struct filter filter;

	if (!ts || ts_config(ts) < 0)
		exit(2);
	for (int i = 0; i < SAMPLES; i++) {
		double truth = start + 50 + speed * i / 100;
		double spike =
			spikes && i > 5 && i % 9 < 1 + i / 9 % 2 ? (i / 18 % 2 ? 40 : -40) : 0;
		int x = (int)lround((truth + gaussian() + spike) * COUNTS),
		    y = (int)lround((100 + gaussian()) * COUNTS);
		struct filter_point point = { x / COUNTS, y / COUNTS };
		struct ts_sample sample;

		if (i == 0)
			filter_start(&filter, point);
		got[0] = filter_step(&filter, point, 0.01).x;
		fed_sample = (struct ts_sample){ x, y, 255, { 0, i * 10000L } };
		if (ts_read(ts, &sample, 1) == 1)
			got[1] = sample.x / COUNTS;
		for (int chain = 0; chain < 2 && i >= SETTLED; chain++) {
			figures[chain].squares +=
				pow(truth - got[chain], 2) / (STROKES * (SAMPLES - SETTLED));
			figures[chain].behind +=
				(truth - got[chain]) / (STROKES * (SAMPLES - SETTLED));
			figures[chain].peak = fmax(figures[chain].peak, fabs(truth - got[chain]));
		}
	}
	ts_close(ts);
}

static void row(const char *name, double ours, double theirs, double limit)
{
	printf("%-36s %8.2f %8.2f %8.2f%s\n", name, ours, theirs, limit,
	       ours <= limit ? "" : "  MISSED");
	missed |= ours > limit;
}

static void compare_smoothing(void)
{
	struct figures rest[2] = { 0 }, slow[2] = { 0 }, fast[2] = { 0 }, spiked[2] = { 0 };

	for (int i = 0; i < STROKES; i++) {
		stroke(0, false, rest);
		stroke(20, false, slow);
		stroke(300, false, fast);
		stroke(0, true, spiked);
	}
	row("jitter at rest, px", sqrt(rest[0].squares), sqrt(rest[1].squares),
	    0.6 * sqrt(rest[1].squares));
	row("lag at 20 px/s, ms", slow[0].behind * 50, slow[1].behind * 50,
	    slow[1].behind * 50 + 10);
	row("lag at 300 px/s, ms", fast[0].behind / 0.3, fast[1].behind / 0.3,
	    0.6 * fast[1].behind / 0.3);
	row("peak error with 40 px spikes, px", spiked[0].peak, spiked[1].peak, 5);
}

/* Each axis is bent by a random quadratic whose peak is 1.5% of that axis. */
struct film {
	double terms[2][3], peak[2];
};

static double bow(const struct film *film, int axis, double x, double y)
{
	double u = x / 160 - 1, v = y / 120 - 1;
	const double *t = film->terms[axis];

	return t[0] * (u * u - 1 / 3.0) + t[1] * u * v + t[2] * (v * v - 1 / 3.0);
}

static struct film make_film(void)
{
	struct film film = { 0 };

	for (int axis = 0; axis < 2; axis++) {
		for (int i = 0; i < 3; i++)
			film.terms[axis][i] = gaussian();
		for (int x = 0; x <= 320; x += 20)
			for (int y = 0; y <= 240; y += 20)
				film.peak[axis] =
					fmax(film.peak[axis], fabs(bow(&film, axis, x, y)));
	}
	return film;
}

static struct panel35_touch_point press(const struct film *film, double x, double y, double aim)
{
	double at_x = x + aim * gaussian(), at_y = y + aim * gaussian();

	return (struct panel35_touch_point){
		(at_x + 4.8 * bow(film, 0, at_x, at_y) / film->peak[0]) * COUNTS + 100,
		(at_y + 3.6 * bow(film, 1, at_x, at_y) / film->peak[1]) * COUNTS + 100, x, y
	};
}

static double rms_error(const struct film *film, const int (*targets)[2], size_t count,
			bool quadratic)
{
	struct calibration calibration;
	struct panel35_touch_point points[9];
	struct log log = { 0 };
	double squares = 0;

	for (size_t i = 0; i < count; i++)
		points[i] = press(film, targets[i][0], targets[i][1], 1);
	if (calibration_fit(&log, points, count, (struct size){ .width = 320, .height = 240 }, 0,
			    quadratic, &calibration) < 0)
		exit(2);
	for (int x = 5; x < 320; x += 10) {
		for (int y = 5; y < 240; y += 10) {
			struct panel35_touch_point point = press(film, x, y, 0);

			calibration_map(&calibration, 0, false, &point);
			squares += pow(hypot(point.x - x, point.y - y), 2) / (32 * 24);
		}
	}
	return sqrt(squares);
}

static void compare_fits(void)
{
	static const int five[][2] = {
		{ 50, 50 }, { 270, 50 }, { 270, 190 }, { 50, 190 }, { 160, 120 }
	};
	static const int nine[][2] = { { 24, 24 },  { 160, 24 },  { 296, 24 },
				       { 24, 120 }, { 160, 120 }, { 296, 120 },
				       { 24, 216 }, { 160, 216 }, { 296, 216 } };
	double theirs = 0, affine = 0, quadratic = 0;

	for (int i = 0; i < PANELS; i++) {
		struct film film = make_film();

		theirs += rms_error(&film, five, 5, false) / PANELS;
		affine += rms_error(&film, nine, 9, false) / PANELS;
		quadratic += rms_error(&film, nine, 9, true) / PANELS;
	}
	row("bowed film, default fit, RMS px", affine, theirs, theirs);
	row("bowed film, quadratic, RMS px", quadratic, theirs, theirs / 2);
}

static void link_module(const char *folder, const char *name, const char *as)
{
	char path[4096], *target;

	snprintf(path, sizeof(path), "%s%s", folder, name);
	target = realpath(path, NULL);
	if (!target || symlink(target, as) < 0)
		exit(2);
	free(target);
}

int main(int argc, char **argv)
{
	static const char *const files[] = { "ts.conf", "feed.so", "median.so", "dejitter.so" };
	char folder[] = "/tmp/touch-quality-XXXXXX",
	     *feed = argc == 3 ? realpath(argv[1], NULL) : NULL;
	FILE *config = feed && mkdtemp(folder) && chdir(folder) == 0 ? fopen("ts.conf", "w") : NULL;

	if (!config)
		exit(2);
	fputs("module_raw feed\nmodule median depth=5\nmodule dejitter delta=100\n", config);
	fclose(config);
	link_module(feed, "", "feed.so");
	link_module(argv[2], "/median.so", "median.so");
	link_module(argv[2], "/dejitter.so", "dejitter.so");
	setenv("TSLIB_PLUGINDIR", folder, 1);
	setenv("TSLIB_CONFFILE", "ts.conf", 1);
	printf("%-36s %8s %8s %8s\n", "", "ours", "tslib", "limit");
	compare_smoothing();
	compare_fits();
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		unlink(files[i]);
	rmdir(folder);
	free(feed);
	return missed;
}
