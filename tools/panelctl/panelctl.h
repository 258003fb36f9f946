/* SPDX-License-Identifier: MIT */
/* panelctl's commands. Unlike the other tools, it is linked with the library's internals. */
#pragma once

#include "api/handle.h"
#include "common/canvas.h"
#include "common/report.h"
#include "panel35-sim.h"

/* Each of these is in the file of its name. */
int run_bench(struct cli *cli);
int run_doctor(struct cli *cli);
int run_find_frame(struct cli *cli);
int run_info(struct cli *cli);
int run_probe(struct cli *cli);
int run_reg(struct cli *cli);
int run_screenshot(struct cli *cli);
int run_serve(struct cli *cli);
int run_sim(struct cli *cli);
int run_status(struct cli *cli);
int run_timing(struct cli *cli);
int run_touch(struct cli *cli);
int run_vcom(struct cli *cli);

/* catalog.c */
int run_list(struct cli *cli);
int run_new(struct cli *cli);

/* power.c */
int run_init(struct cli *cli);
int run_on(struct cli *cli);
int run_off(struct cli *cli);
int run_backlight(struct cli *cli);

/* settings.c */
int run_get(struct cli *cli);
int run_set(struct cli *cli);
/* For an enum panel35_source. */
const char *source_name(int source);
/* PANEL35_FORCE with --force, else 0. */
unsigned int force_flag(const struct cli *cli);

/* screenshot.c. Writes a PNG, or a PPM if the name ends in .ppm. "-" is standard output. */
int save_picture(struct cli *cli, const struct canvas *canvas, const char *path);

/* sim-tap.c: `panelctl sim touch X Y` */
int simulate_tap(struct cli *cli);

/* cli_connect(), for a command that always stays a while. */
static inline int connect_to_stay(struct cli *cli)
{
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	return cli_begin(cli, true);
}
