/* SPDX-License-Identifier: MIT */
/* What differs between libgpiod 1.6 (gpiolib-v1.c) and 2.x (gpiolib-v2.c). Errors are -errno. */
#pragma once

#include "port/port.h"
#include "util/word.h"

#define GPIO_NAME_SIZE 33
#define GPIO_CONSUMER "panel35"

struct gpio_line_info {
	char name[GPIO_NAME_SIZE], consumer[GPIO_NAME_SIZE];
	bool used;
};

struct gpio_chip_info {
	char path[32], name[GPIO_NAME_SIZE], label[GPIO_NAME_SIZE];
	int error; /* why it could not be read, or 0 */
	unsigned int line_count;
	struct gpio_line_info *lines;
};

/* Where the lines of a request are. Each mask has a bit for each line. */
struct gpio_pins {
	unsigned int offsets[LINES_MAX];
	uint32_t inverted; /* the level on the wire is the opposite of the logical one */
	uint32_t pulled_up, pulled_down; /* on the wire */
};

extern const bool gpiolib_partial_sets;
extern const char gpiolib_name[];

/* Fills in all but the path and error. The caller frees `lines`, even after a failure. */
int gpiolib_read_chip(struct gpio_chip_info *chip);
int gpiolib_request(const char *path, const struct gpio_pins *pins,
		    const struct lines_request *request, struct lines **out);

/* libgpiod gives NULL for a name that is not set. */
static inline void gpiolib_copy_name(char to[GPIO_NAME_SIZE], const char *name)
{
	string_copy(to, GPIO_NAME_SIZE, name ? name : "");
}
