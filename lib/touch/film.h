/* SPDX-License-Identifier: MIT */
/* A resistive film as a source: bursts of conversions, bounce at both ends, and smoothing. */
#pragma once

#include "chip/adc.h"
#include "touch/source.h"

/* A number that is negative takes its default. */
struct film_config {
	struct adc_config adc;
	struct size glass;
	bool has_penirq;
	int threshold; /* the highest Z1 that is no touch */
	int settle_us;
	int bounce_ms;
	int x_ohms; /* of the X plate */
};

int film_source_new(struct port *port, const struct film_config *config, struct source **out);
