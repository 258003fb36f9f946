/* SPDX-License-Identifier: MIT */
/* The system's GPIO chips, and which of their lines a board file means. */
#pragma once

#include "port/gpiolib.h"

struct gpio_map {
	struct gpio_chip_info *chips;
	size_t count;
};

struct gpio_address {
	struct gpio_chip_info *chip;
	unsigned int offset;
};

/* A chip that cannot be read is listed with its error: it may not be the one that we need. */
int gpio_map_scan(struct gpio_map *map, struct log *log);
void gpio_map_free(struct gpio_map *map);
/* Reads who holds a chip's lines again. */
int gpio_map_refresh(struct gpio_chip_info *chip);
int gpio_map_find(const struct gpio_map *map, struct log *log, const struct board *board,
		  enum role role, struct gpio_address *address);
/* Refuses two roles that spell one line in different ways. */
int gpio_map_check_distinct(const struct gpio_map *map, struct log *log, const struct board *board);
