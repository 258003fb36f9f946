/* SPDX-License-Identifier: MIT */
/* Takes a panel from one phase to another, by its module's steps. */
#pragma once

#include "panel/pass.h"

/* A start that fails is taken down again. */
int power_up(struct pass *pass);
int power_down(struct pass *pass);
/* For a process that is letting go: brings the rails down in order, whatever fails. */
void power_drop(struct pass *pass);
