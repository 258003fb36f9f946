// SPDX-License-Identifier: MIT
/* The decoder DECODE, and the scaling after it. The last byte also chooses the fit. */
#include <string.h>

#include "fbpush/decode.h"
#include "fuzz.h"

/* Small, so that small files are reduced too. */
#define WIDTH 16
#define HEIGHT 12

/* What fbpush has recognised before it calls a decoder. */
static bool is_recognised(const uint8_t *bytes, size_t size)
{
	if (size < 2)
		return false;
	if (MAGIC == 'B')
		return memcmp(bytes, "BM", 2) == 0;
	return bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static const enum fit fits[] = { FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
	uint32_t pixels[WIDTH * HEIGHT] = { 0 };
	struct job job = { .canvas = { .width = WIDTH, .height = HEIGHT, .pixels = pixels } };
	struct decoding decoding = { .name = "image", .format = "image", .reducer.job = &job };
	int status;

	if (!is_recognised(bytes, size))
		return 0;
	job.fit = fits[bytes[size - 1] % ARRAY_SIZE(fits)];
	decoding.file = fmemopen((void *)bytes, size, "r");
	require(decoding.file);
	fuzz_messages = 0;
	status = DECODE(&decoding);
	if (status == EXIT_OK)
		status = reducer_draw(&decoding.reducer);
	require(fuzz_messages == (status != EXIT_OK));
	reducer_free(&decoding.reducer);
	fclose(decoding.file);
	return 0;
}
