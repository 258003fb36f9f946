// SPDX-License-Identifier: MIT
/*
 * TI's TSC2007, and the NS2009 that takes the same commands. The setup command is never sent: the
 * chip does not acknowledge it, and its filter is on already.
 */
#include "chip/adc.h"

#define USUAL_ADDRESS 0x48
#define POWER_DOWN 0x00
#define KEEP_ON 0x04

static const uint8_t commands[] = {
	[ADC_X] = 0xc0,
	[ADC_Y] = 0xd0,
	[ADC_Z1] = 0xe0,
	[ADC_Z2] = 0xf0,
};

/* Returns the 16 bits of the answer, whose top 12 are the conversion, or -errno. */
static int ask(struct adc *adc, uint8_t command)
{
	uint8_t bytes[2];
	int result = adc->i2c->read(adc->i2c, command, bytes, sizeof(bytes));

	if (result < 0)
		return result;
	return bytes[0] << 8 | bytes[1];
}

static int open_chip(struct adc *adc, struct port *port, const struct adc_config *config)
{
	uint8_t address = config->address < 0 ? USUAL_ADDRESS : (uint8_t)config->address;
	int result = port->ops->open_i2c(port, config->device, address, &adc->i2c);

	if (result < 0)
		return result;
	for (int attempt = 0; attempt < 2; attempt++)
		if (ask(adc, commands[ADC_X]) >= 0)
			return 0;
	return fail(
		port->log, -ENODEV,
		"no touch ADC answers at 0x%02x on %s; check its supply, SDA and SCL, and touch.address",
		address, config->device);
}

static int tsc2007_convert(struct adc *adc, enum adc_channel channel)
{
	int answer = ask(adc, commands[channel] | KEEP_ON);

	if (answer < 0)
		return answer;
	return answer >> 4;
}

static int tsc2007_rest(struct adc *adc)
{
	int answer = ask(adc, POWER_DOWN);

	if (answer < 0)
		return answer;
	return 0;
}

/* What the NS2009 makes of the power bits is not published, so it gets none. */
static int ns2009_convert(struct adc *adc, enum adc_channel channel)
{
	int answer = ask(adc, commands[channel]);

	if (answer < 0)
		return answer;
	if (answer & 0x0f)
		return -EIO;
	return answer >> 4;
}

const struct adc_ops tsc2007_ops = {
	.open = open_chip,
	.convert = tsc2007_convert,
	.rest = tsc2007_rest,
};

const struct adc_ops ns2009_ops = {
	.open = open_chip,
	.convert = ns2009_convert,
};
