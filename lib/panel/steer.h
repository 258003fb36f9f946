/* SPDX-License-Identifier: MIT */
/* What a pass does for a panel that should be up, and for one that should be down. */
#pragma once

#include "panel/pass.h"

/* Starts the panel if it needs that, and otherwise sends whatever differs. */
int steer_up(struct pass *pass);
/* Nothing reaches a panel that is down, so what is asked of it is only remembered. */
int steer_down(struct pass *pass);

/* Whether the rails drop once no process holds their lines. */
bool rails_need_holder(const struct reconciler *reconciler);
