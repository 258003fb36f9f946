// SPDX-License-Identifier: MIT
#include "chip/adc.h"

#define CLOCK_HZ 1000000
#define KEEP_ON 0x01

/* Twelve bits, differential, by TI's naming of the axes. */
static const uint8_t commands[] = {
	[ADC_X] = 0xd0, [ADC_Y] = 0x90, [ADC_Z1] = 0xb0, [ADC_Z2] = 0xc0
};

static int run(struct adc *adc, uint8_t command)
{
	uint8_t in[3] = { 0 };

	return adc->spi->exchange(adc->spi, (const uint8_t[]){ command, 0, 0 }, in, sizeof(in)) ?:
		       (in[1] << 8 | in[2]) >> 3 & ADC_FULL_SCALE;
}

static int convert(struct adc *adc, enum adc_channel channel)
{
	return run(adc, commands[channel] | KEEP_ON);
}

static int rest(struct adc *adc)
{
	int result = run(adc, commands[ADC_Y]);

	return MIN(result, 0);
}

int xpt2046_open(struct adc *adc, struct port *port)
{
	const struct spi_request request = { SPI_TOUCH, port->board->touch.device, CLOCK_HZ };

	*adc = (struct adc){ convert, rest };
	return port->ops->open_spi(port, &request, &adc->spi) ?: rest(adc);
}
