// SPDX-License-Identifier: MIT
#include "fbpush/image/animation.h"

#define PIXELS_MAX 16000000

int animation_check_size(const struct animation *animation)
{
	if ((int64_t)animation->width * animation->height <= PIXELS_MAX)
		return EXIT_OK;
	return cli_fail(animation->decoding->cli, EXIT_FAILED,
			"%s is over the limit of 16 megapixels for an animation; make it smaller",
			animation->decoding->name);
}

int animation_play(struct animation *animation, int (*play_once)(void *data), void *data)
{
	struct decoding *decoding = animation->decoding;
	struct cli *cli = decoding->cli;
	const bool repeats = cli_option(cli, "hold") != NULL;
	int status;

	animation->least_interval = decoding->pace.interval;
	decoding->played = true;
	decoding->pace.keeps_all = true;
	status = cli_begin(cli, repeats);
	if (status != EXIT_OK)
		return status;
	do {
		status = play_once(data);
	} while (status == EXIT_OK && repeats && !cli->signal);
	return first_failure(status, pace_finish(&decoding->pace));
}

int animation_reduce(struct animation *animation, const uint8_t *rgba)
{
	struct decoding *decoding = animation->decoding;
	const int width = animation->width;
	int status = decode_start(decoding, width, animation->height, animation->orientation);

	if (status != EXIT_OK)
		return status;
	for (int y = 0; y < animation->height; y++)
		reducer_add(&decoding->reducer, y, 0, 1, rgba + 4 * y * width, width);
	return EXIT_OK;
}

int animation_show(struct animation *animation, const uint8_t *rgba, int milliseconds)
{
	struct pace *pace = &animation->decoding->pace;
	/* Browsers take 10 ms or less as a tenth of a second, and files count on that. */
	const double seconds = milliseconds > 10 ? milliseconds / 1000.0 : 0.1;
	int status = animation_reduce(animation, rgba);

	if (status != EXIT_OK)
		return status;
	pace->interval = MAX(seconds, animation->least_interval);
	if (!pace_wait(pace))
		return pace->status;
	return decode_show_frame(animation->decoding);
}
