// SPDX-License-Identifier: MIT
/* tslib's pointercal. */
#include "fuzz.h"
#include "touchcal/touchcal.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = fuzz_text(bytes, size);
	struct pointercal file;
	int status;

	fuzz_messages = 0;
	status = pointercal_parse(NULL, "pointercal", text, &file);
	free(text);
	require(fuzz_messages == (status != EXIT_OK));
	require(status != EXIT_OK || (file.divisor && file.rotation >= 0 && file.rotation <= 3));
	return 0;
}
