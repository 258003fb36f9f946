/* SPDX-License-Identifier: MIT */
#pragma once

#include "port/port.h"

int i2c_dev_open(struct port *port, const char *path, uint8_t address, struct i2c **out);
