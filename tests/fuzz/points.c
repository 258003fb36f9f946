// SPDX-License-Identifier: MIT
/* A point list, and both fits to what is read from it. */
#include "touchcal/touchcal.h"

#include "fuzz.h"
#include "touch/calibration.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct panel35_touch_point points[POINTS_MAX];
	const struct size glass = { .width = 480, .height = 272 };
	char *text = fuzz_text(bytes, size);
	size_t count = 0;
	int status;

	fuzz_messages = 0;
	status = points_parse(NULL, "points", text, points, &count);
	free(text);
	require(fuzz_messages == (status != EXIT_OK));
	for (int quadratic = 0; status == EXIT_OK && quadratic <= 1; quadratic++) {
		struct calibration calibration;
		struct log log = { 0 };

		if (calibration_fit(&log, points, count, glass, 0, quadratic, &calibration) < 0)
			require(log.error[0]);
		else
			require(calibration_is_valid(&calibration));
	}
	return 0;
}
