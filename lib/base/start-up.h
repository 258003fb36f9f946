/* SPDX-License-Identifier: MIT */
/* Commands and waits that a display's controller gets at start-up. It holds no pointers. */
#pragma once

#include "base/ini.h"

#define START_UP_STEPS_MAX 256
#define START_UP_BYTES_MAX 2048
#define START_UP_DELAY_MAX_MS 5000 /* of all delays together */

enum start_up_action { START_UP_COMMAND, START_UP_DELAY };

struct start_up_step {
	enum start_up_action action;
	int line; /* in its file, for messages; 0 in firmware */
	uint16_t delay_ms;
	uint8_t opcode;
	uint8_t count; /* of parameters */
	uint16_t offset; /* of the first parameter, in the list's `bytes` */
};

struct start_up {
	struct start_up_step steps[START_UP_STEPS_MAX];
	size_t step_count;
	uint8_t bytes[START_UP_BYTES_MAX];
	size_t byte_count;
};

/* These fail at the list's limits, and name the file and line of @at. */
int start_up_add_command(const struct ini_reader *at, struct start_up *list, uint8_t opcode);
int start_up_add_parameter(const struct ini_reader *at, struct start_up *list, uint8_t byte);
int start_up_add_delay(const struct ini_reader *at, struct start_up *list, int64_t delay_ms);
/* A whole command as panel-mipi-dbi means it: 00 with one parameter is a delay. */
int start_up_add_record(const struct ini_reader *at, struct start_up *list, uint8_t opcode,
			const uint8_t *bytes, size_t count);

/* Changes with what would be sent, but not with where it stands in its file. */
uint64_t start_up_hash(uint64_t hash, const struct start_up *list);

static inline const uint8_t *start_up_parameters(const struct start_up *list,
						 const struct start_up_step *step)
{
	return list->bytes + step->offset;
}
