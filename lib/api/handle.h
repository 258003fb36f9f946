/* SPDX-License-Identifier: MIT */
#pragma once

#include "api/internal.h"
#include "service/client.h"

struct panel35 {
	struct panel *panel; /* NULL until opened */
	struct log log;
	struct config config;
};

/* Begins a call: clears the last error, and checks the handle and the flags. */
int handle_enter(struct panel35 *handle, unsigned int flags, unsigned int allowed);
/* Fails with -EINVAL, saying @what, unless @condition holds. */
#define handle_require(handle, condition, what) \
	((condition) ? 0 : fail(&(handle)->log, -EINVAL, "%s: %s", __func__, what))
