// SPDX-License-Identifier: MIT
#include "panel/parts.h"

void parts_init(struct parts *parts, struct log *log, const struct config *config)
{
	*parts = (struct parts){ .log = log, .config = config };
	rundir_open_private(&parts->dir, log);
}

void parts_finish(struct parts *parts)
{
	port_free(parts->port);
	rundir_close(&parts->dir);
}

int parts_open_port(struct parts *parts)
{
	if (parts->port)
		return 0;
	if (parts->dir.fd < 0) {
		int result = config_open_rundir(parts->config, parts->log, &parts->dir);

		if (result < 0)
			return result;
	}
	return config_open_traced_port(parts->config, parts->log, &parts->dir, &parts->port);
}

static int connect_display(struct parts *parts, struct frame *frame, struct known *known)
{
	const struct config *config = parts->config;
	const struct display_context context = {
		.port = parts->port,
		.setup = &config->display,
		.pins = config->module.pins,
		.frame = frame,
		.memo = &known->display,
		.transient = config->transient && !parts->borrows_port,
		.simulated = config->simulated,
		.powered = rail_is_up(&parts->rails, RAIL_VDD),
		.announce = known->phase != PHASE_UP,
	};

	if (!config->display.wired && !parts->borrows_port)
		return 0;
	return config->display.type->open(&context, &parts->display);
}

static void disconnect_display(struct parts *parts)
{
	if (parts->display)
		parts->display->ops->free(parts->display);
	parts->display = NULL;
}

static bool has_module(const struct parts *parts)
{
	return board_has(&parts->config->board, SECTION_SERIAL);
}

static int connect_module(struct parts *parts, const struct known *known)
{
	const struct config *config = parts->config;
	const struct rgb_panel_config module = {
		.model = config->module.name,
		.about = &config->module.serial,
		.wiring = &config->board.serial,
		.layout = config->frame,
		.readable = !config->read_may_fail || !known->module_is_unreadable,
		.powered = rail_is_up(&parts->rails, RAIL_VDD),
	};

	if (!has_module(parts))
		return 0;
	return rgb_panel_open(&parts->module, parts->port, module);
}

static void end_toggling(struct parts *parts)
{
	lines_release(&parts->toggled);
	lines_release(&parts->toggle_guard);
}

bool parts_find_fallen_reset(struct parts *parts, enum role *found)
{
	static const enum role resets[] = { ROLE_BUS_RESET, ROLE_SERIAL_RESET };

	for (size_t i = 0; i < ARRAY_SIZE(resets); i++) {
		*found = resets[i];
		if (board_wired(&parts->config->board, *found) &&
		    port_peek(parts->port, *found, NULL) == 0)
			return true;
	}
	return false;
}

static int claim_logic(struct parts *parts, struct frame *frame, struct known *known)
{
	int result = connect_display(parts, frame, known);

	if (result < 0)
		return result;
	return connect_module(parts, known);
}

/*
 * The kernel frees a killed process's lines in reverse, so the rails are claimed first. Only where
 * that would lower VDD must the logic lines be low before it.
 */
static int claim_all(struct parts *parts, struct frame *frame, struct known *known)
{
	int result;

	if (parts->rails.claim_lowers) {
		result = claim_logic(parts, frame, known);
		return result < 0 ? result : rails_claim(&parts->rails);
	}
	result = rails_claim(&parts->rails);
	return result < 0 ? result : claim_logic(parts, frame, known);
}

static bool rail_or_reset_fell(struct parts *parts)
{
	enum role fallen;

	return !rails_are_up(&parts->rails) || parts_find_fallen_reset(parts, &fallen);
}

int parts_connect(struct parts *parts, struct frame *frame, struct known *known)
{
	int result;

	end_toggling(parts);
	result = port_find_lines(parts->port, ROLE_DB0, ROLE_VGH);
	if (result < 0)
		return result;
	result = rails_look(&parts->rails, parts->port, known->phase == PHASE_UP);
	if (result < 0)
		return result;
	if (known->phase != PHASE_UNKNOWN && rail_or_reset_fell(parts))
		known->phase = PHASE_UNKNOWN;
	result = claim_all(parts, frame, known);
	if (result < 0)
		return result;
	parts->connected = true;
	return 0;
}

void parts_disconnect(struct parts *parts)
{
	end_toggling(parts);
	rgb_panel_close(&parts->module);
	disconnect_display(parts);
	rails_close(&parts->rails);
	parts->connected = false;
}

int parts_borrow_port(struct parts *parts, struct frame *frame, struct known *known)
{
	const struct display_setup *setup = &parts->config->display;
	int result;

	if (setup->wired || setup->type->chip || parts->borrows_port)
		return 0;
	parts->borrows_port = true;
	if (!parts->connected)
		return 0;
	result = connect_display(parts, frame, known);
	if (result < 0)
		parts->borrows_port = false;
	return result;
}

void parts_return_port(struct parts *parts)
{
	if (parts->borrows_port)
		disconnect_display(parts);
	parts->borrows_port = false;
}

static int power_display(struct parts *parts, bool powered)
{
	struct display *display = parts->display;

	if (!display || !display->ops->set_powered)
		return 0;
	return display->ops->set_powered(display, powered);
}

int parts_raise_logic(struct parts *parts)
{
	int result = power_display(parts, true);

	if (result < 0 || !has_module(parts))
		return result;
	return rgb_panel_power_up(&parts->module);
}

static int lower_logic(struct parts *parts)
{
	int result = has_module(parts) ? rgb_panel_power_down(&parts->module) : 0;

	return first_error(result, power_display(parts, false));
}

int parts_set_rail(struct parts *parts, enum rail rail, bool up)
{
	if (rail == RAIL_VDD && !up) {
		int result = lower_logic(parts);

		if (result < 0)
			return result;
	}
	return rails_set(&parts->rails, rail, up);
}

struct register_file *parts_registers(struct parts *parts, enum bank bank)
{
	if (!parts->connected)
		return NULL;
	if (bank == BANK_CONTROLLER)
		return parts->display ? parts->display->settings : NULL;
	return has_module(parts) ? &parts->module.registers : NULL;
}

int parts_toggle(struct parts *parts, enum role role, bool level)
{
	if (parts->toggled)
		return port_set_one(parts->port, parts->toggled, level);
	if (role != ROLE_CS && role != ROLE_BACKLIGHT) {
		int result = port_request_one(parts->port, ROLE_CS, LINES_OUTPUT, true,
					      &parts->toggle_guard);

		if (result < 0)
			return result;
	}
	return port_request_one(parts->port, role, LINES_OUTPUT, level, &parts->toggled);
}
