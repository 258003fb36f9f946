/* SPDX-License-Identifier: MIT */
#pragma once

#include "port/port.h"

/* The request's path must outlive the result. */
int spidev_open(struct port *port, const struct spi_request *request, struct spi **out);
