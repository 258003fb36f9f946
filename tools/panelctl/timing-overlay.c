// SPDX-License-Identifier: MIT
/*
 * `panelctl timing --format overlay`. The paths and pins are those of Linux 6.12's device trees.
 * Nodes are found by path, since Debian builds most of its trees without labels.
 */
#include "base/dpi-pins.h"
#include "panelctl/timing.h"

static const struct format {
	unsigned int code; /* MEDIA_BUS_FMT_*; headers as old as Debian 12's lack some */
	int lines; /* that carry colour */
	bool bgr;
} formats[] = {
	[BUS_RGB888] = { .code = 0x100a, .lines = 24 },
	[BUS_RGB666] = { .code = 0x1009, .lines = 18 },
	[BUS_RGB666_PADHI] = { .code = 0x1015, .lines = 18 },
	[BUS_RGB565] = { .code = 0x1017, .lines = 16 },
	[BUS_RGB565_PADHI] = { .code = 0x1022, .lines = 16 },
	[BUS_BGR888] = { .code = 0x1013, .lines = 24, .bgr = true },
	[BUS_BGR666] = { .code = 0x1023, .lines = 18, .bgr = true },
	[BUS_BGR666_PADHI] = { .code = 0x1024, .lines = 18, .bgr = true },
};

struct host {
	const char *notes; /* the first lines of the opening comment */
	const char *compatible;
	enum bus_format usual_format;
	bool swaps_colours;
	/* The backlight's pin, or NULL if the format leaves none that has PWM. */
	const char *(*backlight_pin)(enum bus_format format);
	/* Prints the changes to the board's nodes. They define display_out and backlight_pwm. */
	void (*print_nodes)(enum bus_format format);
};

/* Raspberry Pi: bcm283x.dtsi */

#define RPI_PWM_PIN 18

static const char *rpi_backlight_pin(enum bus_format format)
{
	return dpi_takes_pin(format, RPI_PWM_PIN) ? NULL : "GPIO18";
}

static void print_rpi_backlight(void)
{
	printf("\n"
	       "&{/soc} {\n"
	       "\tgpio@7e200000 {\n"
	       "\t\tbacklight_pins: backlight-pins {\n"
	       "\t\t\tbrcm,pins = <%d>;\n"
	       "\t\t\tbrcm,function = <2>; /* ALT5 */\n"
	       "\t\t};\n"
	       "\t};\n"
	       "\n"
	       "\tbacklight_pwm: pwm@7e20c000 {\n"
	       "\t\tstatus = \"okay\";\n"
	       "\t\t#pwm-cells = <3>;\n"
	       "\t\tpinctrl-names = \"default\";\n"
	       "\t\tpinctrl-0 = <&backlight_pins>;\n"
	       "\t};\n"
	       "};\n",
	       RPI_PWM_PIN);
}

static void print_rpi_nodes(enum bus_format format)
{
	fputs("&{/soc/gpio@7e200000} {\n"
	      "\tpanel_pins: panel-pins {\n"
	      "\t\tbrcm,pins = <0",
	      stdout);
	for (int gpio = 1; gpio < DPI_HEADER_PINS; gpio++)
		if (dpi_takes_pin(format, gpio))
			printf(" %d", gpio);
	fputs(">;\n"
	      "\t\tbrcm,function = <6>; /* ALT2 */\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "&{/soc/dpi@7e208000} {\n"
	      "\tstatus = \"okay\";\n"
	      "\tpinctrl-names = \"default\";\n"
	      "\tpinctrl-0 = <&panel_pins>;\n"
	      "\n"
	      "\tport {\n"
	      "\t\tdisplay_out: endpoint {\n"
	      "\t\t\tremote-endpoint = <&panel_in>;\n"
	      "\t\t};\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "/* The header's serial port, SPI and I2C buses lose their pins. */\n"
	      "&{/soc/serial@7e215040} { status = \"disabled\"; };\n"
	      "&{/soc/spi@7e204000} { status = \"disabled\"; };\n"
	      "&{/soc/i2c@7e205000} { status = \"disabled\"; };\n"
	      "&{/soc/i2c@7e804000} { status = \"disabled\"; };\n"
	      "&{/} { i2c-mux0 { status = \"disabled\"; }; };\n",
	      stdout);
	if (rpi_backlight_pin(format))
		print_rpi_backlight();
}

/* BeagleBone: am33xx-l4.dtsi, am335x-boneblack-hdmi.dtsi, am335x-evm.dts and pinctrl/am33xx.h */

#define AM335X_WAKEUP "/ocp/interconnect@44c00000/segment@200000"
#define AM335X_PERIPHERALS "/ocp/interconnect@48000000/segment@300000"
#define AM335X_PAD_GPMC_AD15 0x3c
#define AM335X_PAD_LCD_DATA0 0xa0
#define AM335X_PAD_SIZE 4

static const char *beaglebone_backlight_pin(enum bus_format format)
{
	return "P9_14";
}

/* Each pad is its offset, 0x08 for an output with no pull, and its mode. */
static void print_beaglebone_pads(enum bus_format format)
{
	for (int line = 0; line < 16; line++)
		printf("\t\t\t0x%02x 0x08 0 /* lcd_data%d */\n",
		       AM335X_PAD_LCD_DATA0 + AM335X_PAD_SIZE * line, line);
	if (formats[format].lines > 16)
		for (int line = 16; line < 24; line++)
			printf("\t\t\t0x%02x 0x08 1 /* lcd_data%d */\n",
			       AM335X_PAD_GPMC_AD15 - AM335X_PAD_SIZE * (line - 16), line);
	fputs("\t\t\t0xe0 0x08 0 /* lcd_vsync */\n"
	      "\t\t\t0xe4 0x08 0 /* lcd_hsync */\n"
	      "\t\t\t0xe8 0x08 0 /* lcd_pclk */\n"
	      "\t\t\t0xec 0x08 0 /* lcd_ac_bias_en, which is DE */\n",
	      stdout);
}

/* The controller takes XRGB8888, as we and most programs draw, only with "crossed" wiring. */
static void print_beaglebone_nodes(enum bus_format format)
{
	fputs("&{" AM335X_WAKEUP "/target-module@10000/scm@0/pinmux@800} {\n"
	      "\tpanel_pins: panel-pins {\n"
	      "\t\tpinctrl-single,pins = <\n",
	      stdout);
	print_beaglebone_pads(format);
	fputs("\t\t>;\n"
	      "\t};\n"
	      "\n"
	      "\tbacklight_pins: backlight-pins {\n"
	      "\t\tpinctrl-single,pins = <0x48 0x00 6>; /* ehrpwm1a */\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "&{" AM335X_PERIPHERALS "/target-module@e000/lcdc@0} {\n"
	      "\tstatus = \"okay\";\n"
	      "\tpinctrl-names = \"default\";\n"
	      "\tpinctrl-0 = <&panel_pins>;\n"
	      "\tblue-and-red-wiring = \"crossed\";\n"
	      "\n"
	      "\tport {\n"
	      "\t\tdisplay_out: endpoint@0 {\n"
	      "\t\t\tremote-endpoint = <&panel_in>;\n"
	      "\t\t};\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "/* The Black's HDMI encoder has the same pins. */\n"
	      "&{" AM335X_WAKEUP "/target-module@b000/i2c@0} {\n"
	      "\ttda19988@70 { status = \"disabled\"; };\n"
	      "};\n"
	      "\n"
	      "&{" AM335X_PERIPHERALS "/target-module@2000/epwmss@0} {\n"
	      "\tstatus = \"okay\";\n"
	      "\n"
	      "\tbacklight_pwm: pwm@200 {\n"
	      "\t\tstatus = \"okay\";\n"
	      "\t\t#pwm-cells = <3>;\n"
	      "\t\tpinctrl-names = \"default\";\n"
	      "\t\tpinctrl-0 = <&backlight_pins>;\n"
	      "\t};\n"
	      "};\n",
	      stdout);
}

/* Allwinner: sun7i-a20.dtsi and pinctrl-sun4i-a10.c */

static const char *allwinner_backlight_pin(enum bus_format format)
{
	return "PB2";
}

/* PD0 to PD23 are three bytes, of which a narrower format takes the top bits. */
static void print_allwinner_colour_pins(enum bus_format format)
{
	for (int byte = 0; byte < 3; byte++) {
		int lines = formats[format].lines;
		bool is_green = byte == 1;
		int bits = lines / 3 + (is_green ? lines % 3 : 0);

		fputs("\t\t\t", stdout);
		for (int bit = 8 - bits; bit < 8; bit++)
			printf("\"PD%d\",%c", 8 * byte + bit, bit < 7 ? ' ' : '\n');
	}
}

static void print_allwinner_nodes(enum bus_format format)
{
	fputs("&{/soc/pinctrl@1c20800} {\n"
	      "\tpanel_pins: panel-pins {\n"
	      "\t\tfunction = \"lcd0\";\n"
	      "\t\tpins =\n",
	      stdout);
	print_allwinner_colour_pins(format);
	fputs("\t\t\t\"PD24\", \"PD25\", \"PD26\", \"PD27\"; /* clock, DE, HSYNC, VSYNC */\n"
	      "\t};\n"
	      "\n"
	      "\tbacklight_pins: backlight-pins {\n"
	      "\t\tfunction = \"pwm\";\n"
	      "\t\tpins = \"PB2\";\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "&{/display-engine} {\n"
	      "\tstatus = \"okay\";\n"
	      "};\n"
	      "\n"
	      "&{/soc/lcd-controller@1c0c000} {\n"
	      "\tstatus = \"okay\";\n"
	      "\tpinctrl-names = \"default\";\n"
	      "\tpinctrl-0 = <&panel_pins>;\n"
	      "};\n"
	      "\n"
	      "&{/soc/lcd-controller@1c0c000/ports/port@1} {\n"
	      "\t#address-cells = <1>;\n"
	      "\t#size-cells = <0>;\n"
	      "\n"
	      "\tdisplay_out: endpoint@0 {\n"
	      "\t\treg = <0>;\n"
	      "\t\tremote-endpoint = <&panel_in>;\n"
	      "\t};\n"
	      "};\n"
	      "\n"
	      "&{/soc} {\n"
	      "\tbacklight_pwm: pwm@1c20e00 {\n"
	      "\t\tstatus = \"okay\";\n"
	      "\t\t#pwm-cells = <3>;\n"
	      "\t\tpinctrl-names = \"default\";\n"
	      "\t\tpinctrl-0 = <&backlight_pins>;\n"
	      "\t};\n"
	      "};\n",
	      stdout);
}

enum { HOST_RPI, HOST_BEAGLEBONE, HOST_ALLWINNER };

static const char *const host_names[] = {
	[HOST_RPI] = "rpi",
	[HOST_BEAGLEBONE] = "beaglebone",
	[HOST_ALLWINNER] = "allwinner",
	NULL,
};

static const struct host hosts[] = {
	[HOST_RPI] = {
		.notes = " * For a Raspberry Pi 3 or 4. For a Pi 5, use `panelctl timing --format rpi`.\n"
			 " * Only Raspberry Pi's own kernel reads bus-format. A mainline kernel, such as\n"
			 " * Debian's, always sends rgb666, and any other wiring gives wrong colours.\n",
		.compatible = "brcm,bcm2835",
		.usual_format = BUS_RGB666_PADHI,
		.swaps_colours = true,
		.backlight_pin = rpi_backlight_pin,
		.print_nodes = print_rpi_nodes,
	},
	[HOST_BEAGLEBONE] = {
		.notes = " * For a BeagleBone Black or Green. It turns HDMI off.\n"
			 " * Red's top bits are lcd_data0 to 4, green's 5 to 10, and blue's 11 to 15.\n"
			 " * The driver reads neither bus-format, pixelclk-active nor de-active.\n",
		.compatible = "ti,am335x-bone",
		.usual_format = BUS_RGB565,
		.backlight_pin = beaglebone_backlight_pin,
		.print_nodes = print_beaglebone_nodes,
	},
	[HOST_ALLWINNER] = {
		.notes = " * For an Allwinner A20 board, such as the OLinuXino LIME2.\n"
			 " * The driver does not read bus-format: the pins decide the colour depth.\n",
		.compatible = "allwinner,sun7i-a20",
		.usual_format = BUS_RGB666,
		.backlight_pin = allwinner_backlight_pin,
		.print_nodes = print_allwinner_nodes,
	},
};

static void print_opening(const struct host *host, const char *backlight_pin)
{
	printf("/*\n%s", host->notes);
	if (backlight_pin)
		printf(" * The backlight is on %s. In the board file, [backlight] has sysfs = backlight.\n",
		       backlight_pin);
	else
		fputs(" * This bus format takes every PWM pin, so the backlight is left to the board file.\n",
		      stdout);
	fputs(" * Compile it with: dtc -o panel35.dtbo panel35.dts\n"
	      " */\n"
	      "/dts-v1/;\n"
	      "/plugin/;\n"
	      "\n",
	      stdout);
	printf("/ {\n\tcompatible = \"%s\";\n};\n\n", host->compatible);
}

/* If the board file has this light, it stays dark until the panel has been brought up. */
static void print_backlight(const struct board_backlight *backlight)
{
	printf("\n"
	       "\tpanel_backlight: backlight {\n"
	       "\t\tcompatible = \"pwm-backlight\";\n"
	       "\t\tpower-supply = <&panel_supply>;\n"
	       "\t\tpwms = <&backlight_pwm 0 %d 0>;\n"
	       "\t\tbrightness-levels = <0 100>;\n"
	       "\t\tnum-interpolated-steps = <100>;\n"
	       "\t\tdefault-brightness-level = <%d>;\n"
	       "\t};\n",
	       1000000000 / backlight->frequency_hz, backlight->sysfs[0] ? 0 : 100);
}

static void print_whole(const struct subject *subject, const struct host *host,
			enum bus_format format)
{
	const char *backlight_pin = host->backlight_pin(format);
	char properties[128] = "";

	string_append(properties, sizeof(properties), "\t\tbus-format = <%#x>;\n",
		      formats[format].code);
	if (backlight_pin)
		string_append(properties, sizeof(properties),
			      "\t\tbacklight = <&panel_backlight>;\n");
	print_opening(host, backlight_pin);
	fputs("&{/} {\n", stdout);
	print_panel_nodes(subject, properties, "remote-endpoint = <&display_out>;");
	if (backlight_pin)
		print_backlight(&subject->board->backlight);
	fputs("};\n\n", stdout);
	host->print_nodes(format);
}

int print_overlay(struct cli *cli, const struct subject *subject)
{
	const struct board *board = subject->board;
	const struct host *host;
	enum bus_format format;
	int index = HOST_RPI;
	int status;

	if (!cli_option(cli, "board"))
		return cli_fail(
			cli, EXIT_USAGE,
			"an overlay is for one kind of board; add --board rpi, beaglebone or allwinner");
	status = cli_option_choice(cli, "board", host_names, &index);
	if (status != EXIT_OK)
		return status;
	host = &hosts[index];
	format = (enum bus_format)board_or(board->video.bus, (int32_t)host->usual_format);
	if (formats[format].bgr && !host->swaps_colours)
		return cli_fail(
			cli, EXIT_USAGE,
			"bus-format = %s needs a Raspberry Pi; on this board, swap the red and blue wires, and use an rgb format",
			board_bus_format_name(board));
	if (host->backlight_pin(format) && board_has(board, SECTION_BACKLIGHT) &&
	    !board->backlight.sysfs[0])
		cli_say(cli,
			"warning: the overlay gives the backlight on %s to the kernel; in [backlight], put sysfs = backlight in place of line or pwm",
			host->backlight_pin(format));
	print_whole(subject, host, format);
	return EXIT_OK;
}
