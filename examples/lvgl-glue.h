/* SPDX-License-Identifier: MIT */
/*
 * Display and touch for LVGL 9, at any size. Compile lvgl-glue.c into the program; once installed,
 * it is in the folder that `pkg-config --variable=lvgldir libpanel35` names. After lv_init():
 *
 *	struct panel35 *panel = panel35_new();
 *	if (panel35_open(panel, NULL) < 0 || !lv_panel35_create(panel))
 *		fprintf(stderr, "%s\n", panel35_last_error(panel));
 *
 * LVGL never waits for the bus, and loses no tap. Rotation is the board file's, so leave LVGL's
 * at 0. At the end, call lv_display_delete(), and then panel35_free(), which sends the last frame.
 */
#ifndef PANEL35_LVGL_GLUE_H
#define PANEL35_LVGL_GLUE_H

#include <lvgl.h>
#include <panel35.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Makes a display, and a pointer if the panel has touch. Sets LVGL's tick. NULL if it fails. */
lv_display_t *lv_panel35_create(struct panel35 *panel);

#ifdef __cplusplus
}
#endif

#endif
