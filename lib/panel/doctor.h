/* SPDX-License-Identifier: MIT */
/* Finding faults in a panel's wiring. */
#pragma once

#include "panel/reconcile.h"

/* Checks from the host outwards, and stops at the first fault, which is no failure of the call. */
int doctor_run(struct reconciler *reconciler, struct findings *findings);
/* Drives one line, named as in the board file or by its role. A level of -1 gives it back. */
int doctor_toggle(struct reconciler *reconciler, const char *line, int level);
