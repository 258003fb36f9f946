/* SPDX-License-Identifier: MIT */
/*
 * All device access goes through a port: the host's (host.c) or the simulator's. Lines are
 * addressed by role, and all levels are logical: a "!" in the board file is applied down here.
 */
#pragma once

#include "base/board.h"

#define LINES_MAX 18

enum lines_mode {
	LINES_OUTPUT,
	LINES_AS_IS, /* to look, changing nothing */
	LINES_FALLING_EDGES, /* one input */
	LINES_PARKED, /* one input, pulled low: for a chip that has no supply */
};

/* Bit N of every mask and level word stands for roles[N]. The kernel works in that order. */
struct lines_request {
	enum role roles[LINES_MAX];
	unsigned int count;
	enum lines_mode mode;
	uint32_t levels;
	uint32_t turnable; /* the outputs that turn() makes inputs; all, without partial_sets */
};

struct lines {
	const struct lines_ops *ops;
};

/* These return 0 or a negative errno, and leave the message to the caller. */
struct lines_ops {
	/* @levels is the whole new state; @changed names the lines that need writing. */
	int (*set)(struct lines *lines, uint32_t changed, uint32_t levels);
	int (*get)(struct lines *lines, uint32_t *levels);
	/* Either way, all outputs are then at the levels that they were requested with. */
	int (*turn)(struct lines *lines, bool to_input);
	/* Whether the first line is an output: 1 or 0. */
	int (*is_output)(struct lines *lines);
	/* For edges: a descriptor that is readable until drain() is called. */
	int (*edge_fd)(struct lines *lines);
	int (*drain)(struct lines *lines);
	void (*release)(struct lines *lines);
};

/* Levels of light are finer than percent, for the dark end of a fade. */
#define LIGHT_PERCENT 100
#define LIGHT_FULL (100 * LIGHT_PERCENT)

/* Rounded up, so that a light which is on is never at 0. */
static inline int light_percent(int level)
{
	return (level + LIGHT_PERCENT - 1) / LIGHT_PERCENT;
}

/* A PWM channel or a kernel backlight. Its level outlives the process. */
struct dimmer {
	int (*set)(struct dimmer *dimmer, int level);
	void (*release)(struct dimmer *dimmer);
};

enum spi_use { SPI_PANEL, SPI_TOUCH, SPI_DISPLAY };

/* Words are 8 bits, most significant first. */
struct spi_request {
	enum spi_use use;
	const char *path;
	uint32_t hertz;
	uint8_t mode;
	bool three_wire;
};

struct spi {
	/* One message, full duplex. @in may be NULL. */
	int (*exchange)(struct spi *spi, const uint8_t *out, uint8_t *in, size_t size);
	/* One message on a shared data pin: a byte out, then a byte in. */
	int (*ask)(struct spi *spi, uint8_t out, uint8_t *in);
	void (*release)(struct spi *spi);
	size_t message_max; /* in bytes */
};

/* One device on an I2C bus. Errors are -errno, and leave the message to the caller. */
struct i2c {
	/* One transfer: sends @command, then reads. At most I2C_READ_MAX bytes. */
	int (*read)(struct i2c *i2c, uint16_t command, uint8_t *bytes, size_t size);
	int (*write)(struct i2c *i2c, uint16_t command, uint8_t value);
	void (*release)(struct i2c *i2c);
};

#define I2C_READ_MAX 32

/* What the host sends in one transfer. */
struct i2c_output {
	uint8_t bytes[3];
	uint16_t size;
};

/* A command above 0xFF has two bytes, the high one first. @value is NULL for a read. */
static inline struct i2c_output i2c_output(uint16_t command, const uint8_t *value)
{
	struct i2c_output output = { .size = 0 };

	if (command > UINT8_MAX)
		output.bytes[output.size++] = (uint8_t)(command >> 8);
	output.bytes[output.size++] = (uint8_t)command;
	if (value)
		output.bytes[output.size++] = *value;
	return output;
}

/* The 8080 bus's data, WR and DC, driven through a SoC's registers while libgpiod holds them. */
struct fast_bus {
	void (*write)(struct fast_bus *bus, const uint16_t *words, size_t count);
	void (*set_dc)(struct fast_bus *bus, bool level);
	/* Returns once the writes have reached the pins. */
	void (*flush)(struct fast_bus *bus);
	/* The level of DB0, as the registers see it. */
	bool (*peek)(struct fast_bus *bus);
	/* Works out the padding by timing some stores, so call it only after peek() has agreed. */
	void (*tune)(struct fast_bus *bus, int32_t pulse_ns);
	void (*release)(struct fast_bus *bus);
	char about[64];
};

struct video_request {
	const struct timing *timing;
	bool transient; /* the picture must outlive this process */
	bool announce; /* warn of what cannot be helped; else only log it */
};

/* An RGB signal for the panel. It starts with present(), and is the kernel's after release(). */
struct video {
	/* @pixels is the whole glass, as 0x..RRGGBB; rows @top to @bottom - 1 are new. */
	int (*present)(struct video *video, const uint32_t *pixels, int top, int bottom);
	void (*release)(struct video *video);
	struct size mode;
	char about[128]; /* the device, the connector and the mode; empty in the simulator */
	char doubt[320]; /* why the picture may not reach the glass, and the fix; or empty */
};

struct port {
	const struct port_ops *ops;
	struct log *log;
	const struct board *board;
	bool partial_sets; /* a set can leave some lines of a request alone */
};

struct port_ops {
	/* Fails unless the line exists and is free. Returns a number that stands for its chip. */
	int (*find_line)(struct port *port, enum role role);
	int (*request)(struct port *port, const struct lines_request *request, struct lines **out);
	/* The lines must be claimed. It stores nothing yet. @why takes the reason if it cannot. */
	int (*map_bus)(struct port *port, struct log *why, struct fast_bus **out);
	int (*open_dimmer)(struct port *port, struct dimmer **out);
	int (*open_spi)(struct port *port, const struct spi_request *request, struct spi **out);
	int (*open_i2c)(struct port *port, const char *path, uint8_t address, struct i2c **out);
	int (*open_video)(struct port *port, const struct video_request *request,
			  struct video **out);
	/* Stops the signal, whoever started it, as far as that can be done. No video is open. */
	void (*stop_video)(struct port *port, bool console_is_hidden);
	/* Starts the kernel's own signal again. Returns whether there is one. */
	bool (*wake_video)(struct port *port);
	uint64_t (*now)(struct port *port);
	/* Waits at least this long, signals or not. */
	void (*sleep)(struct port *port, uint64_t nanoseconds);
	void (*free)(struct port *port);
};

/* @log and @board must outlive the port. */
int host_port_new(struct log *log, const struct board *board, struct port **out);
void port_free(struct port *port);

enum line_bias { BIAS_AS_IS, BIAS_HIGH, BIAS_LOW };

/* The level to which the host's own resistor should pull line @index of @request. */
enum line_bias port_bias(const struct port *port, const struct lines_request *request,
			 unsigned int index);
/* Checks every wired role in a range, so that nothing moves unless all can be claimed. */
int port_find_lines(struct port *port, enum role first, enum role last);
/* Requests one line. Leaves @out alone if the role is not wired. */
int port_request_one(struct port *port, enum role role, enum lines_mode mode, bool level,
		     struct lines **out);
/* Looks at a line that is not claimed. Returns its level. @is_output may be NULL. */
int port_peek(struct port *port, enum role role, bool *is_output);
/* Sets a request of one line, if there is one. */
int port_set_one(struct port *port, struct lines *line, bool level);
/* Turns a result of lines_ops into an error with a message. */
int port_lines_result(struct port *port, int result);
/* A wait that belongs to a chip's rules, and so shows in a dry run. */
void port_wait_ms(struct port *port, unsigned int milliseconds);
/* A low pulse on a reset line, if there is one, and the wait after it. */
int port_pulse(struct port *port, struct lines *line, enum role role, unsigned int low_ms,
	       unsigned int after_ms);
void lines_release(struct lines **lines);
