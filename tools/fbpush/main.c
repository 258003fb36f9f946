// SPDX-License-Identifier: MIT
#include "fbpush/fbpush.h"

#if !HAVE_TEXT
int paint_text(struct job *job)
{
	return cli_fail_feature(job->cli, "text", "text");
}
#endif

#if !HAVE_TERM
int paint_term(struct job *job)
{
	return cli_fail_feature(job->cli, "terminal", "term");
}
#endif

static int run_image(struct cli *cli)
{
	return job_run(cli, paint_image);
}

static int run_text(struct cli *cli)
{
	return job_run(cli, paint_text);
}

static int run_bar(struct cli *cli)
{
	return job_run(cli, paint_bar);
}

static int run_graph(struct cli *cli)
{
	return job_run(cli, paint_graph);
}

static int run_fill(struct cli *cli)
{
	return job_run(cli, paint_fill);
}

static int run_pattern(struct cli *cli)
{
	return job_run(cli, paint_pattern);
}

static int run_raw(struct cli *cli)
{
	return job_run(cli, paint_raw);
}

static int run_mirror(struct cli *cli)
{
	return job_run(cli, paint_mirror);
}

static int run_term(struct cli *cli)
{
	return job_run(cli, paint_term);
}

static const struct cli_command commands[] = {
	{
		.name = "image",
		.arguments = "FILE|-",
		.summary = "show a PNG, JPEG, WebP, GIF, BMP or PNM; \"image\" may be left out",
		.run = run_image,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " fit smooth fps background backdrop dither rect hold ",
		.details =
			"An animation plays once, or with --hold over and over.\n"
			"JPEGs or PNGs that follow one another, as from a camera, play as a film.",
	},
	{
		.name = "text",
		.arguments = "TEXT|-",
		.summary = "write UTF-8 text, wrapped to fit",
		.run = run_text,
		.min_arguments = 1,
		.max_arguments = CLI_ANY_NUMBER,
		.options = " size font colour color align valign background dither rect hold ",
		.details = "A terminal's colours are kept. A pipe that stays open is followed.",
	},
	{
		.name = "bar",
		.arguments = "PERCENT",
		.summary = "draw a bar that fills from the left",
		.run = run_bar,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " colour color background dither rect hold ",
	},
	{
		.name = "graph",
		.arguments = "FILE|-",
		.summary = "draw numbers as a line",
		.run = run_graph,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " min max colour color background dither rect hold ",
		.details =
			"They are a list, or one column of a table. A pipe that stays open is followed.",
	},
	{
		.name = "fill",
		.arguments = "COLOUR",
		.summary = "fill with a colour, by name or as #RRGGBB",
		.run = run_fill,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " backdrop dither rect hold ",
	},
	{
		.name = "pattern",
		.arguments = "[NAME]",
		.summary = "show a test pattern",
		.run = run_pattern,
		.max_arguments = 1,
		.options = " dither rect hold ",
		.details =
			"NAME is test (the default: all of the next four), bars, ramp, border, arrow or grid;\n"
			"or flicker or gamma, for tuning by eye.",
	},
	{
		.name = "raw",
		.arguments = "FILE|-",
		.summary = "show raw frames, as ffmpeg writes them",
		.run = run_raw,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " format size fps fit smooth background dither rect hold ",
		.details =
			"Every frame of a regular file is shown. From a pipe it skips to the newest frame.",
	},
	{
		.name = "mirror",
		.arguments = "",
		.summary = "copy another screen to the panel, until a signal",
		.run = run_mirror,
		.options = " from fps fit background dither rect hold ",
	},
	{
		.name = "term",
		.arguments = "[-- COMMAND...]",
		.summary = "run a command in a terminal, or show standard input in one",
		.run = run_term,
		.max_arguments = CLI_ANY_NUMBER,
		.options = " font size keyboard fps colour color background rect hold ",
		.details =
			"Standard input is passed on to COMMAND, and the exit status is its own.",
	},
	{ .name = NULL },
};

static const struct cli_option options[] = {
	{
		.name = "from",
		.value = "DEVICE",
		.help = "wayland[:OUTPUT], or a card or framebuffer (default: the first)",
	},
	{
		.name = "font",
		.value = "NAME",
		.help = "a font's name or file (default: DejaVu Sans; for term, monospace)",
	},
	{ .name = "colour",
	  .value = "COLOUR",
	  .help = "of the text, bar or line (default: white)" },
	{ .name = "color", .value = "COLOUR", .help = "the same" },
	{ .name = "align", .value = "HOW", .help = "left (the default), centre or right" },
	{ .name = "valign", .value = "HOW", .help = "top (the default), middle or bottom" },
	{ .name = "min", .value = "N", .help = "at the bottom of the graph (default: the least)" },
	{ .name = "max", .value = "N", .help = "at its top (default: the greatest)" },
	{
		.name = "format",
		.value = "NAME",
		.help = "as ffmpeg's -pix_fmt: rgb565le, rgb24, rgba, gray, yuv420p and more",
	},
	{
		.name = "size",
		.value = "WxH",
		.help = "of a frame (default: the picture's); for text, a height in pixels or fit",
	},
	{ .name = "fps", .value = "N", .help = "show at most N frames a second" },
	{
		.name = "fit",
		.value = "HOW",
		.help = "contain (the default), cover, stretch, or none to centre unscaled",
	},
	{
		.name = "smooth",
		.value = "HOW",
		.help = "yes (the default), or no for whole pixels, as QR codes need",
	},
	{
		.name = "background",
		.value = "COLOUR",
		.help = "what shows beside and through it (default: black), or none",
	},
	{ .name = "backdrop", .help = "remember it, as what shows through later drawings" },
	{ .name = "dither", .value = "HOW", .help = "none (the default) or ordered" },
	{
		.name = "rect",
		.value = "X,Y,W,H",
		.help = "draw in this rectangle, and leave the rest of the picture",
	},
	{ .name = "keyboard",
	  .help = "type to the command with the keyboards that are plugged in" },
	{ .name = "hold", .help = "stay until a signal, keeping lines and video as they are" },
	{ .name = NULL },
};

int main(int argc, char **argv)
{
	static const struct cli_tool tool = {
		.name = "fbpush",
		.summary = "Puts pictures on a small TFT panel.",
		.commands = commands,
		.options = options,
		.first_is_default = true,
	};

	return cli_main(&tool, argc, argv);
}
