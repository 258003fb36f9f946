// SPDX-License-Identifier: MIT
#include <math.h>
#include <string.h>

#include "fbpush/fbpush.h"

static int paint_fill(struct job *job)
{
	uint32_t colour = BLACK;
	int status = colour_parse(job->cli, job->cli->arguments[0], &colour);

	canvas_clear(&job->canvas, colour);
	return status ?: job_finish(job);
}

/* Scripts' arithmetic overshoots, so a figure past either end shows as that end. */
static int paint_bar(struct job *job)
{
	struct canvas *canvas = &job->canvas;
	char *text = job->cli->arguments[0];
	uint32_t colour = WHITE;
	double percent;

	text[strcspn(text, "%")] = '\0';
	if (number_parse_real(text, &percent) < 0)
		return cli_fail(job->cli, EXIT_USAGE,
				"\"%s\" is not a percentage; give a number from 0 to 100", text);
	if (colour_option(job->cli, &colour) != EXIT_OK)
		return EXIT_USAGE;
	canvas_fill(canvas, 0, 0, (int)lround(canvas->width * fmin(fmax(percent, 0), 100) / 100),
		    canvas->height, colour);
	return job_finish(job);
}

#if !HAVE_TEXT
int paint_text(struct job *job)
{
	return cli_fail_feature(job->cli, "text", "text");
}
#endif

#define COMMAND(name)                              \
	static int run_##name(struct cli *cli)     \
	{                                          \
		return job_run(cli, paint_##name); \
	}

COMMAND(image)
COMMAND(fill)
COMMAND(pattern)
COMMAND(raw)
COMMAND(text)
COMMAND(bar)
COMMAND(mirror)

// clang-format off
static const struct cli_command commands[] = {
	{ "image", "FILE|-", "show a PNG, JPEG, GIF, BMP or PNM; \"image\" may be left out",
	  run_image, 1, 1, " fit background dither rect hold ",
	  "An animated GIF plays once, or with --hold over and over." },
	{ "text", "TEXT|-", "write UTF-8 text, wrapped to fit", run_text, 1, CLI_ANY_NUMBER,
	  " size font colour color align valign background dither rect hold " },
	{ "bar", "PERCENT", "draw a bar that fills from the left", run_bar, 1, 1,
	  " colour color background dither rect hold " },
	{ "fill", "COLOUR", "fill with a colour, by name or as #RRGGBB",
	  run_fill, 1, 1, " dither rect hold " },
	{ "pattern", "[NAME]", "show a test pattern",
	  run_pattern, 0, 1, " dither rect hold ",
	  "NAME is test (the default: all of the next four), bars, ramp, border, arrow or grid." },
	{ "raw", "FILE|-", "show raw frames, as ffmpeg writes them",
	  run_raw, 1, 1, " format size fps fit background dither rect hold ",
	  "Every frame of a regular file is shown. From a pipe it skips to the newest frame." },
	{ "mirror", "", "copy another screen to the panel, until a signal", run_mirror, 0, 0,
	  " from fps fit background dither rect hold " },
	{ NULL },
};

static const struct cli_option options[] = {
	{ "from", "DEVICE", "a card or framebuffer, by path or driver name (default: the first)" },
	{ "font", "FILE", "a font file (default: DejaVu Sans, or one like it)" },
	{ "colour", "COLOUR", "of the text or bar (default: white)" },
	{ "color", "COLOUR", "the same" },
	{ "align", "HOW", "left (the default), centre or right" },
	{ "valign", "HOW", "top (the default), middle or bottom" },
	{ "format", "NAME", "rgb565, rgb888 or xrgb8888 (ffmpeg's rgb565le, rgb24, bgr0)" },
	{ "size", "WxH", "of a frame (default: the picture's); for text, one height in pixels" },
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
