/* SPDX-License-Identifier: MIT */
/* The numbers of a graph: a list, or a table with one column of them. */
#pragma once

#include "common/cli.h"

struct series {
	double *values; /* NAN where one is missing */
	size_t count;
};

/* @name is the text's, for messages. It may hold no number. The caller frees `values` either way.
 */
int series_read(struct series *series, struct cli *cli, const char *name, const char *text);
