// SPDX-License-Identifier: MIT
#include "util/text.h"
#include "fuzz.h"

char *fuzz_text(const uint8_t *bytes, size_t size)
{
	char *text = text_decode(bytes, size, NULL);

	require(text);
	return text;
}
