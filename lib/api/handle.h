/* SPDX-License-Identifier: MIT */
/* The inside of a handle, and the checks that entry points begin with. */
#pragma once

#include "api/internal.h"
#include "service/client.h"

struct panel35 {
	struct panel *panel; /* NULL until opened */
	struct log log;
	struct config config;
	struct shared_trace *trace; /* owns config.trace; NULL if there is none */
	uint32_t *covered; /* the picture that panel35_cover() found, or NULL */
	struct sensor sensor; /* holds what panel35_property_text() last gave */
};

static inline bool handle_is_open(const struct panel35 *handle)
{
	return handle && handle->panel;
}

/* Begins a call: clears the last error, and checks the handle and the flags. */
int handle_enter(struct panel35 *handle, unsigned int flags, unsigned int allowed);
/* Begins one that changes `config`, which frames on their way are reading. */
int handle_enter_config(struct panel35 *handle);
/* Gives -EINVAL, with an error that says @what is wrong with the call. For any kind of handle. */
#define handle_misuse(handle, what) fail(&(handle)->log, -EINVAL, "%s: %s", __func__, what)

/* picture.c. Draws back the picture that panel35_cover() found, if it was called. */
void handle_uncover(struct panel35 *handle);

/* trace.c. A trace lasts until the panel's handle and its touch handles have all let it go. */
struct shared_trace *shared_trace_hold(struct shared_trace *shared);
void shared_trace_release(struct shared_trace *shared);
