// SPDX-License-Identifier: MIT
#include "chip/ssd1963-setup.h"

#include <string.h>

#define VCO_MIN_HZ 250000000u
#define VCO_MAX_HZ 800000000u
#define PLL_TARGET_HZ 100000000u /* the rating is 110 MHz */
#define SYNC_MAX 128
#define TOTAL_MAX 2048

/* The fastest clock up to the target, from the slowest VCO that gives it. */
static void choose_pll(uint32_t crystal_hz, struct ssd1963_setup *setup)
{
	for (uint32_t multiplier = 1; multiplier <= 256; multiplier++) {
		uint64_t vco = (uint64_t)crystal_hz * multiplier;
		uint32_t divider = (uint32_t)((vco + PLL_TARGET_HZ - 1) / PLL_TARGET_HZ);

		if (vco <= VCO_MIN_HZ || vco >= VCO_MAX_HZ || vco / divider <= setup->pll_hz)
			continue;
		setup->pll_hz = (uint32_t)(vco / divider);
		setup->pll_ratio[0] = (uint8_t)(multiplier - 1);
		setup->pll_ratio[1] = (uint8_t)(divider - 1);
	}
	setup->pll_ratio[2] = 0x54; /* only bit 2 is defined; the rest is the datasheet's example */
}

static void put_be16(uint8_t *bytes, int32_t value)
{
	bytes[0] = (uint8_t)(value >> 8);
	bytes[1] = (uint8_t)value;
}

/* Totals and sync widths are stored less one, and the offset of the first pixel as it is. */
static bool encode_axis(uint8_t *bytes, const struct timing_axis *axis, int32_t active)
{
	int32_t total = axis->sync + axis->back + active + axis->front;

	put_be16(bytes, total - 1);
	put_be16(bytes + 2, axis->sync + axis->back);
	bytes[4] = (uint8_t)(axis->sync - 1);
	return total <= TOTAL_MAX && axis->sync <= SYNC_MAX;
}

int ssd1963_compute_setup(struct log *log, const struct board *board, const struct module *module,
			  const struct timing *timing, struct ssd1963_setup *setup)
{
	uint32_t ratio;

	memset(setup, 0, sizeof(*setup));
	choose_pll((uint32_t)board->bus.crystal_hz, setup);
	if (setup->pll_hz == 0)
		return board_fail(log, board, "bus.crystal", "no PLL setting suits this crystal");
	if (!encode_axis(setup->horizontal, &timing->h, PANEL35_GLASS_WIDTH) ||
	    !encode_axis(setup->vertical, &timing->v, PANEL35_GLASS_HEIGHT))
		return board_fail(
			log, board, "timing",
			"the SSD1963 cannot make this timing; keep sync pulses to %d and totals to %d",
			SYNC_MAX, TOTAL_MAX);
	if (!timing->de_high)
		return board_fail(log, board, "timing.de-active",
				  "the SSD1963's DE is always active high; use de-active = 1");

	ratio = (uint32_t)((((uint64_t)timing->clock_hz << 20) + setup->pll_hz / 2) /
			   setup->pll_hz) -
		1;
	setup->pixel_clock[0] = (uint8_t)(ratio >> 16);
	put_be16(setup->pixel_clock + 1, (int32_t)(ratio & 0xffff));

	/* Bit 3 (FRC) does nothing without bit 4; it is set because the makers' code sets it. */
	setup->lcd_mode[0] =
		(uint8_t)((board->bus.glass == 24) << 5 | 1 << 3 | !timing->drive_on_rising << 2 |
			  timing->hsync_high << 1 | timing->vsync_high);
	setup->lcd_mode[1] = module->ssd1963_panel_type;
	put_be16(setup->lcd_mode + 2, PANEL35_GLASS_WIDTH - 1);
	put_be16(setup->lcd_mode + 4, PANEL35_GLASS_HEIGHT - 1);

	if (board->bus.width == 8)
		setup->format = SSD1963_8_BIT;
	else
		setup->format = board->bus.depth == 24 ? SSD1963_PACKED : SSD1963_565;
	return 0;
}

uint8_t ssd1963_pwm_prescale(const struct ssd1963_setup *setup, int32_t hertz)
{
	uint64_t step = (uint64_t)hertz << 16, divider = (setup->pll_hz + step / 2) / step;

	return (uint8_t)(CLAMP(divider, 1, 256) - 1);
}
