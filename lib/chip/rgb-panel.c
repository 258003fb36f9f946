// SPDX-License-Identifier: MIT
#include "chip/rgb-panel.h"

#include <string.h>

#define ADDRESS_SHIFT 2
#define WRITE_FLAG 0x02

static int write_by_layout(struct rgb_panel *chip, uint32_t address, uint32_t value)
{
	unsigned int bits = (unsigned int)strlen(chip->layout);
	uint32_t frame = 0;

	for (unsigned int i = 0; i < bits; i++) {
		char kind = chip->layout[bits - 1 - i];
		uint32_t *source = kind == 'A' ? &address : kind == 'D' ? &value : NULL;

		frame |= (source ? *source & 1 : kind == '1') << i;
		if (source)
			*source >>= 1;
	}
	/* With no layout, nothing is ever sent: a guess could reach any register. */
	return bits ? three_wire_write(&chip->bus, frame, bits) : 0;
}

static int write_register(struct register_file *file, uint8_t address, const uint8_t *values)
{
	struct rgb_panel *chip = container_of(file, struct rgb_panel, registers);
	uint32_t head = (uint32_t)address << ADDRESS_SHIFT | WRITE_FLAG;

	if (!chip->module->serial.known_frame)
		return write_by_layout(chip, address, values[address]);
	return three_wire_write(&chip->bus, head << 8 | values[address], 16);
}

static int read_register(struct register_file *file, uint8_t address, uint8_t *value)
{
	struct rgb_panel *chip = container_of(file, struct rgb_panel, registers);
	int answered = three_wire_read(&chip->bus, (uint8_t)(address << ADDRESS_SHIFT), value);

	if (answered == 0)
		return fail(
			chip->port->log, -ENODEV,
			"the %s does not answer on its serial port; check its supply and the wires of [serial]",
			chip->module->name);
	return MIN(answered, 0);
}

int rgb_panel_open(struct rgb_panel *chip, struct port *port, const struct module *module,
		   const char *layout)
{
	bool readable = port->board->serial.read != SERIAL_READ_NONE;

	*chip = (struct rgb_panel){ .registers = { readable ? read_register : NULL,
						   write_register },
				    .port = port,
				    .module = module,
				    .layout = layout };
	return three_wire_open(&chip->bus, port) ?:
		       port_request_one(port, ROLE_SERIAL_RESET, LINES_OUTPUT, true, &chip->reset);
}

void rgb_panel_close(struct rgb_panel *chip)
{
	three_wire_close(&chip->bus);
	lines_release(&chip->reset);
}

int rgb_panel_reset(struct rgb_panel *chip)
{
	return port_pulse(chip->port, chip->reset, ROLE_SERIAL_RESET, chip->module->serial.reset_low_ms, 0) ?:
		       chip->reset != NULL;
}
