/* SPDX-License-Identifier: MIT */
/* The keyboards that are plugged in, now or later. No other program gets their keys meanwhile. */
#pragma once

#include <vterm.h>

#include "common/cli.h"

struct keyboards;

/* Their keys are typed on @vterm, in the system's layout. */
int keyboards_open(struct cli *cli, VTerm *vterm, struct keyboards **out);
/* Accepts NULL. */
void keyboards_close(struct keyboards *keyboards);
/* Readable when keyboards_read() is due. -1 for NULL. */
int keyboards_fd(const struct keyboards *keyboards);
/* Returns whether a key was pressed. */
bool keyboards_read(struct keyboards *keyboards);
