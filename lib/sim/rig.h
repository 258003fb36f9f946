/* SPDX-License-Identifier: MIT */
/*
 * The simulated board, or rig: wires, and the chip models on them.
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
#include "sim/dbi-model.h"
#include "sim/gt911-model.h"
#include "sim/model-colour.h"
#include "sim/rgb-model.h"
#include "sim/ssd1963-model.h"
#include "sim/touch-model.h"

#define WIRE(role) ((uint64_t)1 << (role))
#define DATA_WIRES ((uint64_t)0xffff)
#define SUPPLIES (WIRE(ROLE_VDD) | WIRE(ROLE_AVDD) | WIRE(ROLE_VGL) | WIRE(ROLE_VGH))
#define TOUCH_WIRES (WIRE(ROLE_TOUCH_INTERRUPT) | WIRE(ROLE_TOUCH_RESET) | WIRE(ROLE_TOUCH_WAKE))

#define RIG_WIDTH_MAX 1280
#define RIG_HEIGHT_MAX 800
#define RIG_LOG_SIZE (256 << 10)
#define RIG_REPORT_SIZE (RIG_LOG_SIZE + 1)
#define RIG_PRINTF(index) __attribute__((format(printf, index, (index) + 1)))

struct rig_text {
	char *text;
	size_t used, size;
};

struct rig_glass {
	uint32_t width, height;
	bool bgr; /* red and blue change places, against the controller's usual glass */
	bool needs_gpio0; /* it is off unless the SSD1963's GPIO0 is high */

	/* Behind a DBI chip */
	uint32_t left, top; /* where it begins in the memory, lying down */
	bool negative, mirror_x, mirror_y;
};

/* The numbers are those of the command `mappable`. */
enum rig_mapping {
	RIG_NO_MAPPING = 0,
	RIG_MAPPING = 1,
	RIG_MAPPING_TOO_FAST = 2, /* one data wire cannot keep up with it */
};

struct rig_counts {
	uint64_t faults;
	uint64_t gpio_calls, line_writes, spi_bytes, spi_messages, i2c_transfers, touch_reports;
	uint64_t words, pixels, commands, windows, reads, resets, torn; /* of the controller */
};

struct rig_video {
	bool running;
	int32_t first_pixel, first_line; /* from the start of each sync pulse */
};

struct rig {
	uint64_t now; /* nanoseconds */
	uint64_t waited; /* real time that `now` leaves out; only the touch chips notice it */

	/* Sets of wires, each with a bit for each role. */
	uint64_t wired; /* those that the host has; the others are tied to a working level */
	uint64_t host_drives, host_levels;
	uint64_t chip_drives, chip_levels;
	uint64_t levels; /* the outcome */

	/* How the host behaves */
	bool lines_drop; /* a released line becomes an input */
	bool resets_fall; /* a reset line has no resistor but the host's, which starts as a
			     pull-down */
	uint64_t biased_high; /* the wires that the host has asked to pull up */
	bool one_by_one; /* the lines of one call change in turn, as on a Raspberry Pi */
	enum rig_mapping mapping;
	uint32_t word_ns; /* what each word on the 8080 bus adds to `now` */
	uint32_t spi_message_max; /* spidev's bufsiz */
	uint32_t dimmer_percent;

	/* What a tester has broken */
	uint64_t stuck, stuck_levels;
	uint64_t cut; /* data wires that do not reach the chip */
	uint8_t crossed[2]; /* two data wires that have changed places, if they differ */
	bool unplugged;
	uint32_t calls_until_upset;

	bool bus_needs_vdd; /* false on a bench where VDD belongs to another module */
	struct rig_glass glass;
	struct ssd1963_model ssd1963;
	struct dbi_model dbi;
	struct rgb_model rgb;
	struct touch_model touch;
	struct rig_video video;

	struct rig_counts count;
	size_t log_used;
	char log[RIG_LOG_SIZE];

	/*
	 * The controller's memory, or the video's frame, row after row: no board has both. It is
	 * last, so that the part which a board does not use need not exist.
	 */
	uint32_t pixels[RIG_WIDTH_MAX * RIG_HEIGHT_MAX];
};

/* @rig starts out zeroed. An SSD1963 needs glass that is no larger than its memory. */
void rig_power_up(struct rig *rig, uint64_t wired, uint32_t crystal_hz, struct rig_glass glass);

/* What the host does */
void rig_set(struct rig *rig, uint64_t wires, uint64_t levels);
void rig_make_output(struct rig *rig, enum role role, bool level);
void rig_make_input(struct rig *rig, enum role role);
void rig_bias(struct rig *rig, enum role role, bool high);
void rig_release(struct rig *rig, enum role role);

/* The numbers are those of the chip selects. */
enum rig_spi_device { RIG_SPI_PANEL = 0, RIG_SPI_TOUCH = 1 };

struct rig_spi {
	enum rig_spi_device device;
	uint32_t hertz, mode;
	bool three_wire;
};

/* Part of one SPI message, which ends with @last. Either buffer may be NULL. */
void rig_spi(struct rig *rig, const struct rig_spi *spi, const uint8_t *out, uint8_t *in,
	     size_t size, bool last);

/* What a tester does. The command may be cut up. Returns false for one that it does not know. */
bool rig_control(struct rig *rig, char *command);
void rig_report_state(const struct rig *rig, struct rig_text *out);
/* What the glass shows there, as 0xRRGGBB. Black beyond its edges. */
uint32_t rig_pixel(const struct rig *rig, unsigned int x, unsigned int y);
bool rig_lit(const struct rig *rig);
const char *rig_wire_name(enum role role);

/* For the models */
RIG_PRINTF(2) void rig_note(struct rig *rig, const char *format, ...);
RIG_PRINTF(2) void rig_fault(struct rig *rig, const char *format, ...);
RIG_PRINTF(2) void rig_print(struct rig_text *out, const char *format, ...);
void rig_chip_drive(struct rig *rig, uint64_t wires, uint64_t levels);
void rig_chip_float(struct rig *rig, uint64_t wires);
/* What the video, or else the controller, sends to the glass. */
uint32_t rig_signal_pixel(const struct rig *rig, unsigned int x, unsigned int y);
/* The rules of the 8080 bus, as a read begins and as a write ends. */
void rig_begin_read(struct rig *rig, uint64_t data_wires, uint64_t levels);
void rig_check_latch(struct rig *rig, uint64_t before, uint64_t after);
void rig_settle(struct rig *rig);
void rig_upset(struct rig *rig);

/* A strobe counts while both it and CS are low. */
static inline bool rig_strobed(uint64_t levels, enum role strobe)
{
	return !(levels & (WIRE(strobe) | WIRE(ROLE_CS)));
}
