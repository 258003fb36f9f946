// SPDX-License-Identifier: MIT
/*
 * What `fbpush image` does with a file, short of showing it. The last byte also chooses the fit
 * and the smoothing.
 */
#include <sys/mman.h>

#include "fbpush/image/animation.h"
#include "fbpush/image/format.h"
#include "fuzz.h"

/* Small, so that small files are reduced too. */
#define WIDTH 16
#define HEIGHT 12

int __wrap_animation_play(struct animation *animation, int (*play_once)(void *data), void *data);

/* Every frame has been decoded by now. */
int __wrap_animation_play(struct animation *animation, int (*play_once)(void *data), void *data)
{
	animation->decoding->played = true;
	return EXIT_OK;
}

/* Each failure is told of once, and so is an ignored profile. */
static void check(struct decoding *decoding, int status)
{
	if (status == EXIT_OK && !decoding->played)
		require(reducer_draw(&decoding->reducer) == EXIT_OK);
	require(fuzz_messages ==
		(unsigned int)((status != EXIT_OK) + decoding->any_profile_ignored));
	fuzz_messages = 0;
	decoding->any_broken = false;
	decoding->any_profile_ignored = false;
}

static void read_pictures(struct decoding *decoding, const struct input *input)
{
	static struct splitter splitter;
	struct frame frame = { 0 };

	splitter = (struct splitter){ .source.input = input };
	splitter_start(&splitter);
	check(decoding, format_decode_first(decoding, &splitter));
	while (splitter_next(&splitter, &frame)) {
		require(frame.size > 0 && frame.size <= (size_t)input->size);
		check(decoding, format_decode_frame(decoding, &frame));
	}
	free(frame.bytes);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static const enum fit fits[] = { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
	const unsigned int choice = size > 0 ? bytes[size - 1] : 0;
	uint32_t pixels[WIDTH * HEIGHT] = { 0 };
	struct cli cli = { .arguments = (char *[]){ "image" } };
	struct job job = {
		.cli = &cli,
		.canvas = { .width = WIDTH, .height = HEIGHT, .pixels = pixels },
		.fit = fits[choice % ARRAY_SIZE(fits)],
		.whole_pixels = choice & ARRAY_SIZE(fits),
	};
	struct decoding decoding = { .cli = &cli, .name = "image", .reducer.job = &job };
	struct input input = { .name = "image",
			       .fd = memfd_create("image", 0),
			       .size = (off_t)size };

	require(pwrite(input.fd, bytes, size, 0) == (ssize_t)size);
	read_pictures(&decoding, &input);
	reducer_free(&decoding.reducer);
	close(input.fd);
	return 0;
}
