/* SPDX-License-Identifier: MIT */
/* The SSD1963 display controller. */
#pragma once

#include "bus/bus8080.h"
#include "chip/register-file.h"
#include "chip/ssd1963-commands.h"
#include "chip/ssd1963-setup.h"

/* Both ends inclusive. */
struct ssd1963_window {
	uint16_t left, right, top, bottom;
};

struct ssd1963 {
	struct register_file settings; /* addressed by enum ssd1963_setting */
	struct bus8080 bus;
	struct port *port;
	const struct ssd1963_setup *setup;
	struct ssd1963_window window; /* as last sent */
};

int ssd1963_open(struct ssd1963 *chip, struct port *port, const struct ssd1963_setup *setup);
void ssd1963_close(struct ssd1963 *chip);

static inline bool ssd1963_readable(const struct ssd1963 *chip)
{
	return chip->bus.rd != NULL;
}

/* Resets and programs the chip. The display stays off, and memory holds noise. */
int ssd1963_start(struct ssd1963 *chip);
/* Sends all but the PLL's settings again, with no reset, after a command that was cut off. */
int ssd1963_resume(struct ssd1963 *chip);
/* 1 if the chip still has our settings, or cannot be asked; 0 if it lost them. */
int ssd1963_is_set_up(struct ssd1963 *chip);
/* Wakes the chip, or puts it to sleep. It keeps its memory and takes commands either way. */
int ssd1963_show(struct ssd1963 *chip, bool on);
int ssd1963_set_pwm(struct ssd1963 *chip, uint8_t prescale, uint8_t duty);

/* One whole command, with the wait that it needs. */
int ssd1963_send(struct ssd1963 *chip, uint8_t opcode, const uint8_t *bytes, size_t count);
/* Needs RD. */
int ssd1963_query(struct ssd1963 *chip, uint8_t opcode, uint8_t *bytes, size_t count);

/*
 * Pixels (ssd1963-pixels.c). In memory they are uint16_t for SSD1963_565 and otherwise uint32_t,
 * and @rows points at the start of what goes in each row of the chip's memory.
 */
void ssd1963_forget_window(struct ssd1963 *chip);
/* Writes the first @count pixels of a window. The caller selects the chip round any number. */
int ssd1963_write_pixels(struct ssd1963 *chip, struct ssd1963_window window,
			 const uint8_t *const *rows, uint32_t count);
/* Shows the @height rows from @top on moved up by @offset, wrapping. A height of 0 ends that. */
int ssd1963_scroll(struct ssd1963 *chip, uint16_t top, uint16_t height, uint16_t offset,
		   bool same_band);
/* Whether a pattern written at full speed reads back: 1 or 0. It overwrites the first rows. */
int ssd1963_passes_pattern(struct ssd1963 *chip);
/* Reads part of one row. Needs RD. */
int ssd1963_read_pixels(struct ssd1963 *chip, uint16_t x, uint16_t y, void *first, uint16_t count);
