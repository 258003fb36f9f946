// SPDX-License-Identifier: MIT
#include "fbpush/capture/fourcc.h"

#include <string.h>

/* Each channel is { shift, bits }. */
static const struct {
	const char *opaque, *with_alpha;
	struct pixel_layout pixel;
} formats[] = {
	{
		.opaque = "XR24",
		.with_alpha = "AR24",
		.pixel = { .size = 4, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 } },
	},
	{
		.opaque = "XB24",
		.with_alpha = "AB24",
		.pixel = { .size = 4, .red = { 0, 8 }, .green = { 8, 8 }, .blue = { 16, 8 } },
	},
	{
		.opaque = "BX24",
		.with_alpha = "BA24",
		.pixel = { .size = 4, .red = { 8, 8 }, .green = { 16, 8 }, .blue = { 24, 8 } },
	},
	{
		.opaque = "RX24",
		.with_alpha = "RA24",
		.pixel = { .size = 4, .red = { 24, 8 }, .green = { 16, 8 }, .blue = { 8, 8 } },
	},
	{
		.opaque = "XR30",
		.with_alpha = "AR30",
		.pixel = { .size = 4, .red = { 20, 10 }, .green = { 10, 10 }, .blue = { 0, 10 } },
	},
	{
		.opaque = "XB30",
		.with_alpha = "AB30",
		.pixel = { .size = 4, .red = { 0, 10 }, .green = { 10, 10 }, .blue = { 20, 10 } },
	},
	{
		.opaque = "RG24",
		.with_alpha = "RG24",
		.pixel = { .size = 3, .red = { 16, 8 }, .green = { 8, 8 }, .blue = { 0, 8 } },
	},
	{
		.opaque = "BG24",
		.with_alpha = "BG24",
		.pixel = { .size = 3, .red = { 0, 8 }, .green = { 8, 8 }, .blue = { 16, 8 } },
	},
	{
		.opaque = "RG16",
		.with_alpha = "RG16",
		.pixel = { .size = 2, .red = { 11, 5 }, .green = { 5, 6 }, .blue = { 0, 5 } },
	},
	{
		.opaque = "BG16",
		.with_alpha = "BG16",
		.pixel = { .size = 2, .red = { 0, 5 }, .green = { 5, 6 }, .blue = { 11, 5 } },
	},
	{
		.opaque = "XR15",
		.with_alpha = "AR15",
		.pixel = { .size = 2, .red = { 10, 5 }, .green = { 5, 5 }, .blue = { 0, 5 } },
	},
};

struct fourcc_name fourcc_name(uint32_t code)
{
	struct fourcc_name name = { "????" };

	for (unsigned int i = 0; i < 4; i++) {
		const uint8_t letter = (uint8_t)(code >> 8 * i);

		if (letter >= ' ' && letter <= '~')
			name.text[i] = (char)letter;
	}
	return name;
}

const struct pixel_layout *fourcc_layout(uint32_t code)
{
	const struct fourcc_name name = fourcc_name(code);

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (strcmp(name.text, formats[i].opaque) == 0 ||
		    strcmp(name.text, formats[i].with_alpha) == 0)
			return &formats[i].pixel;
	}
	return NULL;
}
