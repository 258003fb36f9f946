/* SPDX-License-Identifier: MIT */
/* An ADC that reads a 4-wire resistive film. */
#pragma once

#include "port/port.h"

#define ADC_FULL_SCALE 4095

enum adc_chip {
	ADC_TSC2007,
	ADC_NS2009,
	ADC_XPT2046, /* or the ADS7846, which it copies */
};

enum adc_channel { ADC_X, ADC_Y, ADC_Z1, ADC_Z2 };

struct adc_config {
	enum adc_chip chip;
	const char *device;
	int address; /* on I2C; negative for the chip's usual one */
};

struct adc {
	const struct adc_ops *ops;
	struct i2c *i2c; /* it has one of these two */
	struct spi *spi;
};

struct adc_ops {
	int (*open)(struct adc *adc, struct port *port, const struct adc_config *config);
	int (*convert)(struct adc *adc, enum adc_channel channel);
	int (*rest)(struct adc *adc); /* NULL for a chip that needs no telling */
};

extern const struct adc_ops tsc2007_ops, ns2009_ops, xpt2046_ops;

/* adc_close() is due whether or not this fails. */
int adc_open(struct adc *adc, struct port *port, const struct adc_config *config);
void adc_close(struct adc *adc);
/* Leaves the plates driven, and PENIRQ meaningless. Returns 12 bits, or -errno. */
int adc_convert(struct adc *adc, enum adc_channel channel);
/* Powers down, so that PENIRQ works. */
int adc_rest(struct adc *adc);
