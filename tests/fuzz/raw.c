// SPDX-License-Identifier: MIT
/* No layout reads past its frame. The first three bytes choose the layout and the size. */
#include <string.h>

#include "fbpush/image/layout.h"
#include "fuzz.h"

#define CHOICES 3

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct raw_frame frame = { .layout = layouts };
	uint8_t *samples, *row;

	if (size < CHOICES)
		return 0;
	for (int i = 0; i < bytes[0] && frame.layout[1].name; i++)
		frame.layout++;
	frame.width = 1 + bytes[1];
	frame.height = 1 + bytes[2];
	samples = calloc(1, layout_frame_size(&frame));
	row = malloc(4 * (size_t)frame.width);
	require(samples && row);
	memcpy(samples, bytes + CHOICES, MIN(size - CHOICES, layout_frame_size(&frame)));
	frame.bytes = samples;
	for (int y = 0; y < frame.height; y++)
		layout_read_row(&frame, y, row);
	free(samples);
	free(row);
	return 0;
}
