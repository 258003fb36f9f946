/* SPDX-License-Identifier: MIT */
/* Files that fbpush does not decode. */
#pragma once

#include "fbpush/image/source.h"

/* Says what the input is and, if that is known, gives a command that shows it. */
int foreign_fail(struct cli *cli, struct source *source);
