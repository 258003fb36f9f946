// SPDX-License-Identifier: MIT
#include "fbpush/utf8.h"

#include <utf8proc.h>

#define REPLACEMENT 0xfffd

size_t utf8_end(struct utf8 *utf8, uint32_t *code)
{
	int32_t decoded;

	if (utf8->count == 0)
		return 0;
	if (utf8proc_iterate(utf8->bytes, utf8->count, &decoded) < 0)
		decoded = REPLACEMENT;
	*code = (uint32_t)decoded;
	utf8->count = 0;
	return 1;
}

size_t utf8_take(struct utf8 *utf8, char byte, uint32_t codes[UTF8_CODES_MAX])
{
	const bool continues = (byte & 0xc0) == 0x80;
	size_t count = continues ? 0 : utf8_end(utf8, codes);

	utf8->bytes[utf8->count++] = (uint8_t)byte;
	if (utf8->count >= utf8proc_utf8class[utf8->bytes[0]])
		count += utf8_end(utf8, codes + count);
	return count;
}
