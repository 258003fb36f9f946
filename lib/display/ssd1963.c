// SPDX-License-Identifier: MIT
/* The SSD1963's display: its power modes, its picture and raw commands. */
#include "display/ssd1963.h"

#include "display/ssd1963-doctor.h"
#include "display/ssd1963-start.h"

/*
 * The datasheet contradicts itself on whether sleep and wake also switch the display. Waking is
 * needed after a reset too: it is what raises GPIO0, which switches the glass on some boards.
 */
static int show(struct display *display)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result = dcs_send_bare(&chip->dcs, DCS_WAKE);

	if (result < 0)
		return result;
	return dcs_send_bare(&chip->dcs, DCS_DISPLAY_ON);
}

static int enter_sleep(struct display *display, bool reachable)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result;

	if (!reachable)
		return 0;
	result = dcs_send_bare(&chip->dcs, DCS_DISPLAY_OFF);
	if (result < 0)
		return result;
	return dcs_send_bare(&chip->dcs, DCS_SLEEP);
}

static int set_powered(struct display *display, bool powered)
{
	struct ssd1963 *chip = ssd1963_from(display);
	int result = bus8080_set_powered(&chip->bus, powered);

	if (result == 0 && powered)
		fast_path_choose(&chip->fast_path);
	return result;
}

static int repaint(struct display *display)
{
	return dcs_picture_repaint(&ssd1963_from(display)->picture);
}

static struct rect plan(struct display *display, struct rect area)
{
	return dcs_picture_plan(&ssd1963_from(display)->picture, area);
}

static int flush(struct display *display)
{
	return dcs_picture_flush(&ssd1963_from(display)->picture);
}

static int read_glass(struct display *display, uint8_t *glass)
{
	return dcs_picture_read(&ssd1963_from(display)->picture, glass);
}

static int compare(struct display *display, struct rect area, bool *matches)
{
	return dcs_picture_compare(&ssd1963_from(display)->picture, area, matches);
}

static int resend(struct display *display, int top, int bottom)
{
	return dcs_picture_resend(&ssd1963_from(display)->picture, top, bottom);
}

static int set_light(struct display *display, int level)
{
	struct ssd1963 *chip = ssd1963_from(display);

	return ssd1963_set_pwm(&chip->dcs, chip->setup->backlight_prescale,
			       (uint8_t)((level * 255 + LIGHT_FULL / 2) / LIGHT_FULL));
}

static void note_effects(struct ssd1963 *chip, uint8_t opcode, struct side_effects *effects)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	dcs_forget_window(&chip->dcs);
	if (opcode == DCS_SCROLL_START)
		dcs_picture_note_scrolled(&chip->picture);
	if (!command) {
		effects->spoils_picture = true;
	} else if (command->opcode == opcode) {
		effects->spoils_picture = command->effect == SSD1963_MOVES_PIXELS;
		effects->blanks = command->effect == SSD1963_BLANKS;
		effects->stops = command->effect == SSD1963_STOPS_CHIP;
	}
}

static void warn_of_fast_clock(struct ssd1963 *chip, const uint8_t bytes[3])
{
	uint64_t fraction = (uint64_t)(bytes[0] & 0x0f) << 16 | (uint64_t)get_be16(bytes + 1);
	uint32_t clock_hz = (uint32_t)(chip->setup->pll_hz * (fraction + 1) >> 20);
	uint32_t limit_hz = chip->setup->clock_limit_hz;

	/* One step of the fraction is allowed for rounding. */
	if (clock_hz > limit_hz + (chip->setup->pll_hz >> 20))
		log_warning(
			chip->context.port->log,
			"the pixel clock is now %u Hz, but this glass is known to take at most %u Hz; `panelctl init` sets it back",
			clock_hz, limit_hz);
}

/* Slowly, as an earlier raw command may have taken the chip off its PLL. */
static int send_command(struct display *display, uint8_t opcode, const uint8_t *bytes, size_t count,
			struct side_effects *effects)
{
	struct ssd1963 *chip = ssd1963_from(display);
	struct command_bus *bus = &chip->bus.base;
	bool was_slow = bus->ops->set_slow(bus, true);
	int result = dcs_send(&chip->dcs, opcode, bytes, count);

	bus->ops->set_slow(bus, was_slow);
	if (result == 0 && opcode == SSD1963_PIXEL_CLOCK && count >= 3)
		warn_of_fast_clock(chip, bytes);
	note_effects(chip, opcode, effects);
	ssd1963_settings_of_command(&chip->settings, opcode, bytes, count, &effects->settings);
	return result;
}

static int query(struct display *display, uint8_t opcode, uint8_t *bytes, size_t count)
{
	return dcs_query(&ssd1963_from(display)->dcs, ssd1963_find_command(opcode)->reader, bytes,
			 count);
}

static void free_display(struct display *display)
{
	struct ssd1963 *chip = ssd1963_from(display);

	dcs_picture_finish(&chip->picture);
	bus8080_close(&chip->bus);
	free(chip);
}

static const struct display_ops ops = {
	.start = ssd1963_start,
	.show = show,
	.sleep = enter_sleep,
	.free = free_display,
	.repaint = repaint,
	.plan = plan,
	.flush = flush,
	.diagnose = ssd1963_diagnose,
	.set_powered = set_powered,
	.resume = ssd1963_resume,
	.check = ssd1963_check,
	.read_glass = read_glass,
	.compare = compare,
	.resend = resend,
	.set_light = set_light,
	.send_command = send_command,
	.query = query,
	.check_wires = ssd1963_check_wires,
};

static void follow_scan(struct ssd1963 *chip)
{
	const struct display_setup *setup = chip->context.setup;

	if (chip->setup->sync == SYNC_NO || !setup->can_read)
		return;
	chip->sync = (struct dcs_sync){
		.dcs = &chip->dcs,
		.timing = &setup->timing,
		.mirrored = setup->mirror & INVERT_Y,
		.always = chip->setup->sync == SYNC_YES,
		.cost_ps = &chip->context.memo->bus_cost_ps,
	};
	chip->picture.sync = &chip->sync;
}

static int connect_chip(struct ssd1963 *chip)
{
	const struct display_context *context = &chip->context;
	const struct ssd1963_setup *setup = chip->setup;
	int result = bus8080_open(&chip->bus, context->port, setup->bus, context->powered);

	if (result < 0)
		return result;
	dcs_init(&chip->dcs, &chip->bus.base, ssd1963_display.model, setup->wire_format);
	chip->dcs.recess = &chip->base.recess;
	ssd1963_settings_init(&chip->settings, &chip->dcs, context->setup->invert);
	chip->fast_path = (struct fast_path){
		.bus = &chip->bus, .dcs = &chip->dcs, .wish = setup->gpio, .context = context
	};
	if (context->powered)
		fast_path_choose(&chip->fast_path);
	return dcs_picture_init(&chip->picture, &chip->dcs, context->frame, &context->memo->scroll,
				setup->may_scroll);
}

static int open_display(const struct display_context *context, struct display **out)
{
	struct ssd1963 *chip = calloc(1, sizeof(*chip));
	int result;

	if (!chip)
		return fail_memory(context->port->log);
	chip->base = (struct display){
		.ops = &ops,
		.running = true,
		.settings = &chip->settings.file,
		.words = &chip->bus.base.words,
	};
	chip->context = *context;
	chip->setup = &context->setup->ssd1963;
	result = connect_chip(chip);
	if (result < 0) {
		free_display(&chip->base);
		return result;
	}
	follow_scan(chip);
	*out = &chip->base;
	return 0;
}

const struct display_type ssd1963_display = {
	.model = "ssd1963",
	.chip = "SSD1963",
	.summary = "SSD1963 on an 8080 bus",
	.size_max = { .width = 864, .height = 480 },
	.settings = &ssd1963_settings_map,
	.configure = ssd1963_configure,
	.open = open_display,
	.check_command = ssd1963_check_command,
	.check_query = ssd1963_check_query,
	.reply_length = ssd1963_reply_length,
};
