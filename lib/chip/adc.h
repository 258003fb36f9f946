/* SPDX-License-Identifier: MIT */
/* An ADC that reads a 4-wire resistive film. */
#pragma once

#include "port/port.h"

#define ADC_FULL_SCALE 4095

enum adc_channel { ADC_X, ADC_Y, ADC_Z1, ADC_Z2 };

struct adc {
	/* Leaves the plates driven, and PENIRQ meaningless. Returns 12 bits, or -errno. */
	int (*convert)(struct adc *adc, enum adc_channel channel);
	/* Powers down, so that PENIRQ works. */
	int (*rest)(struct adc *adc);
	struct i2c *i2c;
	struct spi *spi;
	bool is_ns2009;
};

/* For the NS2009 too. */
int tsc2007_open(struct adc *adc, struct port *port);
/* For the ADS7846 too. */
int xpt2046_open(struct adc *adc, struct port *port);
