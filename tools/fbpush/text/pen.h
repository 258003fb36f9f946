/* SPDX-License-Identifier: MIT */
/* The colours and styles that a terminal's "m" sequences choose. */
#pragma once

#include "fbpush/text/transcript.h"

#define PARAMETERS_MAX 32

/* The numbers of a control sequence. One that was left out is 0. */
struct parameters {
	int values[PARAMETERS_MAX];
	bool follows_colon[PARAMETERS_MAX];
	size_t count;
};

struct pen {
	uint32_t usual_ink, background; /* --colour and --background */
	struct look chosen;
	bool is_faint, is_reversed, is_hidden;
};

struct pen pen_new(uint32_t usual_ink, uint32_t background);
void pen_change(struct pen *pen, const struct parameters *parameters);
struct look pen_look(const struct pen *pen);
