/* SPDX-License-Identifier: MIT */
/*
 * The simulated test bench: wires, and the chip models on them.
 *
 * It holds no pointers, so that processes can share it, and its files build inside a kernel too
 * (tests/kernel). The models know nothing of the catalog or the drivers. Whatever breaks a
 * chip's rules, or relies on something that its maker does not publish, is logged as a FAULT.
 * The caller serialises all calls, and moves `now` on.
 */
#pragma once

#ifdef __KERNEL__
#include <linux/kernel.h>
#include <linux/string.h>
#else
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#endif

#include "base/role.h"
#include "sim/rgb-model.h"
#include "sim/ssd1963-model.h"
#include "sim/touch-model.h"

#define WIRE(role) ((uint64_t)1 << (role))
#define DATA_WIRES ((uint64_t)0xffff)
#define SUPPLIES (WIRE(ROLE_VDD) | WIRE(ROLE_AVDD) | WIRE(ROLE_VGL) | WIRE(ROLE_VGH))
#define BENCH_LOG_SIZE (256 << 10)
#define BENCH_REPORT_SIZE (BENCH_LOG_SIZE + 1)
#define BENCH_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))

struct bench_text {
	char *text;
	size_t used, size;
};

struct bench {
	uint64_t now; /* nanoseconds */
	uint64_t waited; /* real time that `now` leaves out; only the touch chips notice it */
	uint64_t wired; /* the wires that the host has; the others are tied to a working level */
	uint64_t host_drives, host_levels, chip_drives, chip_levels, stuck, stuck_levels;
	uint64_t levels;
	uint64_t cut; /* data wires that do not reach the chip */
	uint8_t crossed[2]; /* two data wires that have changed places, if they differ */
	bool lines_drop; /* a released line becomes an input */
	bool one_by_one; /* the lines of one call change in turn, as on a Raspberry Pi */
	bool unplugged;
	uint32_t mappable; /* 0: only GPIO calls; 1: registers too; 2: and the wires are too slow
			      for them */
	uint32_t calls_until_upset, dimmer_percent;
	struct {
		uint64_t faults, gpio_calls, line_writes, spi_messages, i2c_transfers,
			touch_reports;
		uint64_t words, pixels, commands, windows, reads, resets;
	} count;
	struct ssd1963_model ssd1963;
	struct rgb_model rgb;
	struct touch_model touch;
	struct {
		bool running;
		int32_t first_pixel, first_line; /* from the start of each sync pulse */
		uint32_t pixels[MODEL_HEIGHT][MODEL_WIDTH];
	} video;
	size_t log_used;
	char log[BENCH_LOG_SIZE];
};

/* What the host does. @bench starts out zeroed. */
void bench_power_up(struct bench *bench, uint64_t wired, uint32_t crystal_hz);
void bench_set(struct bench *bench, uint64_t wires, uint64_t levels);
void bench_make_output(struct bench *bench, enum role role, bool level);
void bench_make_input(struct bench *bench, enum role role);
void bench_release(struct bench *bench, enum role role);

struct bench_spi {
	unsigned int select; /* 0 is the panel, 1 the touch ADC */
	uint32_t hertz, mode;
	bool three_wire;
};

/* Part of one SPI message, which ends with @last. Either buffer may be NULL. */
void bench_spi(struct bench *bench, const struct bench_spi *spi, const uint8_t *out, uint8_t *in,
	       size_t size, bool last);

/* What a tester does. The command may be cut up. Returns false for one that it does not know. */
bool bench_control(struct bench *bench, char *command);
void bench_report_state(const struct bench *bench, struct bench_text *out);
uint32_t bench_glass(const struct bench *bench, unsigned int x, unsigned int y);
bool bench_lit(const struct bench *bench);
const char *bench_wire_name(enum role role);

/* For the models */
BENCH_PRINTF(2) void bench_note(struct bench *bench, const char *format, ...);
BENCH_PRINTF(2) void bench_fault(struct bench *bench, const char *format, ...);
BENCH_PRINTF(2) void bench_print(struct bench_text *out, const char *format, ...);
void bench_chip_drive(struct bench *bench, uint64_t wires, uint64_t levels);
void bench_chip_float(struct bench *bench, uint64_t wires);
void bench_settle(struct bench *bench);
void bench_upset(struct bench *bench);
