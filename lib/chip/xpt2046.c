// SPDX-License-Identifier: MIT
/* The XPT2046, and TI's ADS7846. */
#include "chip/adc.h"

#define CLOCK_HZ 1000000
#define KEEP_ON 0x01

/* Twelve bits, differential, by TI's naming of the axes. */
static const uint8_t commands[] = {
	[ADC_X] = 0xd0,
	[ADC_Y] = 0x90,
	[ADC_Z1] = 0xb0,
	[ADC_Z2] = 0xc0,
};

static int ask(struct adc *adc, uint8_t command)
{
	const uint8_t out[3] = { command };
	uint8_t in[3] = { 0 };
	int result = adc->spi->exchange(adc->spi, out, in, sizeof(in));

	if (result < 0)
		return result;
	/* After the command come a busy bit, the 12 bits, and three of padding. */
	return ((in[1] << 8 | in[2]) >> 3) & ADC_FULL_SCALE;
}

static int convert(struct adc *adc, enum adc_channel channel)
{
	return ask(adc, commands[channel] | KEEP_ON);
}

static int rest(struct adc *adc)
{
	int result = ask(adc, commands[ADC_Y]);

	if (result < 0)
		return result;
	return 0;
}

static int open_chip(struct adc *adc, struct port *port, const struct adc_config *config)
{
	const struct spi_request request = {
		.use = SPI_TOUCH,
		.path = config->device,
		.hertz = CLOCK_HZ,
	};
	int result = port->ops->open_spi(port, &request, &adc->spi);

	if (result < 0)
		return result;
	return rest(adc);
}

const struct adc_ops xpt2046_ops = {
	.open = open_chip,
	.convert = convert,
	.rest = rest,
};
