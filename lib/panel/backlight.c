// SPDX-License-Identifier: MIT
#include "panel/backlight.h"

void backlight_init(struct backlight *backlight, const struct rundir *dir,
		    const struct config *config)
{
	*backlight = (struct backlight){ 0 };
	record_init(&backlight->record, dir, config, "backlight");
}

void backlight_close(struct backlight *backlight)
{
	lines_release(&backlight->line);
	if (backlight->dimmer)
		backlight->dimmer->release(backlight->dimmer);
	backlight->dimmer = NULL;
	record_close(&backlight->record);
}

static int load(struct backlight *backlight, struct light_state *state)
{
	uint64_t identity = backlight->record.config->identity;
	int result = record_load(&backlight->record, state, sizeof(*state));

	if (state->known.hardware_id != identity)
		state->known = (struct light_known){ .hardware_id = identity };
	return result;
}

int backlight_peek_level(struct backlight *backlight)
{
	struct light_state state;
	int result = load(backlight, &state);

	if (result < 0)
		return result;
	return light_percent(state.known.level);
}

/* If its state cannot be read, it may have been. Claiming it then gives the reason. */
bool backlight_was_left_idling(struct backlight *backlight)
{
	struct light_state state;

	return load(backlight, &state) < 0 || state.known.is_idling;
}

int backlight_claim(struct backlight *backlight, struct port *port)
{
	int result;

	backlight->port = port;
	if (backlight->record.claimed)
		return 0;
	result = record_claim(&backlight->record);
	if (result < 0)
		return result;
	result = load(backlight, &backlight->state);
	if (result == 0)
		result = port_find_lines(port, ROLE_BACKLIGHT, ROLE_BACKLIGHT);
	if (result < 0)
		record_release(&backlight->record);
	return result;
}

static bool is_lit(const struct backlight *backlight)
{
	return backlight->state.known.level > 0;
}

static int request_line(struct backlight *backlight)
{
	return port_request_one(backlight->port, ROLE_BACKLIGHT, LINES_OUTPUT, is_lit(backlight),
				&backlight->line);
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
	backlight->state.known.line_drops = !is_output;
	backlight->state.known.lit_when_dropped = level != 0;
	return 0;
}

static int drive_line(struct backlight *backlight)
{
	int result;

	if (backlight->line)
		result = port_set_one(backlight->port, backlight->line, is_lit(backlight));
	else
		result = request_line(backlight);
	if (result < 0 || is_lit(backlight) || backlight->state.known.line_drops)
		return result;
	/* While it is dark is the time to find out whether it drops, with no blink to see. */
	result = release_and_look(backlight);
	if (result < 0)
		return result;
	return request_line(backlight);
}

static int drive_dimmer(struct backlight *backlight, int level)
{
	if (!backlight->dimmer) {
		int result = backlight->port->ops->open_dimmer(backlight->port, &backlight->dimmer);

		if (result < 0)
			return result;
	}
	return backlight->dimmer->set(backlight->dimmer, level);
}

int backlight_drive(struct backlight *backlight, int level, struct display *display)
{
	const struct board *board = &backlight->record.config->board;

	if (!board_has(board, SECTION_BACKLIGHT))
		return 0;
	backlight->state.known.level = (uint16_t)level;
	log_debug(backlight->port->log, "backlight %d%%", light_percent(level));
	if (board_wired(board, ROLE_BACKLIGHT))
		return drive_line(backlight);
	if (!board_controller_dims(board))
		return drive_dimmer(backlight, level);
	return display ? display->ops->set_light(display, level) : 0;
}

static bool needs_holder(const struct backlight *backlight)
{
	const struct light_known *known = &backlight->state.known;

	return known->line_drops && known->lit_when_dropped != is_lit(backlight);
}

static void warn_of_drop(const struct backlight *backlight)
{
	const struct board *board = &backlight->record.config->board;
	bool must_be_high = is_lit(backlight) != board->lines[ROLE_BACKLIGHT].inverted;

	log_warning(
		backlight->port->log,
		"line %s does not stay %s once this command ends: the backlight needs a holder (keep this program running, or run `panelctl serve`) or a %s resistor",
		board_line_label(board, ROLE_BACKLIGHT).text, is_lit(backlight) ? "on" : "off",
		must_be_high ? "pull-up" : "pull-down");
}

/* Lets go of the line, unless it needs a holder and this process can be one. */
static int settle_line(struct backlight *backlight)
{
	bool can_hold = !backlight->record.config->transient;
	int result;

	if (!backlight->line || (can_hold && needs_holder(backlight)))
		return 0;
	result = release_and_look(backlight);
	if (result < 0 || !needs_holder(backlight))
		return result;
	if (can_hold)
		return request_line(backlight);
	warn_of_drop(backlight);
	return 0;
}

int backlight_release(struct backlight *backlight)
{
	int result = settle_line(backlight);

	result = first_error(result, record_store(&backlight->record, &backlight->state,
						  sizeof(backlight->state)));
	if (!backlight->line)
		record_release(&backlight->record);
	return result;
}
