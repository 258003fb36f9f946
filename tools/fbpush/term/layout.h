/* SPDX-License-Identifier: MIT */
/* What the keys of a keyboard mean, by libxkbcommon. */
#pragma once

#include <vterm.h>
#include <xkbcommon/xkbcommon-compose.h>

#include "common/cli.h"

struct layout {
	struct xkb_context *context;
	struct xkb_keymap *keymap;
	struct xkb_compose_state *compose; /* for dead keys; NULL if the system has no table */
};

/* Loads the system's layout. layout_close() is due either way. */
int layout_open(struct layout *layout, struct cli *cli);
void layout_close(struct layout *layout);
/* Types on @vterm what @key means under a keyboard's @state. */
void layout_type(struct layout *layout, struct xkb_state *state, xkb_keycode_t key, VTerm *vterm);
