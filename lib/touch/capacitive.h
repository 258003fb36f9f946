/* SPDX-License-Identifier: MIT */
/* A capacitive controller as a source: when to read it, and when to stop believing it. */
#pragma once

#include "chip/touch-chip.h"
#include "touch/source.h"

/* It takes over @chip, even if it fails. */
int capacitive_source_new(struct touch_chip *chip, struct source **out);
