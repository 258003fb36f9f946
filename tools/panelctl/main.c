// SPDX-License-Identifier: MIT
#include "panelctl/panelctl.h"

// clang-format off
static const struct cli_command commands[] = {
	{ "list", "", "list the modules that are supported", run_list, 0, 0, " json " },
	{ "new", "MODEL", "print a board file to start from", run_new, 1, 1 },
	{ "info", "", "show the module's fields, limits and supplies", run_info, 0, 0, " pins json " },
	{ "probe", "", "list the devices and lines of this system, changing nothing", run_probe, 0, 0, " json " },
	{ "doctor", "", "check the wiring and the chips, and name the first fault", run_doctor, 0, 0,
	  " toggle count json " },
	{ "status", "", "print the panel's state and counters", run_status, 0, 0, " json " },
	{ "bench", "", "measure how fast this board draws", run_bench, 0, 0, " json " },
	{ "init", "", "reset the panel, and restore its settings and picture",
	  run_init, 0, 0, " clear dry-run hold " },
	{ "on", "", "bring the panel up, or wake it", run_on, 0, 0, " hold " },
	{ "off", "", "turn the panel and its backlight off", run_off, 0, 0 },
	{ "backlight", "[on|off|0-100]", "set the backlight, or print its level",
	  run_backlight, 0, 1, " hold json " },
	{ "get", "[FIELD]", "print one setting, or all of them", run_get, 0, 1, " json " },
	{ "set", "FIELD=VALUE...", "change settings: all of them, or none",
	  run_set, 1, CLI_ANY_NUMBER, " force " },
	{ "reg", "ADDRESS [BYTE...]", "read or write a register, or send an SSD1963 command",
	  run_reg, 1, 1 + REGISTER_BYTES_MAX, " force read controller touch json ",
	  "Write ADDRESS as 0x10, 10h or R10. A BYTE is decimal unless written 0x1F or 1Fh." },
	{ "timing", "[FIELD=VALUE...]", "print the video timing for the kernel or the firmware",
	  run_timing, 0, CLI_ANY_NUMBER, " format json ",
	  "It follows the panel's settings, then any given here. It edits no boot file." },
	{ "vcom", "VGH VGL", "work out the AUO's VCOM from its gate voltages", run_vcom, 2, 2, " json " },
	{ "find-frame", "", "find the AUO's serial frame layout, with your eyes' help",
	  run_find_frame, 0, 0 },
	{ "touch", "", "print touch events: down|move|up ID X Y", run_touch, 0, 0,
	  " count timeout raw uinput json " },
	{ "screenshot", "FILE.png", "save the picture", run_screenshot, 1, 1 },
	{ "serve", "", "hold the panel, and share it among programs", run_serve, 0, 0, NULL,
	  "SIGTERM powers the panel down. SIGHUP reads the board file again." },
	{ "sim", "ACTION...", "look at the simulated panel, or act on it",
	  run_sim, 1, 5, " json ",
	  "Actions:\n"
	  "  view [FILE.png]    draw the glass in the terminal, or save it\n"
	  "  touch X Y          tap the picture there\n"
	  "  finger ID X Y      put a finger down, in raw units; lift ID or vanish ID ends it\n"
	  "  pen X Y [OHMS]     press the film, in counts; pen up ends it; noise N blurs it\n"
	  "  garbage            a nonsense touch report; i2c-fail N: N transfers fail\n"
	  "  state [KEY]        counters, line levels and clocks\n"
	  "  log, faults        what the chips received; the rules broken (exit 1 if any)\n"
	  "  clear              zero the counters and the log\n"
	  "  upset              the panel loses its state; upset-after N: N GPIO calls later\n"
	  "  unplug, plug       take the panel off its connector, or put it back\n"
	  "  stick WIRE 0|1     short a wire; unstick mends them all\n"
	  "  frame LAYOUT       the serial frame that the simulated AUO understands\n"
	  "  mappable 0|1|2     whether GPIO can be mapped; with 2, a wire cannot keep up\n"
	  "  open WIRE          cut a data wire; swap WIRE WIRE crosses two\n"
	  "  keep-lines 0|1     whether a released line keeps its level\n"
	  "  per-line 0|1       whether the lines of one call change in turn" },
	{ NULL },
};

static const struct cli_option options[] = {
	{ "clear", NULL, "forget the picture, and settings made with `set`" },
	{ "dry-run", NULL, "print every byte and wait, and touch no hardware" },
	{ "hold", NULL, "stay until a signal, keeping lines and video as they are" },
	{ "force", NULL, "allow a guarded value" },
	{ "read", "N", "read N bytes" },
	{ "controller", NULL, "address the SSD1963, not the RGB module behind it" },
	{ "touch", NULL, "address the touch controller" },
	{ "toggle", "LINE", "only switch this line once a second, for a meter" },
	{ "count", "N", "stop after N events, or N toggles" },
	{ "timeout", "SECONDS", "stop, with status 3, after this long" },
	{ "raw", NULL, "use the sensor's units, with no calibration or range" },
	{ "uinput", NULL, "publish the events as a touchscreen, and print none" },
	{ "pins", NULL, "show the connector" },
	{ "format", "NAME", "modeline (the default), dts, rpi or fbset" },
	{ "json", NULL, "print JSON" },
	{ NULL },
};
// clang-format on

int main(int argc, char **argv)
{
	static const struct cli_tool tool = { "panelctl",
					      "Brings up and controls a 3.5-inch TFT panel.",
					      commands, options };

	return cli_main(&tool, argc, argv);
}
