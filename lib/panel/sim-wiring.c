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
	if (module_has_controller(&module))
		string_append(text, sizeof(text), "%s%s", bus, capacitive_touch);
	else
		wire_rgb(&module, text, sizeof(text));
	return board_parse(log, "the simulator's board", text, board);
}

/* A board's quirks are not taken from its module file, so that each checks the other. */
struct sim_module sim_module_for(const struct module *module, uint64_t wiring)
{
	bool is_buydisplay = strcmp(module->name, "er-tftm070-4") == 0;

	return (struct sim_module){
		.registers = module->map ? module->name : NULL,
		.glass = module->size,
		.bgr = is_buydisplay,
		.needs_gpio0 = is_buydisplay,
		.wiring = wiring,
	};
}
