/* SPDX-License-Identifier: MIT */
/* What the models of controllers do alike with colours. Included through sim/rig.h. */
#pragma once

#define RIG_WHITE 0xffffffu
/* A cell of a controller's memory is a colour with this mark, or 0 if nobody has written it. */
#define RIG_WRITTEN 0x1000000u

/* Memory that has not been written holds noise, which is the same on every run. */
static inline uint32_t model_colour(uint32_t cell, uint32_t x, uint32_t y)
{
	if (cell & RIG_WRITTEN)
		return cell & RIG_WHITE;
	return (x * x + 977 * y * y + x * y) * 2654435761u >> 8;
}

/* How the chips do this is not published. The models repeat each channel's top bits. */
static inline uint32_t model_widen_565(uint16_t word)
{
	uint32_t wide = (word & 0xf800u) << 8 | (word & 0x07e0u) << 5 | (word & 0x001fu) << 3;

	return wide | (wide >> 5 & 0x070007) | (wide >> 6 & 0x000300);
}

/* What happens between the memory and the eye. Idle mode has eight colours. */
static inline uint32_t model_tint(uint32_t colour, bool swap_red_blue, bool idle, bool negative)
{
	if (swap_red_blue)
		colour = (colour & 0xff) << 16 | (colour & 0xff00) | colour >> 16;
	if (idle)
		colour = (colour & 0x808080) / 0x80 * 0xff;
	return negative ? colour ^ RIG_WHITE : colour;
}
