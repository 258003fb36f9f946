// SPDX-License-Identifier: MIT
/* The setup command is never sent: the chip does not acknowledge it, and its filter is on already.
 */
#include "chip/adc.h"

#define ADDRESS 0x48
#define MEASURE_X 0xc0
#define KEEP_ON 0x04

static int run(struct adc *adc, uint8_t command)
{
	uint8_t bytes[2];
	int result = adc->i2c->read(adc->i2c, command, bytes, sizeof(bytes));

	if (result == 0 && adc->is_ns2009 && (bytes[1] & 0x0f))
		return -EIO;
	return result ?: bytes[0] << 4 | bytes[1] >> 4;
}

/* What the NS2009 makes of the power bits is not published, so it gets none. */
static int convert(struct adc *adc, enum adc_channel channel)
{
	return run(adc, (uint8_t)((MEASURE_X + 0x10 * channel) | (adc->is_ns2009 ? 0 : KEEP_ON)));
}

static int rest(struct adc *adc)
{
	int result = adc->is_ns2009 ? 0 : run(adc, 0x00);

	return MIN(result, 0);
}

int tsc2007_open(struct adc *adc, struct port *port)
{
	uint8_t address = (uint8_t)board_or(port->board->touch.address, ADDRESS), bytes[2];
	int result;

	*adc = (struct adc){ convert, rest,
			     .is_ns2009 = port->board->touch.controller == TOUCH_NS2009 };
	result = port->ops->open_i2c(port, port->board->touch.device, address, &adc->i2c);
	if (result == 0 && adc->i2c->read(adc->i2c, MEASURE_X, bytes, 2) < 0 &&
	    adc->i2c->read(adc->i2c, MEASURE_X, bytes, 2) < 0)
		return fail(
			port->log, -ENODEV,
			"no touch ADC answers at 0x%02x on %s; check its supply, SDA and SCL, and touch.address",
			address, port->board->touch.device);
	return result;
}
