// SPDX-License-Identifier: MIT
#include "panel/settings.h"

#include "panel/guard.h"

static const struct change no_change;
/* A chip that was upset a moment ago would answer with its reset values. */
static const struct change check_first = { .verify = true };

static struct register_set present_settings(const struct reconciler *reconciler, enum bank bank)
{
	const struct wanted wanted =
		wanted_after(reconciler->config, &reconciler->state.wanted, &no_change);

	return wanted_registers(reconciler->config, &wanted, bank);
}

/* Returns the enum panel35_source of the bits in @mask. */
static int read_register(struct reconciler *reconciler, enum bank bank, uint8_t address,
			 uint8_t mask, uint8_t *value)
{
	const struct register_info *about = register_find(reconciler->config->maps[bank], address);
	struct register_file *file;
	struct register_set set;
	int result = reconcile(reconciler, &check_first);

	if (result < 0)
		return result;
	file = parts_registers(&reconciler->parts, bank);
	if (file && file->read && !reconciler->state.wanted.off) {
		result = file->read(file, address, value);
		return result < 0 ? result : PANEL35_SOURCE_READ;
	}
	set = present_settings(reconciler, bank);
	*value = merge_bits(about->reset, set.mask[address], set.value[address]);
	if ((set.mask[address] | reconciler->state.known.registers[bank].ours[address]) & mask)
		return PANEL35_SOURCE_REMEMBERED;
	return PANEL35_SOURCE_ASSUMED;
}

int settings_get(struct reconciler *reconciler, const char *name, int32_t *value)
{
	struct field field;
	uint8_t byte = 0;
	int result = field_find(reconciler->log, reconciler->config, name, &field);

	if (result < 0)
		return result;
	result = read_register(reconciler, field.bank, field.about->reg, field_mask(field.about),
			       &byte);
	if (result >= 0)
		*value = field_decode(field.about, byte);
	return result;
}

/* Needs the state, but no hardware: a refusal comes before any pin moves. */
static int check_guards(struct reconciler *reconciler, struct register_set *change)
{
	const struct config *config = reconciler->config;
	uint8_t present[REGISTER_COUNT] = { 0 };
	struct register_set set;
	int result = reconciler_claim(reconciler);

	if (result < 0)
		return result;
	set = present_settings(reconciler, BANK_MODULE);
	registers_from_reset(config->maps[BANK_MODULE], &set, present);
	guard_keep_reserved(reconciler->log, config, change);
	return guard_check(reconciler->log, config, present, change, "use force");
}

static int change_settings(struct reconciler *reconciler, struct register_set changes[BANK_COUNT],
			   bool force)
{
	int result = guard_reachable(reconciler->log, reconciler->config, changes);

	if (result < 0)
		return result;
	if (!force) {
		result = check_guards(reconciler, &changes[BANK_MODULE]);
		if (result < 0)
			return result;
	}
	return reconcile(reconciler, &(struct change){ .settings = changes });
}

int settings_apply(struct reconciler *reconciler, const char *text, bool force)
{
	struct register_set changes[BANK_COUNT] = { 0 };
	int result = fields_parse(reconciler->log, reconciler->config, text, changes);

	if (result < 0)
		return result;
	return change_settings(reconciler, changes, force);
}

bool settings_raw_is_for_module(const struct config *config, unsigned int flags)
{
	if (!config->maps[BANK_MODULE] || (flags & PANEL35_CONTROLLER))
		return false;
	return board_has(&config->board, SECTION_SERIAL) || !board_has(&config->board, SECTION_BUS);
}

static int check_module_register(struct reconciler *reconciler, uint8_t address, size_t count)
{
	const struct module *module = &reconciler->config->module;

	if (address && address == module->serial.otp_address)
		return fail(
			reconciler->log, -EPERM,
			"R%02X can burn the %s's one-time-programmable memory, and is always refused; set vcom_dc instead",
			address, module->name);
	if (!register_find(module->map, address))
		return fail(reconciler->log, -EPERM,
			    "the %s has no register R%02X; `panelctl info` lists them",
			    module->name, address);
	if (count != 1)
		return fail(reconciler->log, -EINVAL,
			    "the %s's registers hold one byte, not %zu; take one at a time",
			    module->name, count);
	return 0;
}

static int require_controller(struct reconciler *reconciler)
{
	const struct config *config = reconciler->config;

	if (config->display.type->chip && config->display.wired)
		return 0;
	return board_fail(reconciler->log, &config->board, "panel",
			  "this board has no display controller; add [bus] if it does");
}

/* Raw commands are for the chip itself, so they cannot be kept for later as settings are. */
static int reach_controller(struct reconciler *reconciler)
{
	int result = reconcile(reconciler, &check_first);

	if (result < 0)
		return result;
	if (reconciler->state.known.phase == PHASE_UNKNOWN)
		return fail(reconciler->log, -ENODEV, "the panel is off; run `panelctl on` first");
	return 0;
}

static int query_controller(struct reconciler *reconciler, uint8_t opcode, uint8_t *bytes,
			    size_t count)
{
	const struct display_setup *setup = &reconciler->config->display;
	struct display *display;
	int result = require_controller(reconciler);

	if (result < 0)
		return result;
	result = setup->type->check_query(reconciler->log, setup, opcode, count);
	if (result < 0)
		return result;
	result = reach_controller(reconciler);
	if (result < 0)
		return result;
	display = reconciler->parts.display;
	return display->ops->query(display, opcode, bytes, count);
}

static int command_controller(struct reconciler *reconciler, uint8_t opcode, const uint8_t *bytes,
			      size_t count, bool force)
{
	struct side_effects effects = { 0 };
	struct display *display;
	int result = require_controller(reconciler);

	if (result == 0 && !force)
		result = reconciler->config->display.type->check_command(reconciler->log, opcode,
									 count);
	if (result < 0)
		return result;
	result = reach_controller(reconciler);
	if (result < 0)
		return result;
	result = reconciler_begin_access(reconciler);
	if (result < 0)
		return result;
	display = reconciler->parts.display;
	result = display->ops->send_command(display, opcode, bytes, count, &effects);
	return reconciler_end_access(reconciler, result, &effects);
}

int settings_read_raw(struct reconciler *reconciler, uint8_t address, uint8_t *bytes, size_t count,
		      unsigned int flags)
{
	int result;

	if (!settings_raw_is_for_module(reconciler->config, flags))
		return query_controller(reconciler, address, bytes, count);
	result = check_module_register(reconciler, address, count);
	if (result < 0)
		return result;
	return read_register(reconciler, BANK_MODULE, address, 0xff, bytes);
}

int settings_write_raw(struct reconciler *reconciler, uint8_t address, const uint8_t *bytes,
		       size_t count, unsigned int flags)
{
	struct register_set changes[BANK_COUNT] = { 0 };
	bool force = flags & PANEL35_FORCE;
	int result;

	if (!settings_raw_is_for_module(reconciler->config, flags))
		return command_controller(reconciler, address, bytes, count, force);
	result = check_module_register(reconciler, address, count);
	if (result < 0)
		return result;
	register_set_put(&changes[BANK_MODULE], address, 0xff, bytes[0]);
	return change_settings(reconciler, changes, force);
}
