/* SPDX-License-Identifier: MIT */
/* libpanel35's simulator. These calls fail with -EINVAL on a handle that is open on hardware. */
#ifndef PANEL35_SIM_H
#define PANEL35_SIM_H

#include <stdbool.h>

#include "panel35.h"

#ifdef __cplusplus
extern "C" {
#endif

/** What a person looking at the glass would see, as words of 0x00RRGGBB, and the light. */
int panel35_sim_glass(struct panel35 *panel, uint32_t *pixels, bool *lit);
/** Acts on the simulated board, as `panelctl sim` does. */
int panel35_sim_control(struct panel35 *panel, const char *command);
/** The simulated board's "state" or "log" as text, which the caller frees. */
int panel35_sim_report(struct panel35 *panel, const char *which, char **text);

#ifdef __cplusplus
}
#endif

#endif
