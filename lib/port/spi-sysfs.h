/* SPDX-License-Identifier: MIT */
/* What sysfs tells of the chip select behind a path such as /dev/spidev0.1. */
#pragma once

#include "base/log.h"

/* Fails with -EBUSY if the kernel has given it to a driver other than spidev. */
int spi_check_unclaimed(struct log *log, const char *path);
/* Logs why @path does not exist, and gives the error. */
int spi_fail_missing(struct log *log, const char *path);
