/* SPDX-License-Identifier: MIT */
#pragma once

#include "api/handle.h"
#include "common/canvas.h"
#include "common/report.h"
#include "panel35-sim.h"

/* catalog.c */
int run_list(struct cli *cli);
int run_new(struct cli *cli);

/* info.c and vcom.c */
int run_info(struct cli *cli);
int run_vcom(struct cli *cli);

/* timing.c */
int run_timing(struct cli *cli);

/* find-frame.c */
int run_find_frame(struct cli *cli);

/* power.c */
int run_init(struct cli *cli);
int run_on(struct cli *cli);
int run_off(struct cli *cli);
int run_backlight(struct cli *cli);

/* settings.c */
int run_get(struct cli *cli);
int run_set(struct cli *cli);
int run_reg(struct cli *cli);

/* screenshot.c */
int run_screenshot(struct cli *cli);
/* Writes a PNG, or a PPM if the name ends in .ppm. "-" is standard output. */
int save_picture(struct cli *cli, const struct canvas *canvas, const char *path);

/* serve.c */
int run_serve(struct cli *cli);

/* doctor.c */
int run_probe(struct cli *cli);
int run_doctor(struct cli *cli);

/* status.c */
int run_status(struct cli *cli);

/* bench.c */
int run_bench(struct cli *cli);

/* touch.c */
int run_touch(struct cli *cli);
/* `panelctl sim touch X Y` */
int simulate_tap(struct cli *cli);

/* sim.c */
int run_sim(struct cli *cli);
