// SPDX-License-Identifier: MIT
#include "fbpush/fbpush.h"

static int paint_fill(struct job *job)
{
	uint32_t colour = BLACK;
	int status = colour_parse(job->cli, job->cli->arguments[0], &colour);

	canvas_clear(&job->canvas, colour);
	return status ?: job_finish(job);
}

#define COMMAND(name)                              \
	static int run_##name(struct cli *cli)     \
	{                                          \
		return job_run(cli, paint_##name); \
	}

COMMAND(image)
COMMAND(fill)
COMMAND(pattern)
COMMAND(raw)

// clang-format off
static const struct cli_command commands[] = {
	{ "image", "FILE|-", "show a PNG or JPEG; the word \"image\" may be left out",
	  run_image, 1, 1, " fit background dither rect hold " },
	{ "fill", "COLOUR", "fill with a colour, by name or as #RRGGBB",
	  run_fill, 1, 1, " dither rect hold " },
	{ "pattern", "[NAME]", "show a test pattern",
	  run_pattern, 0, 1, " dither rect hold ",
	  "NAME is test (the default: all of the next four), bars, ramp, border, arrow or grid." },
	{ "raw", "FILE|-", "show raw frames, as ffmpeg writes them",
	  run_raw, 1, 1, " format size fps fit background dither rect hold ",
	  "Every frame of a regular file is shown. From a pipe it skips to the newest frame." },
	{ NULL },
};

static const struct cli_option options[] = {
	{ "format", "NAME", "rgb565, rgb888 or xrgb8888 (ffmpeg's rgb565le, rgb24, bgr0)" },
	{ "size", "WxH", "the size of a frame (default: that of the picture)" },
	{ "fps", "N", "show at most N frames a second" },
	{ "fit", "HOW", "contain (the default), cover, stretch, or none to centre unscaled" },
	{ "background", "COLOUR", "what shows beside and through it (default: black)" },
	{ "dither", "HOW", "none (the default) or ordered" },
	{ "rect", "X,Y,W,H", "draw in this rectangle, and leave the rest of the picture" },
	{ "hold", NULL, "stay until a signal, keeping lines and video as they are" },
	{ NULL },
};
// clang-format on

int main(int argc, char **argv)
{
	static const struct cli_tool tool = { "fbpush", "Puts pictures on a 3.5-inch TFT panel.",
					      commands, options, .first_is_default = true };

	return cli_main(&tool, argc, argv);
}
