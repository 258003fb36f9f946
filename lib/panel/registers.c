// SPDX-License-Identifier: MIT
/* Raw access: the SSD1963's commands, and an RGB module's registers. */
#include "catalog/catalog.h"
#include "panel/fields.h"
#include "panel/local.h"

static bool is_for_module(const struct config *config, unsigned int flags)
{
	if (!config->maps[BANK_MODULE] || (flags & PANEL35_CONTROLLER))
		return false;
	return board_has(&config->board, SECTION_SERIAL) || !board_has(&config->board, SECTION_BUS);
}

size_t register_length(const struct config *config, uint8_t address, unsigned int flags)
{
	const struct ssd1963_command *command = ssd1963_find_command(address);

	if (!command || is_for_module(config, flags))
		return 1;
	return command->gives == SSD1963_STREAM ? 1 : command->gives;
}

/* Raw commands are for the chip itself, so they cannot be kept for later as settings are. */
static int reach_ssd1963(struct local *local)
{
	int result;

	if (!local_has_ssd1963(local))
		return board_fail(local->log, &local->config->board, "panel",
				  "this board has no SSD1963; add [bus] if it does");
	result = power_prepare(local) ?: power_ensure_up(local);
	if (result == 0 && local->state.phase == PHASE_DOWN)
		return fail(local->log, -ENODEV, "the panel is off; run `panelctl on` first");
	return result;
}

static int read_ssd1963(struct local *local, uint8_t opcode, uint8_t *bytes, size_t count)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	if (!command || !command->reader)
		return fail(local->log, -EINVAL,
			    "the SSD1963 has nothing to read at 0x%02x; check the command", opcode);
	if (command->gives != SSD1963_STREAM && count > command->gives)
		return fail(local->log, -EINVAL,
			    "command 0x%02x gives %u bytes; read no more than that",
			    command->reader, command->gives);
	if (local_has_ssd1963(local) && !board_wired(&local->config->board, ROLE_RD))
		return fail(
			local->log, -ENOTSUP,
			"the SSD1963 cannot be read without RD; wire it, and add rd = LINE to [bus]");
	return reach_ssd1963(local) ?:
				      ssd1963_query(&local->ssd1963, command->reader, bytes, count);
}

/* Keeps the state true to what a raw command did. */
static void note_effect(struct local *local, uint8_t opcode, const uint8_t *bytes, size_t count)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);

	ssd1963_forget_window(&local->ssd1963);
	if (!command || command->effect == SSD1963_MOVES_PIXELS)
		local->state.stale = true;
	else if (command->effect == SSD1963_STOPS_CHIP && opcode == command->opcode)
		local->state.phase = PHASE_DOWN;
	/* The repaint ends whatever scroll it believes there is. */
	if (opcode == SSD1963_SCROLL_START)
		local->state.scroll = (struct scroll){ .height = GLASS_HEIGHT };
	if (opcode == SSD1963_INVERT_ON || opcode == SSD1963_INVERT_OFF)
		settings_remember(local, BANK_CONTROLLER, SSD1963_INVERT, 1,
				  opcode == SSD1963_INVERT_ON);
	for (uint8_t i = 0; opcode == SSD1963_POST_PROCESSING && count == 4 && i < 3; i++)
		settings_remember(local, BANK_CONTROLLER, SSD1963_CONTRAST + i, 0xff,
				  bytes[3] & 1 ?
					  bytes[i] :
					  catalog_ssd1963.registers[SSD1963_CONTRAST + i].reset);
	if (opcode == SSD1963_PWM && count == 6) {
		settings_remember(local, BANK_CONTROLLER, SSD1963_PWM_PRESCALE, 0xff, bytes[0]);
		settings_remember(local, BANK_CONTROLLER, SSD1963_PWM_DUTY, 0xff,
				  bytes[2] & 1 ? bytes[1] : 0);
	}
}

static int check_command(struct log *log, uint8_t opcode, size_t count)
{
	const struct ssd1963_command *command = ssd1963_find_command(opcode);
	size_t takes = command && command->opcode == opcode ? command->takes : 0;

	if (!command)
		return fail(log, -EPERM,
			    "0x%02x is not a command of the SSD1963; use --force to send it anyway",
			    opcode);
	if (takes != SSD1963_STREAM && takes != count)
		return fail(
			log, -EPERM,
			"command 0x%02x takes %zu bytes, not %zu; give them all, or use --force",
			opcode, takes, count);
	return 0;
}

static int write_ssd1963(struct local *local, uint8_t opcode, const uint8_t *bytes, size_t count,
			 bool force)
{
	bool was_slow;
	int result = (force ? 0 : check_command(local->log, opcode, count)) ?:
			     reach_ssd1963(local)			    ?:
			     state_begin_transfer(local);

	if (result < 0)
		return result;
	/* An earlier raw command may have taken the chip off its PLL. */
	was_slow = bus8080_set_slow(&local->ssd1963.bus, true);
	result = ssd1963_send(&local->ssd1963, opcode, bytes, count);
	bus8080_set_slow(&local->ssd1963.bus, was_slow);
	note_effect(local, opcode, bytes, count);
	return state_end_transfer(local, result);
}

static int check_register(struct local *local, uint8_t address, size_t count)
{
	const struct module *module = &local->config->module;

	if (address && address == module->serial.otp_address)
		return fail(
			local->log, -EPERM,
			"R%02X can burn the %s's one-time-programmable memory, and is always refused; set vcom_dc instead",
			address, module->name);
	if (!register_find(module->map, address))
		return fail(local->log, -EPERM,
			    "the %s has no register R%02X; `panelctl info` lists them",
			    module->name, address);
	if (count != 1)
		return fail(local->log, -EINVAL,
			    "the %s's registers hold one byte, not %zu; take one at a time",
			    module->name, count);
	return 0;
}

int registers_read(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
		   unsigned int flags)
{
	struct local *local = local_from(panel);

	if (!is_for_module(local->config, flags))
		return read_ssd1963(local, address, bytes, count);
	return check_register(local, address, count) ?:
		       settings_read(local, BANK_MODULE, address, 0xff, bytes);
}

int registers_write(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
		    unsigned int flags)
{
	struct local *local = local_from(panel);
	struct register_set changes[BANK_COUNT] = { 0 };
	int result;

	if (!is_for_module(local->config, flags))
		return write_ssd1963(local, address, bytes, count, flags & PANEL35_FORCE);
	result = check_register(local, address, count);
	if (result < 0)
		return result;
	changes[BANK_MODULE].value[address] = bytes[0];
	changes[BANK_MODULE].mask[address] = 0xff;
	return settings_change(local, changes, flags & PANEL35_FORCE);
}
