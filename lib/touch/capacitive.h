/* SPDX-License-Identifier: MIT */
/* An FT5x06 as a source: when to read it, and when to stop believing it. */
#pragma once

#include "chip/ft5x06.h"
#include "touch/source.h"

int capacitive_source_new(struct port *port, const struct ft5x06_config *config,
			  struct source **out);
