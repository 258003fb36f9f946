// SPDX-License-Identifier: MIT
#include "touchcal/touchcal.h"

// clang-format off
static const struct cli_command commands[] = {
	{ "run", "", "calibrate by touching nine targets on the panel",
	  run_calibration, 0, 0, " quadratic timeout tolerance json " },
	{ "verify", "", "measure the calibration on five targets, changing nothing",
	  run_verify, 0, 0, " timeout tolerance json " },
	{ "fit", "POINTS.csv", "calibrate from columns raw_x,raw_y,x,y", run_fit, 1, 1,
	  " quadratic json " },
	{ "import", "POINTERCAL", "take over a calibration from tslib", run_import, 1, 1 },
	{ "export", "FORMAT", "print it as pointercal, libinput or x11", run_export, 1, 1, " range ",
	  "These are for a kernel driver's device. The uinput touchscreen is calibrated already." },
	{ "map", "X Y", "print where a raw reading lands in the picture", run_map, 2, 2, " json " },
	{ "show", "", "print the calibration in use", run_show, 0, 0, " json " },
	{ NULL },
};

static const struct cli_option options[] = {
	{ "quadratic", NULL, "fit a second-order curve, for a stylus on a bowed film" },
	{ "timeout", "SECONDS", "how long to wait at each target (default: 30)" },
	{ "tolerance", "PIXELS", "how far off a touch may be (default: 14)" },
	{ "range", "WxH", "the size of the kernel device's axes, if not the board's range" },
	{ "json", NULL, "print JSON" },
	{ NULL },
};
// clang-format on

int main(int argc, char **argv)
{
	static const struct cli_tool tool = {
		"touchcal", "Calibrates the touch sensor of a 3.5-inch TFT panel.", commands,
		options
	};

	return cli_main(&tool, argc, argv);
}
