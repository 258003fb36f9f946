// SPDX-License-Identifier: MIT
/* The simulator's built-in boards: every pin of each module is wired. */
#include "base/word.h"
#include "panel/config.h"

int sim_wiring_load(struct log *log, const struct panel35_module *module, struct board *board)
{
	char text[1024] = "";

	word_append(text, sizeof(text), "[panel]\nmodel=%s\n[backlight]\nline=BL_E\n",
		    module->name);
	if (module->has_ssd1963)
		word_append(
			text, sizeof(text),
			"[bus]\nwr=WR\nrd=RD\ndc=DC\ncs=CS\nreset=RST\n"
			"data=DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 DB8 DB9 DB10 DB11 DB12 DB13 DB14 DB15\n");
	return board_parse(log, "the simulator's board", text, board);
}
