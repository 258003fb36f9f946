// SPDX-License-Identifier: MIT
#include "panelctl/panelctl.h"

static const struct cli_command commands[] = {
	{
		.name = "list",
		.arguments = "",
		.summary = "list the modules that are supported",
		.run = run_list,
		.options = " json ",
	},
	{
		.name = "new",
		.arguments = "MODEL",
		.summary = "print a board file to start from",
		.run = run_new,
		.min_arguments = 1,
		.max_arguments = 1,
	},
	{
		.name = "info",
		.arguments = "",
		.summary = "show the module's fields, limits and supplies",
		.run = run_info,
		.options = " pins json ",
	},
	{
		.name = "probe",
		.arguments = "",
		.summary = "list the devices and lines of this system, changing nothing",
		.run = run_probe,
		.options = " json ",
	},
	{
		.name = "doctor",
		.arguments = "",
		.summary = "check the wiring and the chips, and name the first fault",
		.run = run_doctor,
		.options = " toggle count json ",
	},
	{
		.name = "status",
		.arguments = "",
		.summary = "print the panel's state and counters",
		.run = run_status,
		.options = " json ",
	},
	{
		.name = "bench",
		.arguments = "",
		.summary = "measure how fast this board draws",
		.run = run_bench,
		.options = " json ",
	},
	{
		.name = "init",
		.arguments = "",
		.summary = "reset the panel, and restore its settings and picture",
		.run = run_init,
		.options = " clear dry-run hold ",
	},
	{
		.name = "on",
		.arguments = "",
		.summary = "bring the panel up, or wake it",
		.run = run_on,
		.options = " hold ",
	},
	{
		.name = "off",
		.arguments = "",
		.summary = "turn the panel and its backlight off",
		.run = run_off,
	},
	{
		.name = "backlight",
		.arguments = "[on|off|0-100]",
		.summary = "set the backlight, or print its level",
		.run = run_backlight,
		.max_arguments = 1,
		.options = " fade hold json ",
	},
	{
		.name = "get",
		.arguments = "[FIELD]",
		.summary = "print one setting, or all of them",
		.run = run_get,
		.max_arguments = 1,
		.options = " json ",
	},
	{
		.name = "set",
		.arguments = "FIELD=VALUE...",
		.summary = "change settings: all of them, or none",
		.run = run_set,
		.min_arguments = 1,
		.max_arguments = CLI_ANY_NUMBER,
		.options = " force ",
	},
	{
		.name = "reg",
		.arguments = "ADDRESS [BYTE...]",
		.summary = "read or write a register, or send a raw command",
		.run = run_reg,
		.min_arguments = 1,
		.max_arguments = 1 + REGISTER_BYTES_MAX,
		.options = " force read controller touch json ",
		.details =
			"Write ADDRESS as 0x10, 10h or R10. A BYTE is decimal unless written 0x1F or 1Fh.",
	},
	{
		.name = "timing",
		.arguments = "[FIELD=VALUE...]",
		.summary = "print the video timing for the kernel or the firmware",
		.run = run_timing,
		.max_arguments = CLI_ANY_NUMBER,
		.options = " format board json ",
		.details =
			"It follows the panel's settings, then any given here. It edits no boot file.",
	},
	{
		.name = "vcom",
		.arguments = "VGH VGL",
		.summary = "work out the AUO's VCOM from its gate voltages",
		.run = run_vcom,
		.min_arguments = 2,
		.max_arguments = 2,
		.options = " json ",
	},
	{
		.name = "find-frame",
		.arguments = "",
		.summary = "find the AUO's serial frame layout, with your eyes' help",
		.run = run_find_frame,
	},
	{
		.name = "touch",
		.arguments = "",
		.summary = "print touch events: down|move|up ID X Y",
		.run = run_touch,
		.options = " count timeout raw uinput json ",
	},
	{
		.name = "screenshot",
		.arguments = "FILE.png",
		.summary = "save the picture",
		.run = run_screenshot,
		.min_arguments = 1,
		.max_arguments = 1,
	},
	{
		.name = "serve",
		.arguments = "",
		.summary = "hold the panel, and share it among programs",
		.run = run_serve,
		.details = "SIGTERM powers the panel down. SIGHUP reads the board file again.",
	},
	{
		.name = "sim",
		.arguments = "ACTION...",
		.summary = "look at the simulated panel, or act on it",
		.run = run_sim,
		.min_arguments = 1,
		.max_arguments = 5,
		.options = " json ",
		.details =
			"Actions:\n"
			"  view [FILE.png]    draw the glass in the terminal, or save it\n"
			"  touch X Y          tap the picture there\n"
			"  finger ID X Y      put a finger down, in raw units; lift ID or vanish ID ends it\n"
			"  pen X Y [OHMS]     press the film, in counts; pen up ends it; noise N blurs it\n"
			"  garbage            a nonsense touch report; i2c-fail N: N transfers fail\n"
			"  touch-range W H    the range that a GT911 states\n"
			"  state [KEY]        counters, line levels and clocks\n"
			"  log, faults        what the chips received; the rules broken (exit 1 if any)\n"
			"  clear              zero the counters and the log\n"
			"  upset              the panel loses its state; upset-after N: N GPIO calls later\n"
			"  unplug, plug       take the panel off its connector, or put it back\n"
			"  stick WIRE 0|1     short a wire; unstick repairs them all\n"
			"  frame LAYOUT       the serial frame that the simulated AUO understands\n"
			"  mappable 0|1|2     whether GPIO can be mapped; with 2, a wire cannot keep up\n"
			"  open WIRE          cut a data wire; swap WIRE WIRE crosses two\n"
			"  keep-lines 0|1     whether a released line keeps its level\n"
			"  pull-down 0|1      whether a released reset line falls, unless it is biased\n"
			"  word-time NS       what a bus word takes; above 0, torn frames are counted\n"
			"  bufsiz BYTES       the longest SPI message that spidev takes\n"
			"  per-line 0|1       whether the lines of one call change in turn",
	},
	{ .name = NULL },
};

static const struct cli_option options[] = {
	{ .name = "clear", .help = "forget the picture, and settings made with `set`" },
	{ .name = "dry-run", .help = "print every byte and wait, and touch no hardware" },
	{ .name = "hold", .help = "stay until a signal, keeping lines and video as they are" },
	{ .name = "fade", .value = "MS", .help = "reach the level over MS milliseconds" },
	{ .name = "force", .help = "allow a guarded value" },
	{ .name = "read", .value = "N", .help = "read N bytes" },
	{ .name = "controller", .help = "address the SSD1963, not the RGB module behind it" },
	{ .name = "touch", .help = "address the touch controller" },
	{
		.name = "toggle",
		.value = "LINE",
		.help = "only switch this line once a second, for a meter",
	},
	{ .name = "count", .value = "N", .help = "stop after N events, or N toggles" },
	{ .name = "timeout", .value = "SECONDS", .help = "stop, with status 3, after this long" },
	{ .name = "raw", .help = "use the sensor's units, with no calibration or range" },
	{ .name = "uinput", .help = "publish the events as a touchscreen, and print none" },
	{ .name = "pins", .help = "show the connector" },
	{
		.name = "format",
		.value = "NAME",
		.help = "modeline (the default), dts, overlay, rpi or fbset",
	},
	{ .name = "board",
	  .value = "NAME",
	  .help = "for an overlay: rpi, beaglebone or allwinner" },
	{ .name = "json", .help = "print JSON" },
	{ .name = NULL },
};

int main(int argc, char **argv)
{
	static const struct cli_tool tool = {
		.name = "panelctl",
		.summary = "Brings up and controls a small TFT panel.",
		.commands = commands,
		.options = options,
	};

	return cli_main(&tool, argc, argv);
}
