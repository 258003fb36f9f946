/* SPDX-License-Identifier: MIT */
/* One operation on a panel as a value, so that it can be sent to the server or carried out here. */
#pragma once

#include "service/protocol.h"

struct call {
	enum operation operation;
	int32_t value;
	unsigned int flags;
	const void *in;
	size_t in_size;
	void *out;
	size_t out_size, stride;
	const struct image *image;
};

/* Operations that only a server has are done by doing nothing. */
int dispatch(struct panel *panel, const struct call *call);
