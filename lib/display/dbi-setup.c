/* SPDX-License-Identifier: MIT */
#include "display/dbi-setup.h"

#include "display/dbi.h"
#include "util/hash.h"

/* No strobe times of these chips were at hand. This is our own margin: twice the SSD1963's. */
#define DEFAULT_PULSE_NS 52

static const struct dbi_chip *chip_of(const struct display_setup *display)
{
	return container_of(display->type, const struct dbi_chip, type);
}

static int check_keys(struct log *log, const struct board *board, const char *chip)
{
	static const char *const of_ssd1963[] = { "bus.crystal", "bus.glass" };

	for (size_t i = 0; i < ARRAY_SIZE(of_ssd1963); i++)
		if (board_gives(board, of_ssd1963[i]))
			return board_fail(log, board, of_ssd1963[i],
					  "%s is for an SSD1963, not the %s; remove it",
					  of_ssd1963[i], chip);
	if (board_has(board, SECTION_TIMING))
		return board_fail(log, board, "timing",
				  "the %s makes its own timing; remove this section", chip);
	if (board->bus.sync == SYNC_YES)
		return board_fail(log, board, "bus.sync",
				  "the %s's scan line is not read; remove sync", chip);
	if (board_controller_dims(board))
		return board_fail(
			log, board, "backlight.pwm",
			"there is no SSD1963 here; write pwm = CHIP:CHANNEL, or use line");
	if (board->bus.read && board->bus.bridge)
		return board_fail(log, board, "bus.read",
				  "nothing can be read through a bridge; remove read");
	return 0;
}

static void choose_bus(const struct board *board, struct dbi_setup *setup)
{
	const bool touch_is_on_spi = board->touch.controller == TOUCH_XPT2046 ||
				     board->touch.controller == TOUCH_ADS7846;

	setup->is_spi = board_bus_is_spi(board);
	setup->spi = (struct spi_bus_config){
		.hertz = (uint32_t)board->bus.speed_hz,
		.bridge = board->bus.bridge,
		.can_read = board->bus.read,
		.is_shared = touch_is_on_spi,
	};
	setup->parallel = (struct bus8080_config){
		.width = board->bus.width,
		.pulse_ns = board_or(board->bus.pulse_ns, DEFAULT_PULSE_NS),
	};
	setup->gpio = (enum gpio_path)board->bus.gpio;
	setup->can_read_status = board->bus.read || board_wired(board, ROLE_RD);
	setup->has_reset = board_wired(board, ROLE_BUS_RESET);
}

static int choose_format(struct log *log, const struct board *board, struct display_setup *display)
{
	struct dbi_setup *setup = &display->dbi;
	const char *chip = display->type->chip;
	const bool is_wide = setup->is_spi ? setup->spi.bridge : setup->parallel.width == 16;
	const bool needs_18 = setup->is_spi && !is_wide && chip_of(display)->spi_needs_18_bits;
	const int32_t depth = board_or(board->bus.depth, needs_18 ? 18 : 16);

	if (depth == 24)
		return board_fail(log, board, "bus.depth",
				  "the %s shows at most 18 bits; use depth = 18, or remove it",
				  chip);
	if (depth == 16 && needs_18)
		return board_fail(
			log, board, "bus.depth",
			"on plain SPI the %s takes only 18-bit pixels; remove depth, or add bridge = yes if the board has one",
			chip);
	if (depth == 18 && is_wide)
		return board_fail(log, board, "bus.depth",
				  "%s takes only 16-bit pixels; remove depth",
				  setup->is_spi ? "a bridge" : "a bus of 16 lines");
	if (depth == 18) {
		setup->pixel_format = DBI_18_BITS;
		setup->wire_format = WIRE_888;
		display->layout.coarse_depth = 18;
	} else {
		setup->pixel_format = DBI_16_BITS;
		setup->wire_format = is_wide ? WIRE_565 : WIRE_565_BYTES;
	}
	display->layout.pixel_size = dcs_pixel_size(setup->wire_format);
	display->layout.bgr = board->bus.bgr;
	return 0;
}

/*
 * The glass's x runs down the memory's rows, and its y across them from the right. Reversing the
 * rows would reverse scrolling too, so `mirror = x` is made of half a turn and the other mirror.
 */
static int place_glass(struct log *log, const struct board *board, struct display_setup *display)
{
	struct dbi_setup *setup = &display->dbi;
	const struct size memory = display->type->size_max;
	const struct size glass = display->layout.size;
	const struct size before = board->module.offset;
	const struct size after = {
		.width = memory.width - glass.width - before.width,
		.height = memory.height - glass.height - before.height,
	};
	const bool mirrors_x = display->mirror & INVERT_X;
	const bool flips_columns = mirrors_x != ((display->mirror & INVERT_Y) != 0);

	if (after.width < 0 || after.height < 0)
		return board_fail(
			log, board, "module.offset",
			"at this offset the glass leaves the %s's memory of %dx%d; give at most %dx%d",
			display->type->chip, memory.width, memory.height,
			memory.width - glass.width, memory.height - glass.height);
	display->layout.turn = mirrors_x ? 270 : 90;
	display->layout.size = size_turned(glass, display->layout.turn);
	setup->address_mode = chip_of(display)->address_mode;
	if (flips_columns)
		setup->address_mode ^= DBI_MIRROR_X;
	setup->margins = (struct dcs_margins){
		.left = flips_columns ? before.height : after.height,
		.top = before.width,
		.bottom = after.width,
	};
	return 0;
}

/* Lists in the field give bytes to commands that take none, and too few to those that do. */
static bool mend_step(struct start_up_step *step)
{
	const int takes = dbi_parameter_count(step->opcode);

	if (takes < 0)
		return true;
	if (step->count < takes)
		return false;
	step->count = (uint8_t)takes;
	return true;
}

/* The first sleep-out keeps its place, as makers differ on whether their own bytes come first. */
static void take_list(const struct start_up *given, bool may_invert, struct display_setup *display)
{
	struct start_up *list = &display->dbi.list;
	bool has_woken = false;

	*list = *given;
	list->step_count = 0;
	for (size_t i = 0; i < given->step_count; i++) {
		struct start_up_step step = given->steps[i];
		const bool is_command = step.action == START_UP_COMMAND;
		const bool wakes = is_command && step.opcode == DCS_WAKE && !has_woken;

		if (is_command && may_invert &&
		    (step.opcode == DCS_INVERT_ON || step.opcode == DCS_INVERT_OFF))
			display->invert = step.opcode == DCS_INVERT_ON;
		if (is_command && !wakes && (dbi_driver_owns(step.opcode) || !mend_step(&step)))
			continue;
		has_woken |= wakes;
		list->steps[list->step_count++] = step;
	}
}

static uint64_t fingerprint_of(const struct display_setup *display)
{
	const struct dbi_setup *setup = &display->dbi;
	/* A start-up that was sent too fast may have been misheard, so the speed counts. */
	const int32_t figures[] = {
		setup->pixel_format,	   setup->address_mode, setup->spi.bridge,
		(int32_t)setup->spi.hertz, setup->margins.left, setup->margins.top,
		setup->margins.bottom,
	};

	return start_up_hash(hash_bytes(display->fingerprint, figures, sizeof(figures)),
			     &setup->list);
}

int dbi_configure(struct log *log, const struct board *board, const struct module *module,
		  struct display_setup *display)
{
	const bool has_own_list =
		board_has(board, SECTION_START_UP) || board->module.start_up_file[0];
	int result = check_keys(log, board, display->type->chip);

	if (result < 0)
		return result;
	choose_bus(board, &display->dbi);
	result = choose_format(log, board, display);
	if (result < 0)
		return result;
	result = place_glass(log, board, display);
	if (result < 0)
		return result;
	take_list(has_own_list ? &board->start_up : &module->start_up,
		  !board_gives(board, "module.invert"), display);
	display->dbi.may_scroll = board->bus.scroll;
	display->wired = board_has(board, SECTION_BUS);
	display->fingerprint = fingerprint_of(display);
	return 0;
}
