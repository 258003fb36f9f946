// SPDX-License-Identifier: MIT
/* The simulator's built-in boards: every pin of each module is wired. */
#include "panel/config.h"
#include "util/word.h"

/* AUO does not publish its frame, so the simulated module has one that is made up. */
#define EXAMPLE_FRAME "0000AAAADDDDDDDD"

int sim_wiring_load(struct log *log, const struct module *module, struct board *board)
{
	static const char rails[][24] = { "vdd=VDD_EN\nlatched=yes", "avdd=AVDD_EN", "vgl=VGL_EN",
					  "vgh=VGH_EN" };
	char text[1024] = "";

	word_append(text, sizeof(text), "[panel]\nmodel=%s\n[backlight]\nline=BL_E\n",
		    module->name);
	if (module->has_ssd1963)
		word_append(
			text, sizeof(text),
			"[bus]\nwr=WR\nrd=RD\ndc=DC\ncs=CS\nreset=RST\n"
			"data=DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 DB14 DB15\n");
	else
		word_append(text, sizeof(text),
			    "[video]\ndevice=card\n[serial]\ndevice=spi\nreset=LCD_RESET\n%s\n",
			    module->serial.known_frame ? "read=3wire" : "frame=" EXAMPLE_FRAME);
	for (const struct power_step *step = module->power_on;
	     !module->has_ssd1963 && step->action != STEP_END; step++)
		if (step->action == STEP_RAIL)
			word_append(text, sizeof(text), "[power]\n%s\n", rails[step->rail]);
	if (module->has_ssd1963)
		word_append(
			text, sizeof(text),
			"[touch]\ndevice=i2c\ninterrupt=CTP_INT\nreset=CTP_RST\nwake=CTP_WAKE\n");
	else if (module->film.bounce_ms)
		word_append(text, sizeof(text),
			    "[touch]\ndevice=adc\ninterrupt=PENIRQ\ncontroller=%s\n",
			    module->serial.known_frame ? "xpt2046" : "tsc2007");
	return board_parse(log, "the simulator's board", text, board);
}
