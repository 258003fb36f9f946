// SPDX-License-Identifier: MIT
#include "display/ssd1963-setup.h"

#include "display/display.h"
#include "display/ssd1963-commands.h"
#include "util/hash.h"

#define VCO_MIN_HZ 250000000u
#define VCO_MAX_HZ 800000000u
#define PLL_TARGET_HZ 100000000u /* the rating is 110 MHz */
#define PLL_APPLY 0x54 /* only bit 2 is defined; the rest is the datasheet's example */
#define SYNC_MAX 128
#define TOTAL_MAX 2048

enum lcd_mode {
	LCD_VSYNC_HIGH = 0x01,
	LCD_HSYNC_HIGH = 0x02,
	LCD_LATCH_ON_RISING = 0x04,
	LCD_FRC = 0x08, /* does nothing without bit 4; it is set because the makers' code sets it */
	LCD_24_BITS = 0x20,
};

enum address_mode { MIRROR_TOP_TO_BOTTOM = 0x01, MIRROR_LEFT_TO_RIGHT = 0x02 };

/* The fastest clock up to the target, from the slowest VCO that gives it. */
static void choose_pll(uint32_t crystal_hz, struct ssd1963_setup *setup)
{
	uint8_t *ratio = setup->registers.pll_ratio;

	for (uint32_t multiplier = 1; multiplier <= 256; multiplier++) {
		uint64_t vco = (uint64_t)crystal_hz * multiplier;
		uint32_t divider = (uint32_t)((vco + PLL_TARGET_HZ - 1) / PLL_TARGET_HZ);

		if (vco <= VCO_MIN_HZ || vco >= VCO_MAX_HZ || vco / divider <= setup->pll_hz)
			continue;
		setup->pll_hz = (uint32_t)(vco / divider);
		ratio[0] = (uint8_t)(multiplier - 1);
		ratio[1] = (uint8_t)(divider - 1);
	}
	ratio[2] = PLL_APPLY;
}

/* The pixel clock is PLL x (N + 1) / 2^20, and the PWM's is PLL / (65536 x (N + 1)). */
static int encode_clocks(struct log *log, const struct board *board, int32_t clock_hz,
			 struct ssd1963_setup *setup)
{
	uint64_t pwm_step = (uint64_t)board->backlight.frequency_hz << 16;
	uint64_t fraction, pwm_divider;

	choose_pll((uint32_t)board->bus.crystal_hz, setup);
	if (setup->pll_hz == 0)
		return board_fail(log, board, "bus.crystal",
				  "no PLL setting suits this crystal; check its frequency");
	if ((uint32_t)clock_hz > setup->pll_hz)
		return board_fail(log, board, "timing.clock-frequency",
				  "the SSD1963 makes a pixel clock of at most %u Hz; lower it",
				  setup->pll_hz);
	fraction = (((uint64_t)clock_hz << 20) + setup->pll_hz / 2) / setup->pll_hz - 1;
	setup->registers.pixel_clock[0] = (uint8_t)(fraction >> 16);
	put_be16(setup->registers.pixel_clock + 1, (int)(fraction & 0xffff));
	pwm_divider = (setup->pll_hz + pwm_step / 2) / pwm_step;
	setup->backlight_prescale = (uint8_t)(CLAMP(pwm_divider, 1, 256) - 1);
	return 0;
}

/* Totals and sync widths are stored less one, and the offset of the first pixel as it is. */
static void encode_axis(uint8_t *bytes, const struct timing_axis *axis)
{
	put_be16(bytes, timing_total(axis) - 1);
	put_be16(bytes + 2, axis->sync + axis->back);
	bytes[4] = (uint8_t)(axis->sync - 1);
}

static int check_axis(struct log *log, const struct board *board, const struct timing_axis *axis,
		      const char *sync_key, const char *back_key)
{
	if (axis->sync > SYNC_MAX || timing_total(axis) > TOTAL_MAX)
		return board_fail(
			log, board, axis->sync > SYNC_MAX ? sync_key : "timing",
			"the SSD1963 cannot make this timing; keep sync pulses to %d and totals to %d",
			SYNC_MAX, TOTAL_MAX);
	if (axis->sync + axis->back < 0)
		return board_fail(log, board, back_key,
				  "the picture would begin before its sync pulse; give at least %d",
				  -axis->sync);
	return 0;
}

static int check_timing(struct log *log, const struct board *board, const struct timing *timing)
{
	int result = check_axis(log, board, &timing->h, "timing.hsync-len", "timing.hback-porch");

	if (result < 0)
		return result;
	result = check_axis(log, board, &timing->v, "timing.vsync-len", "timing.vback-porch");
	if (result < 0)
		return result;
	if (!timing->de_high)
		return board_fail(log, board, "timing.de-active",
				  "the SSD1963's DE is always active high; use de-active = 1");
	return 0;
}

static void encode_lcd_mode(uint8_t *bytes, const struct timing *timing, int glass_bits,
			    uint8_t panel_type)
{
	bytes[0] = LCD_FRC;
	if (glass_bits == 24)
		bytes[0] |= LCD_24_BITS;
	if (!timing->drive_on_rising)
		bytes[0] |= LCD_LATCH_ON_RISING;
	if (timing->hsync_high)
		bytes[0] |= LCD_HSYNC_HIGH;
	if (timing->vsync_high)
		bytes[0] |= LCD_VSYNC_HIGH;
	bytes[1] = panel_type;
	put_be16(bytes + 2, timing->h.active - 1);
	put_be16(bytes + 4, timing->v.active - 1);
}

/* Rotation and the order of red and blue are done in software. */
static uint8_t address_mode_for(enum axes mirror)
{
	uint8_t mode = 0;

	if (mirror & INVERT_X)
		mode |= MIRROR_LEFT_TO_RIGHT;
	if (mirror & INVERT_Y)
		mode |= MIRROR_TOP_TO_BOTTOM;
	return mode;
}

static enum wire_format wire_format_for(const struct board_bus *bus)
{
	if (bus->width == 8)
		return WIRE_888;
	return bus->depth == 24 ? WIRE_888_PACKED : WIRE_565;
}

uint8_t ssd1963_format_code(enum wire_format format)
{
	static const uint8_t codes[] = { [WIRE_888] = 0, [WIRE_888_PACKED] = 2, [WIRE_565] = 3 };

	return codes[format];
}

/* Returns 1 for a step to send, and 0 for one whose work is the driver's. */
static int judge_step(struct log *log, const char *path, const struct start_up_step *step)
{
	const struct ssd1963_command *command = ssd1963_find_command(step->opcode);

	if (step->action == START_UP_DELAY)
		return 1;
	if (!command || (command->reader && command->reader == step->opcode))
		return ini_fail_at(log, path, step->line,
				   "0x%02X is not a command that sets up an SSD1963; remove it",
				   step->opcode);
	if (command->effect != SSD1963_HARMLESS && command->effect != SSD1963_BLANKS) {
		log_warning(
			log,
			"%s:%d: command 0x%02X is left out, as the driver does the reset, clocks, pixel format, address mode and drawing; use the keys of [module], [bus] and [timing]",
			path, step->line, step->opcode);
		return 0;
	}
	if (step->count != command->takes)
		return ini_fail_at(log, path, step->line,
				   "command 0x%02X takes %u bytes, not %u; give exactly those",
				   step->opcode, command->takes, step->count);
	return 1;
}

static int take_list(struct log *log, const char *path, const struct start_up *given,
		     struct start_up *list)
{
	*list = *given;
	list->step_count = 0;
	for (size_t i = 0; i < given->step_count; i++) {
		int wanted = judge_step(log, path, &given->steps[i]);

		if (wanted < 0)
			return wanted;
		if (wanted)
			list->steps[list->step_count++] = given->steps[i];
	}
	return 0;
}

/* Where the maker gives no limit, it is the fastest timing that is known for the glass. */
static int32_t clock_limit(const struct module *module, const struct timing *timing)
{
	int32_t fastest = MAX(timing->clock_hz, module->timing.clock_hz);

	if (module->limits.clock_hz.max)
		return module->limits.clock_hz.max;
	return module->maker_timing ? MAX(fastest, module->maker_timing->clock_hz) : fastest;
}

static int encode_chip(struct log *log, const struct board *board, const struct module *module,
		       struct display_setup *display)
{
	struct ssd1963_setup *setup = &display->ssd1963;
	struct ssd1963_registers *registers = &setup->registers;
	const struct timing *timing = &display->timing;
	int result = check_timing(log, board, timing);

	if (result < 0)
		return result;
	result = encode_clocks(log, board, timing->clock_hz, setup);
	if (result < 0)
		return result;
	setup->clock_limit_hz = (uint32_t)clock_limit(module, timing);
	encode_axis(registers->horizontal, &timing->h);
	encode_axis(registers->vertical, &timing->v);
	encode_lcd_mode(registers->lcd_mode, timing, board->bus.glass, module->panel_type);
	registers->address_mode = address_mode_for(display->mirror);
	registers->format = ssd1963_format_code(setup->wire_format);
	result = take_list(log, module->name, &module->start_up, &setup->module_list);
	if (result < 0)
		return result;
	return take_list(log, board_start_up_path(board).text, &board->start_up,
			 &setup->board_list);
}

int ssd1963_configure(struct log *log, const struct board *board, const struct module *module,
		      struct display_setup *display)
{
	struct ssd1963_setup *setup = &display->ssd1963;
	uint64_t hash = display->fingerprint;
	int result;

	if (board_bus_is_spi(board))
		return board_fail(
			log, board, "bus.device",
			"the SSD1963 has no SPI port; give data and wr in place of device, or name the module's own model");
	if (board->bus.depth == 18)
		return board_fail(log, board, "bus.depth",
				  "the SSD1963 takes no 18-bit pixels here; use depth = 16 or 24");
	if (board->bus.width == 8 && board->bus.depth == 16)
		return board_fail(
			log, board, "bus.depth",
			"the SSD1963 has no 16-bit depth on 8 data lines; remove depth, or wire 16");
	if (board->bus.sync == SYNC_YES && !board_wired(board, ROLE_RD))
		return board_fail(
			log, board, "bus.sync",
			"sync = yes must read the scan line, which needs RD; wire it and add rd = LINE to [bus], or remove sync");
	*setup = (struct ssd1963_setup){
		.bus = { .width = board->bus.width, .pulse_ns = board->bus.pulse_ns },
		.gpio = (enum gpio_path)board->bus.gpio,
		.sync = (enum sync_mode)board->bus.sync,
		.wire_format = wire_format_for(&board->bus),
		/* The datasheet does not say how scrolling and that mirror combine. */
		.may_scroll = board->bus.scroll && !(display->mirror & INVERT_Y),
	};
	display->wired = board_has(board, SECTION_BUS);
	display->can_read = board_wired(board, ROLE_RD);
	display->layout.pixel_size = dcs_pixel_size(setup->wire_format);
	if (setup->wire_format != WIRE_565 && board->bus.glass == 18)
		display->layout.coarse_depth = 18;
	display->layout.bgr = board->bus.bgr;
	if (!display->wired)
		return 0;
	result = encode_chip(log, board, module, display);
	if (result < 0)
		return result;
	hash = hash_bytes(hash, &setup->registers, sizeof(setup->registers));
	hash = start_up_hash(hash, &setup->module_list);
	display->fingerprint = start_up_hash(hash, &setup->board_list);
	return 0;
}
