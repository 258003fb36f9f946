// SPDX-License-Identifier: MIT
/* The input of `fbpush graph`, and the line that is drawn from it. */
#include <math.h>

#include "fbpush/graph/plot.h"
#include "fuzz.h"
#include "util/text.h"

#define WIDTH 9
#define HEIGHT 7

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	const struct plot plot = {
		.min = size % 2 ? NAN : 0,
		.max = size % 3 ? NAN : 10,
		.ink = WHITE,
	};
	struct job job = {
		.canvas = { .width = WIDTH, .height = HEIGHT },
		.image = pixman_image_create_bits(PIXMAN_a8r8g8b8, WIDTH, HEIGHT, NULL, 0),
	};
	char *text = text_decode(bytes, size, NULL);
	struct series series;
	int status;

	require(text && job.image);
	fuzz_messages = 0;
	status = series_read(&series, NULL, "numbers", text);
	require(fuzz_messages == (status != EXIT_OK));
	if (status == EXIT_OK)
		require(plot_draw(&job, plot, &series) == EXIT_OK);
	pixman_image_unref(job.image);
	free(series.values);
	free(text);
	return 0;
}
