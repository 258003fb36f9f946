// SPDX-License-Identifier: MIT
/* A start-up file in any form. A refusal must give its reason, and a list must hold together. */
#include "base/start-up-read.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct start_up list = { 0 };
	struct log log = { 0 };
	int result = start_up_parse(&log, "list", bytes, size, &list);
	size_t byte_count = 0, delay_ms = 0;

	require(result <= 0 && (result < 0) == (log.error[0] != '\0'));
	require(result < 0 || list.step_count > 0);
	for (size_t i = 0; i < list.step_count; i++) {
		const struct start_up_step *step = &list.steps[i];

		require(step->action == START_UP_DELAY || step->offset == byte_count);
		byte_count += step->count;
		delay_ms += step->delay_ms;
	}
	require(byte_count == list.byte_count && delay_ms <= START_UP_DELAY_MAX_MS);
	return 0;
}
