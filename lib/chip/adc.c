// SPDX-License-Identifier: MIT
#include "chip/adc.h"

int adc_open(struct adc *adc, struct port *port, const struct adc_config *config)
{
	static const struct adc_ops *const drivers[] = {
		[ADC_TSC2007] = &tsc2007_ops,
		[ADC_NS2009] = &ns2009_ops,
		[ADC_XPT2046] = &xpt2046_ops,
	};

	*adc = (struct adc){ .ops = drivers[config->chip] };
	return adc->ops->open(adc, port, config);
}

void adc_close(struct adc *adc)
{
	if (adc->i2c)
		adc->i2c->release(adc->i2c);
	if (adc->spi)
		adc->spi->release(adc->spi);
	*adc = (struct adc){ 0 };
}

int adc_convert(struct adc *adc, enum adc_channel channel)
{
	return adc->ops->convert(adc, channel);
}

int adc_rest(struct adc *adc)
{
	if (!adc->ops->rest)
		return 0;
	return adc->ops->rest(adc);
}
