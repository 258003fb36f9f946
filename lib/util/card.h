/* SPDX-License-Identifier: MIT */
/* A KMS card: card.c, or no-card.c in a build without libdrm. */
#pragma once

#include "util/reason.h"

/* Returns the descriptor. With @as_master, fails if another program is the card's master. */
int card_open(const char *path, bool as_master, struct reason *why);
/* False for a card that cannot be opened, or that has no outputs, such as a GPU's. */
bool card_driver_name(const char *path, char *name, size_t size);
