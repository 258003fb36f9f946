// SPDX-License-Identifier: MIT
#include "panel/backlight.h"

#include "util/word.h"

int backlight_begin(struct backlight *backlight, struct port *port)
{
	int result;

	backlight->port = port;
	if (backlight->record.claimed)
		return 0;
	result =
		record_claim(&backlight->record) ?:
			record_load(&backlight->record, &backlight->state, sizeof(backlight->state)) ?:
			port_find_lines(port, ROLE_BACKLIGHT, ROLE_BACKLIGHT);
	if (result < 0)
		record_release(&backlight->record);
	return result;
}

static int request_line(struct backlight *backlight)
{
	return port_request_one(backlight->port, ROLE_BACKLIGHT, LINES_OUTPUT,
				backlight->state.level > 0, &backlight->line);
}

/* The kernel promises nothing about a released line, so we let go of it and look. */
static int release_and_look(struct backlight *backlight)
{
	bool is_output = false;
	int level;

	lines_release(&backlight->line);
	level = port_peek(backlight->port, ROLE_BACKLIGHT, &is_output);
	if (level < 0)
		return level;
	backlight->state.line_drops = !is_output;
	backlight->state.dropped_lit = (uint8_t)level;
	return 0;
}

static int drive_line(struct backlight *backlight)
{
	int result = backlight->line ? port_set_one(backlight->port, backlight->line,
						    backlight->state.level > 0) :
				       request_line(backlight);

	/* While it is dark is the time to find out, with no blink to see. */
	if (result == 0 && backlight->state.level == 0 && !backlight->state.line_drops)
		result = release_and_look(backlight) ?: request_line(backlight);
	return result;
}

static int drive_ssd1963(struct backlight *backlight)
{
	struct ssd1963 *chip = backlight->ssd1963;

	if (!chip)
		return 0;
	return ssd1963_set_pwm(
		chip, ssd1963_pwm_prescale(chip->setup, chip->port->board->backlight.frequency_hz),
		(uint8_t)((backlight->state.level * 255 + 50) / 100));
}

int backlight_drive(struct backlight *backlight, bool lit)
{
	struct backlight_state *state = &backlight->state;
	struct port *port = backlight->port;
	int result = 0;

	if (!board_has(port->board, SECTION_BACKLIGHT))
		return 0;
	lit = lit && !state->switched_off && !state->panel_off;
	state->level = lit ? (uint8_t)(100 - MIN(state->dimmed_by, 99)) : 0;
	log_debug(port->log, "backlight %u%%", state->level);
	if (board_wired(port->board, ROLE_BACKLIGHT))
		return drive_line(backlight);
	if (word_equal(port->board->backlight.pwm, "ssd1963"))
		return drive_ssd1963(backlight);
	if (!backlight->dimmer)
		result = port->ops->open_dimmer(port, &backlight->dimmer);
	return result ?: backlight->dimmer->set(backlight->dimmer, state->level);
}

static bool needs_holder(const struct backlight_state *state)
{
	return state->line_drops && state->dropped_lit != (state->level > 0);
}

static int settle_line(struct backlight *backlight)
{
	bool brief = backlight->record.config->brief, lit = backlight->state.level > 0;
	int result;

	if (!backlight->line || (!brief && needs_holder(&backlight->state)))
		return 0;
	result = release_and_look(backlight);
	if (result < 0 || !needs_holder(&backlight->state))
		return result;
	if (!brief)
		return request_line(backlight);
	log_warning(
		backlight->port->log,
		"line %s does not stay %s once this command ends: the backlight needs a holder (`fbpush --hold`, `panelctl on --hold`, `panelctl serve`) or a %s resistor",
		board_line_label(backlight->port->board, ROLE_BACKLIGHT).text, lit ? "on" : "off",
		lit != backlight->port->board->lines[ROLE_BACKLIGHT].inverted ? "pull-up" :
										"pull-down");
	return 0;
}

int backlight_end(struct backlight *backlight)
{
	int result = settle_line(backlight);

	result = first_error(result, record_store(&backlight->record, &backlight->state,
						  sizeof(backlight->state)));
	if (!backlight->line)
		record_release(&backlight->record);
	return result;
}

void backlight_close(struct backlight *backlight)
{
	lines_release(&backlight->line);
	if (backlight->dimmer)
		backlight->dimmer->release(backlight->dimmer);
	backlight->dimmer = NULL;
	record_close(&backlight->record);
}
