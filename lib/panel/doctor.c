// SPDX-License-Identifier: MIT
#include "panel/doctor.h"

#include <stdio.h>
#include <string.h>

#include "base/dpi-pins.h"
#include "panel/fields.h"
#include "util/word.h"

/* This comes first, because claiming such a line would take it from the RGB port. */
static void check_pins(const struct board *board, struct findings *findings)
{
	struct log cause = { 0 };

	if (dpi_check_pins(&cause, board) < 0)
		findings_add(findings, VERDICT_FAULT, "pins", "%s", cause.error);
}

static int check_wires(struct reconciler *reconciler, struct findings *findings)
{
	struct display *display = reconciler->parts.display;
	struct side_effects effects = { 0 };
	int result;

	if (!display || !display->ops->check_wires)
		return 0;
	if (!rails_are_up(&reconciler->parts.rails)) {
		findings_add(
			findings, VERDICT_SKIP, "data-host",
			"no line is driven while the rails are down; to check the wires, run `panelctl on` first");
		return 0;
	}
	result = reconciler_begin_access(reconciler);
	if (result < 0)
		return result;
	display->ops->check_wires(display, findings, &effects);
	return reconciler_end_access(reconciler, 0, &effects);
}

static int check_display(struct reconciler *reconciler, struct findings *findings)
{
	struct display *display = reconciler->parts.display;
	struct side_effects effects = { 0 };
	int result;

	if (!display)
		return 0;
	result = reconciler_begin_access(reconciler);
	if (result < 0)
		return result;
	display->ops->diagnose(display, findings, &effects);
	result = reconciler_end_access(reconciler, 0, &effects);
	if (result < 0 || !effects.spoils_picture)
		return result;
	return reconcile(reconciler, &(struct change){ .power = TURN_ON });
}

/* With no serial port, a module places the picture by its reset values. */
static void check_offsets(const struct config *config, struct findings *findings)
{
	static const enum video_link links[] = { LINK_H_OFFSET, LINK_V_OFFSET };
	const struct register_set *needed = &config->start_up[BANK_MODULE];

	for (size_t i = 0; i < ARRAY_SIZE(links); i++) {
		const struct field_info *field = field_linked(config, links[i]);
		int32_t has, needs;

		if (!field || !(needed->mask[field->reg] & field_mask(field)))
			continue;
		has = field_decode(field, register_find(config->module.map, field->reg)->reset);
		needs = field_decode(field, needed->value[field->reg]);
		if (has == needs)
			continue;
		findings_add(
			findings, VERDICT_FAULT, "serial",
			"the picture will be out of place: this timing needs %s = %d, but the module resets to %d; wire [serial], or remove [timing]",
			field->name, needs, has);
		return;
	}
}

static void check_serial(struct reconciler *reconciler, struct findings *findings)
{
	const struct register_file *serial = parts_registers(&reconciler->parts, BANK_MODULE);

	if (!serial)
		check_offsets(reconciler->config, findings);
	else if (serial->read)
		findings_add(findings, VERDICT_OK, "serial",
			     "the registers read back as they were written");
	else if (reconciler->state.known.module_is_unreadable)
		findings_add(
			findings, VERDICT_FAULT, "serial",
			"the registers do not read back; check the wires of [serial], or add read = none if the picture is right");
	else
		findings_add(
			findings, VERDICT_SKIP, "serial",
			"this port is not read back, so nothing shows whether the panel hears it");
}

/* A controller comes before the module's port, as the module depends on it. */
static int check_started_panel(struct reconciler *reconciler, struct findings *findings)
{
	bool has_controller = reconciler->config->display.type->chip != NULL;
	int result;

	if (!has_controller)
		check_serial(reconciler, findings);
	result = check_display(reconciler, findings);
	if (result < 0 || findings_have_fault(findings))
		return result;
	if (has_controller)
		check_serial(reconciler, findings);
	if (board_has(&reconciler->config->board, SECTION_BACKLIGHT))
		findings_add(findings, VERDICT_SKIP, "backlight",
			     "it was set, but only your eyes can check the light");
	return 0;
}

int doctor_run(struct reconciler *reconciler, struct findings *findings)
{
	const struct change start = {
		.power = TURN_ON,
		.restart = true,
		.needs_output = true,
		.light = RESTORE_LIGHT,
	};
	bool was_off;
	int result;

	*findings = (struct findings){ 0 };
	check_pins(&reconciler->config->board, findings);
	if (findings_have_fault(findings))
		return 0;
	result = reconciler_connect(reconciler);
	was_off = reconciler->state.wanted.off;
	if (result == -ETIMEDOUT)
		return result;
	findings_add_result(findings, "lines", result, reconciler->log,
			    "every device opens, and every line is free");
	if (result < 0)
		return 0;
	result = check_wires(reconciler, findings);
	if (result < 0 || findings_have_fault(findings))
		return result;
	result = reconcile(reconciler, &start);
	findings_add_result(findings, "start-up", result, reconciler->log,
			    "the power sequence ran");
	if (result < 0)
		return 0;
	result = check_started_panel(reconciler, findings);
	if (result < 0 || !was_off)
		return result;
	return reconcile(reconciler, &(struct change){ .power = TURN_OFF });
}

static bool is_called(const struct board *board, enum role role, const char *name)
{
	const char *key = board_role_key(role);
	char data_name[16];

	if (strcmp(name, board->lines[role].text) == 0)
		return true;
	if (!role_is_data(role))
		return word_equal(name, key) || word_equal(name, strchr(key, '.') + 1);
	snprintf(data_name, sizeof(data_name), "DB%d", (int)(role - ROLE_DB0));
	return word_equal(name, data_name);
}

static bool is_unsafe_to_drive(enum role role)
{
	for (enum rail rail = 0; rail < RAIL_COUNT; rail++)
		if (role == rail_role(rail))
			return true;
	return role == ROLE_TOUCH_INTERRUPT;
}

static int find_role(struct log *log, const struct board *board, const char *name, enum role *found)
{
	for (enum role role = 0; role < ROLE_COUNT; role++) {
		if (!board_wired(board, role) || !is_called(board, role, name))
			continue;
		if (is_unsafe_to_drive(role))
			return fail(log, -EPERM,
				    "toggling %s could do damage; measure it while the panel is on",
				    board_role_key(role));
		*found = role;
		return 0;
	}
	return fail(
		log, -EINVAL,
		"the board file has no line \"%.60s\"; name one as it does, or by its role, such as DB11 or wr",
		name);
}

/* Rails that need a holder come down when the other lines are let go. */
static int require_supply(struct reconciler *reconciler, enum role role)
{
	const struct board *board = &reconciler->config->board;
	struct parts *parts = &reconciler->parts;
	int level;

	if (!board_wired(board, ROLE_VDD) || role == ROLE_BACKLIGHT || role_is_touch(role))
		return 0;
	if (!board->latched)
		return fail(
			reconciler->log, -EPERM,
			"toggling %s would feed a module whose VDD is off; for this test, supply VDD directly and remove vdd from [power]",
			board_role_key(role));
	if (parts->connected)
		level = rail_is_up(&parts->rails, RAIL_VDD);
	else
		level = port_peek(parts->port, ROLE_VDD, NULL);
	if (level != 0)
		return level;
	return fail(reconciler->log, -EPERM,
		    "toggling %s would feed a module whose VDD is off; run `panelctl on` first",
		    board_role_key(role));
}

/* The chip may take the edges for anything, so the panel starts afresh afterwards. */
int doctor_toggle(struct reconciler *reconciler, const char *line, int level)
{
	enum role role;
	int result = find_role(reconciler->log, &reconciler->config->board, line, &role);

	if (result < 0)
		return result;
	result = reconciler_claim(reconciler);
	if (result < 0)
		return result;
	result = require_supply(reconciler, role);
	if (result < 0)
		return result;
	if (level < 0 || !reconciler->parts.toggled) {
		result = reconciler_abandon(reconciler);
		if (result < 0)
			return result;
	}
	if (level >= 0)
		return parts_toggle(&reconciler->parts, role, level);
	if (!reconciler->store.has_picture)
		return 0;
	return reconcile(reconciler, &(struct change){ 0 });
}
