/* SPDX-License-Identifier: MIT */
/* A break between two rows of a long transfer, in which the display's owner may set the light. */
#pragma once

#include <stdbool.h>

/* All zero for a transfer that is not to be interrupted. */
struct recess {
	bool (*is_due)(void *data); /* asked after every row, so it must be cheap */
	int (*take)(void *data); /* a failure ends the transfer */
	void *data;
};

static inline bool recess_is_due(const struct recess *recess)
{
	return recess && recess->is_due && recess->is_due(recess->data);
}
