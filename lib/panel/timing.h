/* SPDX-License-Identifier: MIT */
/* The module's video timing, with the board file's overrides, and the registers that follow it. */
#pragma once

#include "panel/fields.h"

struct expected_video {
	struct timing timing;
	const char *format; /* a choice of the format field, or NULL */
	bool pal;
};

/* Sets `timing` from [timing] and [settings], checks it, and adds to `start_up` what follows it. */
int timing_resolve(struct log *log, struct config *config);
/* The video that a module with these register @values expects. */
int timing_expected(struct log *log, const struct config *config, const uint8_t *values,
		    struct expected_video *video);
/* The input format that @values choose. Its name is NULL for a module that has only one. */
struct choice timing_format(const struct config *config, const uint8_t *values);
