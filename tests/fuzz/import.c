// SPDX-License-Identifier: MIT
/* What `touchcal import` reads. */
#include "touchcal/import.h"

#include <math.h>

#include "fuzz.h"

static void check(const struct foreign_calibration *foreign)
{
	const struct pointercal *file = &foreign->pointercal;

	require(foreign->x11.any || (file->divisor && file->rotation >= 0 && file->rotation <= 3));
	for (size_t i = 0; i < X11_SETTING_COUNT; i++)
		for (size_t j = 0; j < MATRIX_SIZE; j++)
			require(isfinite(foreign->x11.values[i].numbers[j]));
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	char *text = fuzz_text(bytes, size);
	struct foreign_calibration foreign;
	int status;

	fuzz_messages = 0;
	status = foreign_parse(NULL, "file", text, &foreign);
	free(text);
	require(fuzz_messages == (status != EXIT_OK));
	if (status == EXIT_OK)
		check(&foreign);
	return 0;
}
