/* SPDX-License-Identifier: MIT */
/*
 * libpanel35's simulator, with which a program tests itself. Since 1.1.
 *
 * The simulator models the chips pin by pin, and counts a fault whenever one of their rules is
 * broken. Its board lives in the run-time folder, so it outlasts the handle, and other processes
 * share it. To start from a new one, set $PANEL35_RUNTIME_DIR to an empty folder.
 *
 * The rules of panel35.h apply. These calls claim nothing, and fail with -EINVAL on a handle that
 * is open on hardware. In a build with -Dsimulator=false they fail with -ENOTSUP.
 */
#ifndef PANEL35_SIM_H
#define PANEL35_SIM_H

#include <stdbool.h>

#include "panel35.h"

#ifdef __cplusplus
extern "C" {
#endif

/**
 * Gets what a person would see on the glass, and whether the backlight is @lit. @pixels holds
 * panel35_width() times panel35_height() words of 0x00RRGGBB. The glass is always lying down, so at
 * a rotation of 90 or 270 its rows are panel35_height() long. @lit may be NULL.
 */
int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit);

/**
 * Acts on the simulated board. panelctl(1) lists the commands, under "The simulator". Among them:
 *
 *   finger ID X Y   put a finger on a capacitive sensor, or move it; in raw units
 *   lift ID
 *   pen X Y         press a resistive film, in raw units
 *   pen up
 *   upset           the panel loses all state, as after a static discharge
 *   unplug, plug
 *   clear           zero the counts and the log
 */
int panel35_sim_control(struct panel35 *panel, const char *command);

/**
 * Stores a report in @text, which the caller releases with free(). @which is one of:
 *
 *   "state"   lines of NAME=VALUE, such as "faults=0", as `panelctl sim state` prints them
 *   "log"     what the chips have seen, a line at a time; each fault's line has "FAULT" and why
 *
 * Later versions may add lines, and reword the log.
 */
int panel35_sim_report(struct panel35 *panel, const char *which, char **text);

/** Returns the number of faults since the board was new, or last cleared. */
int panel35_sim_faults(struct panel35 *panel);

#ifdef __cplusplus
}
#endif

#endif
