// SPDX-License-Identifier: MIT
#include "touchcal/touchcal.h"

static const struct cli_command commands[] = {
	{
		.name = "run",
		.arguments = "",
		.summary = "calibrate by touching nine targets on the panel",
		.run = run_calibration,
		.options = " quadratic timeout tolerance json ",
	},
	{
		.name = "verify",
		.arguments = "",
		.summary = "measure the calibration on five targets, changing nothing",
		.run = run_verify,
		.options = " timeout tolerance json ",
	},
	{
		.name = "fit",
		.arguments = "POINTS.csv",
		.summary = "calibrate from columns raw_x,raw_y,x,y",
		.run = run_fit,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " quadratic json ",
	},
	{
		.name = "import",
		.arguments = "FILE",
		.summary = "take over a calibration from tslib, X or libinput",
		.run = run_import,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " range ",
		.details =
			"FILE is a pointercal, an xorg.conf.d file, xinput lines, a udev rule or a matrix.",
	},
	{
		.name = "export",
		.arguments = "FORMAT",
		.summary = "print it as pointercal, libinput or x11",
		.run = run_export,
		.min_arguments = 1,
		.max_arguments = 1,
		.options = " range ",
		.details =
			"These are for a kernel driver's device. The uinput touchscreen is calibrated already.",
	},
	{
		.name = "map",
		.arguments = "X Y",
		.summary = "print where a raw reading lands in the picture",
		.run = run_map,
		.min_arguments = 2,
		.max_arguments = 2,
		.options = " json ",
	},
	{
		.name = "show",
		.arguments = "",
		.summary = "print the calibration in use",
		.run = run_show,
		.options = " json ",
	},
	{ .name = NULL },
};

static const struct cli_option options[] = {
	{
		.name = "quadratic",
		.help = "fit a second-order curve, for a stylus on a bowed film",
	},
	{
		.name = "timeout",
		.value = "SECONDS",
		.help = "how long to wait at each target (default: 30)",
	},
	{
		.name = "tolerance",
		.value = "PIXELS",
		.help = "how far off a touch may be (default: 14)",
	},
	{
		.name = "range",
		.value = "WxH",
		.help = "the size of the kernel device's axes, if not the board's range",
	},
	{
		.name = "json",
		.help = "print JSON",
	},
	{ .name = NULL },
};

int main(int argc, char **argv)
{
	static const struct cli_tool tool = {
		.name = "touchcal",
		.summary = "Calibrates the touch sensor of a small TFT panel.",
		.commands = commands,
		.options = options,
	};

	return cli_main(&tool, argc, argv);
}
