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

static int connect_display(struct parts *parts, struct frame *frame, struct display_memo *memo,
			   bool announce)
{
	const struct config *config = parts->config;
	const struct display_context context = {
		.port = parts->port,
		.setup = &config->display,
		.pins = config->module.pins,
		.frame = frame,
		.memo = memo,
		.transient = config->transient && !parts->borrows_port,
		.simulated = config->simulated,
		.announce = announce,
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

static int connect_module(struct parts *parts)
{
	const struct config *config = parts->config;
	const struct rgb_panel_config module = {
		.model = config->module.name,
		.about = &config->module.serial,
		.wiring = &config->board.serial,
		.layout = config->frame,
	};

	if (!board_has(&config->board, SECTION_SERIAL))
		return 0;
	return rgb_panel_open(&parts->module, parts->port, module);
}

static void end_toggling(struct parts *parts)
{
	lines_release(&parts->toggled);
	lines_release(&parts->toggle_guard);
}

int parts_connect(struct parts *parts, struct frame *frame, struct display_memo *memo,
		  bool announce)
{
	int result;

	end_toggling(parts);
	result = port_find_lines(parts->port, ROLE_DB0, ROLE_VGH);
	if (result < 0)
		return result;
	result = connect_display(parts, frame, memo, announce);
	if (result < 0)
		return result;
	result = connect_module(parts);
	if (result < 0)
		return result;
	result = rails_open(&parts->rails, parts->port);
	if (result < 0)
		return result;
	parts->connected = true;
	return 0;
}

void parts_disconnect(struct parts *parts)
{
	end_toggling(parts);
	rails_close(&parts->rails);
	rgb_panel_close(&parts->module);
	disconnect_display(parts);
	parts->connected = false;
}

int parts_borrow_port(struct parts *parts, struct frame *frame, struct display_memo *memo)
{
	const struct display_setup *setup = &parts->config->display;
	int result;

	if (setup->wired || setup->type->chip || parts->borrows_port)
		return 0;
	parts->borrows_port = true;
	if (!parts->connected)
		return 0;
	result = connect_display(parts, frame, memo, false);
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

struct register_file *parts_registers(struct parts *parts, enum bank bank)
{
	if (!parts->connected)
		return NULL;
	if (bank == BANK_CONTROLLER)
		return parts->display ? parts->display->settings : NULL;
	return board_has(&parts->config->board, SECTION_SERIAL) ? &parts->module.registers : NULL;
}

int parts_toggle(struct parts *parts, enum role role, bool level)
{
	if (parts->toggled)
		return port_set_one(parts->port, parts->toggled, level);
	if (role != ROLE_CS) {
		int result = port_request_one(parts->port, ROLE_CS, LINES_OUTPUT, true,
					      &parts->toggle_guard);

		if (result < 0)
			return result;
	}
	return port_request_one(parts->port, role, LINES_OUTPUT, level, &parts->toggled);
}
