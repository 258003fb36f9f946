// SPDX-License-Identifier: MIT
#include "chip/rgb-panel.h"

#include <string.h>

#define ADDRESS_SHIFT 2
#define WRITE_FLAG 0x02
#define SELF_RESET_MS 40

/* The frame is filled from its last bit, which takes the lowest bit of its kind. */
static int write_by_layout(struct rgb_panel *chip, uint32_t address, uint32_t value)
{
	const char *layout = chip->config.layout;
	unsigned int bits = (unsigned int)strlen(layout);
	uint32_t frame = 0;

	/* With no layout, nothing is ever sent: a guess could reach any register. */
	if (bits == 0)
		return 0;
	for (unsigned int i = 0; i < bits; i++) {
		switch (layout[bits - 1 - i]) {
		case 'A':
			frame |= (address & 1) << i;
			address >>= 1;
			break;
		case 'D':
			frame |= (value & 1) << i;
			value >>= 1;
			break;
		case '1':
			frame |= BIT(i);
			break;
		default:
			break;
		}
	}
	return three_wire_write(&chip->bus, frame, bits);
}

static int write_register(struct register_file *file, uint8_t address, const uint8_t *values)
{
	struct rgb_panel *chip = container_of(file, struct rgb_panel, registers);
	uint32_t head = (uint32_t)address << ADDRESS_SHIFT | WRITE_FLAG;
	int result;

	if (!chip->config.about->known_frame)
		return write_by_layout(chip, address, values[address]);
	result = three_wire_write(&chip->bus, head << 8 | values[address], 16);
	if (address == 0 && (~values[0] & file->self_reset_bit))
		port_wait_ms(chip->bus.port, SELF_RESET_MS);
	return result;
}

static int read_register(struct register_file *file, uint8_t address, uint8_t *value)
{
	struct rgb_panel *chip = container_of(file, struct rgb_panel, registers);
	bool answered;
	int result =
		three_wire_read(&chip->bus, (uint8_t)(address << ADDRESS_SHIFT), value, &answered);

	if (result < 0)
		return result;
	file->answered_wrongly = !answered;
	if (!answered)
		return fail(
			chip->bus.port->log, -ENODEV,
			"the %s does not answer on its serial port; check its supply and the wires of [serial]",
			chip->config.model);
	return 0;
}

void rgb_panel_set_readable(struct rgb_panel *chip, bool readable)
{
	bool wired = chip->config.wiring->read != SERIAL_READ_NONE;

	chip->registers.read = readable && wired ? read_register : NULL;
}

int rgb_panel_open(struct rgb_panel *chip, struct port *port, struct rgb_panel_config config)
{
	int result;

	*chip = (struct rgb_panel){ .config = config };
	chip->registers = (struct register_file){
		.write = write_register,
		.self_reset_bit = config.about->self_reset_bit,
	};
	rgb_panel_set_readable(chip, config.readable);
	result = three_wire_open(&chip->bus, port, config.wiring, config.powered);
	if (result < 0)
		return result;
	return port_request_one(port, ROLE_SERIAL_RESET, LINES_OUTPUT, config.powered,
				&chip->reset);
}

void rgb_panel_close(struct rgb_panel *chip)
{
	three_wire_close(&chip->bus);
	lines_release(&chip->reset);
}

int rgb_panel_power_up(struct rgb_panel *chip)
{
	int result = three_wire_power_up(&chip->bus);

	if (result < 0)
		return result;
	return port_set_one(chip->bus.port, chip->reset, true);
}

int rgb_panel_power_down(struct rgb_panel *chip)
{
	int result = port_set_one(chip->bus.port, chip->reset, false);

	return first_error(result, three_wire_power_down(&chip->bus));
}

int rgb_panel_reset(struct rgb_panel *chip)
{
	return port_pulse(chip->bus.port, chip->reset, ROLE_SERIAL_RESET,
			  chip->config.about->reset_low_ms, 0);
}
