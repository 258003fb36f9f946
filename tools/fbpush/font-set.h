/* SPDX-License-Identifier: MIT */
/* The fonts that there are to choose from, by fontconfig. */
#pragma once

#include "common/cli.h"

#define DEJAVU_SANS "DejaVu Sans"

/* @chosen is a name or a file. The caller frees @name, which is NULL if memory ran out. */
int font_set_choose(struct cli *cli, const char *chosen, char **name);
bool font_set_has(uint32_t code);
/*
 * Reading the system's rules for fonts takes twice as long as all the rest of a short label. This
 * does without them, and knows only DejaVu. It returns false if it cannot. The next undoes it.
 */
bool font_set_use_dejavu(void);
bool font_set_use_all(void);
