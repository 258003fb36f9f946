// SPDX-License-Identifier: MIT
#include "panel/sim-wiring.h"

#include <string.h>

#include "catalog/catalog.h"
#include "util/word.h"

/* AUO does not publish its frame, so the simulated module has one that is made up. */
#define EXAMPLE_FRAME "0000AAAADDDDDDDD"

/* A bare model gets the common 4.3-inch glass. */
static const char example_glass[] = "[module]\nsize=480x272\n"
				    "[timing]\nclock-frequency=9MHz\n"
				    "hfront-porch=2\nhsync-len=41\nhback-porch=2\n"
				    "vfront-porch=2\nvsync-len=10\nvback-porch=2\n";

static const char bus[] =
	"[bus]\nwr=WR\nrd=RD\ndc=DC\ncs=CS\nreset=RST\n"
	"data=DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 DB14 DB15\n";

static const char capacitive_touch[] =
	"[touch]\ndevice=i2c\ninterrupt=CTP_INT\nreset=CTP_RST\nwake=CTP_WAKE\n";

/* A board's quirks are not taken from its module file, so that each checks the other. */
static const struct dbi_board {
	const char *model, *chip;
	bool bridge, ips, capacitive;
} dbi_boards[] = {
	{ .model = "waveshare-3.5a", .chip = "ili9486", .bridge = true },
	{ .model = "waveshare-3.5b", .chip = "ili9486", .bridge = true, .ips = true },
	{ .model = "waveshare-3.5b-v2", .chip = "ili9486", .bridge = true, .ips = true },
	{ .model = "waveshare-3.5c", .chip = "ili9486", .bridge = true },
	{ .model = "waveshare-3.5f", .chip = "st7796", .ips = true, .capacitive = true },
	{ .model = "waveshare-3.5g", .chip = "st7796", .ips = true },
	{ .model = "mpi3501", .chip = "ili9486", .bridge = true },
	{ .model = "mhs35", .chip = "ili9486", .bridge = true },
	{ .model = "mhs35-ips", .chip = "st7796", .bridge = true, .ips = true },
	{ .model = "piscreen", .chip = "ili9486", .bridge = true },
};

/* NULL for any other module, and for a bare chip. */
static const struct dbi_board *dbi_board_of(const struct module *module)
{
	for (size_t i = 0; i < ARRAY_SIZE(dbi_boards); i++)
		if (strcmp(module->name, dbi_boards[i].model) == 0)
			return &dbi_boards[i];
	return NULL;
}

static void wire_dbi(const struct module *module, char *text, size_t size)
{
	const struct dbi_board *known = dbi_board_of(module);

	string_append(text, size, "[bus]\ndevice=spi\ndc=DC\nreset=RST\n[touch]\n%s",
		      known && known->capacitive ?
			      "controller=gt911\ndevice=i2c\ninterrupt=CTP_INT\nreset=CTP_RST\n" :
			      "controller=xpt2046\ndevice=adc\ninterrupt=PENIRQ\n");
}

static void wire_rgb(const struct module *module, char *text, size_t size)
{
	static const char *const rails[RAIL_COUNT] = {
		[RAIL_VDD] = "vdd=VDD_EN",
		[RAIL_AVDD] = "avdd=AVDD_EN",
		[RAIL_VGL] = "vgl=VGL_EN",
		[RAIL_VGH] = "vgh=VGH_EN",
	};

	string_append(text, size, "[video]\ndevice=card\n[power]\nlatched=yes\n");
	for (enum rail rail = 0; rail < RAIL_COUNT; rail++)
		if (module_has_rail(module, rail))
			string_append(text, size, "%s\n", rails[rail]);
	if (module->map)
		string_append(text, size, "[serial]\ndevice=spi\nreset=LCD_RESET\n%s\n",
			      module->serial.known_frame ? "read=3wire" : "frame=" EXAMPLE_FRAME);
	else
		string_append(text, size, "%s", capacitive_touch);
	/* Between them, the modules with a film exercise both kinds of ADC. */
	if (module->film.bounce_ms)
		string_append(text, size, "[touch]\ndevice=adc\ninterrupt=PENIRQ\ncontroller=%s\n",
			      module->serial.known_frame ? "xpt2046" : "tsc2007");
}

int sim_wiring_load(struct log *log, const char *model, struct board *board)
{
	struct module module;
	char text[1024] = "";
	int result = module_find(log, model, &module);

	if (result < 0)
		return result;
	string_append(text, sizeof(text), "[panel]\nmodel=%s\n[backlight]\nline=BL_E\n",
		      module.name);
	if (!module.size.width)
		string_append(text, sizeof(text), "%s", example_glass);
	if (module_is_dbi(&module))
		wire_dbi(&module, text, sizeof(text));
	else if (module_has_controller(&module))
		string_append(text, sizeof(text), "%s%s", bus, capacitive_touch);
	else
		wire_rgb(&module, text, sizeof(text));
	return board_parse(log, "the simulator's board", text, board);
}

/* A bare chip has whatever glass the board file describes. */
static void describe_dbi(const struct module *module, const struct board *board,
			 struct sim_module *out)
{
	const struct dbi_board *known = dbi_board_of(module);

	out->offset = board->module.offset;
	if (known) {
		out->dbi_chip = known->chip;
		out->bridge = known->bridge;
		out->negative = known->ips;
		return;
	}
	out->dbi_chip = module->controller;
	out->bridge = board->bus.bridge;
	out->bgr = board->bus.bgr;
	out->mirror = board->module.mirror;
	if (board_gives(board, "module.invert"))
		out->negative = board->module.invert;
	else
		out->negative = strcmp(module->controller, "st7789") == 0;
}

struct sim_module sim_module_for(const struct module *module, const struct board *board,
				 uint64_t wiring)
{
	bool is_buydisplay = strcmp(module->name, "er-tftm070-4") == 0;
	struct sim_module simulated = {
		.registers = module->map ? module->name : NULL,
		.glass = module->size,
		.bgr = is_buydisplay,
		.needs_gpio0 = is_buydisplay,
		.wiring = wiring,
	};

	if (module_is_dbi(module))
		describe_dbi(module, board, &simulated);
	return simulated;
}
