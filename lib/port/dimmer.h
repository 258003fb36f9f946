/* SPDX-License-Identifier: MIT */
#pragma once

#include "port/port.h"

/* Opens the board's `pwm` channel or `sysfs` backlight. */
int sysfs_dimmer_open(struct port *port, struct dimmer **out);
