/* SPDX-License-Identifier: MIT */
/*
 * Reads a sensor on a thread of its own, and keeps the samples until the program asks for them.
 * After a fork(), it belongs to whichever process called it last.
 */
#pragma once

#include "panel/touch.h"

struct sampler;

/* Opens a sensor that is to use @log. */
typedef int (*sampler_open_fn)(struct log *log, const struct config *config, bool raw,
			       struct touch **out);

/* Only calls use @log, never the thread. It and @config must outlive the sampler. */
int sampler_new(struct log *log, const struct config *config, bool raw, sampler_open_fn open_sensor,
		struct sampler **out);
/* Accepts NULL. */
void sampler_free(struct sampler *sampler);
/* It is readable from when there is work for sampler_take(), until that gives 0. */
int sampler_fd(const struct sampler *sampler);

/* Returns 1 with the oldest sample, or 0 if there is none. */
int sampler_take(struct sampler *sampler, struct touch_sample *sample);

/* These are as in struct touch_ops. */
int sampler_request(struct sampler *sampler, enum touch_request request);
int sampler_read_register(struct sampler *sampler, uint8_t address, uint8_t *bytes, size_t count);
int sampler_write_register(struct sampler *sampler, uint8_t address, uint8_t value,
			   unsigned int flags);
