// SPDX-License-Identifier: MIT
#include "base/start-up.h"

#include "util/hash.h"

static int add_step(const struct ini_reader *at, struct start_up *list, struct start_up_step step)
{
	if (list->step_count == START_UP_STEPS_MAX)
		return ini_fail(at, "the start-up list is over its limit of %d steps; shorten it",
				START_UP_STEPS_MAX);
	step.line = at->line;
	list->steps[list->step_count++] = step;
	return 0;
}

int start_up_add_command(const struct ini_reader *at, struct start_up *list, uint8_t opcode)
{
	const struct start_up_step step = {
		.action = START_UP_COMMAND,
		.opcode = opcode,
		.offset = (uint16_t)list->byte_count,
	};

	return add_step(at, list, step);
}

int start_up_add_parameter(const struct ini_reader *at, struct start_up *list, uint8_t byte)
{
	struct start_up_step *last = list->step_count ? &list->steps[list->step_count - 1] : NULL;

	if (!last || last->action != START_UP_COMMAND)
		return ini_fail(at, "the parameter 0x%02X follows no command; put one before it",
				byte);
	if (last->count == UINT8_MAX)
		return ini_fail(at,
				"a command has at most %d parameters; check for a lost line break",
				UINT8_MAX);
	if (list->byte_count == START_UP_BYTES_MAX)
		return ini_fail(at,
				"the start-up list is over its limit of %d parameters; shorten it",
				START_UP_BYTES_MAX);
	list->bytes[list->byte_count++] = byte;
	last->count++;
	return 0;
}

static int64_t total_delay_ms(const struct start_up *list)
{
	int64_t total = 0;

	for (size_t i = 0; i < list->step_count; i++)
		total += list->steps[i].delay_ms;
	return total;
}

int start_up_add_delay(const struct ini_reader *at, struct start_up *list, int64_t delay_ms)
{
	const struct start_up_step step = {
		.action = START_UP_DELAY,
		.delay_ms = (uint16_t)delay_ms,
	};

	if (delay_ms > START_UP_DELAY_MAX_MS - total_delay_ms(list))
		return ini_fail(at,
				"the delays come to more than their limit of %d ms; shorten them",
				START_UP_DELAY_MAX_MS);
	return add_step(at, list, step);
}

int start_up_add_record(const struct ini_reader *at, struct start_up *list, uint8_t opcode,
			const uint8_t *bytes, size_t count)
{
	int result;

	if (opcode == 0 && count == 1)
		return start_up_add_delay(at, list, bytes[0]);
	result = start_up_add_command(at, list, opcode);
	for (size_t i = 0; i < count && result == 0; i++)
		result = start_up_add_parameter(at, list, bytes[i]);
	return result;
}

uint64_t start_up_hash(uint64_t hash, const struct start_up *list)
{
	for (size_t i = 0; i < list->step_count; i++) {
		const struct start_up_step *step = &list->steps[i];
		const uint32_t head[] = { step->action, step->delay_ms, step->opcode, step->count };

		hash = hash_bytes(hash, head, sizeof(head));
	}
	return hash_bytes(hash, list->bytes, list->byte_count);
}
