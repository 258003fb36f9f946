/* SPDX-License-Identifier: MIT */
/* Shared by the files that put the rig behind the port interfaces. */
#pragma once

#include <pthread.h>

#include "sim/rig.h"
#include "sim/sim.h"

struct sim_file {
	uint64_t identity; /* of this layout, the wiring and the glass */
	pthread_mutex_t mutex;
	struct rig rig;
};

struct sim_port {
	struct port base;
	struct size glass;
	int fd;
	int edge_fd; /* a FIFO that gets a byte for each touch interrupt, from any process */
	struct sim_file *file;
};

static inline struct sim_port *sim_from_port(struct port *port)
{
	return container_of(port, struct sim_port, base);
}

struct rig *sim_lock(struct sim_port *sim);
/* For the touch chips, whose drivers wait on real timers. */
struct rig *sim_lock_timed(struct sim_port *sim);
void sim_unlock(struct sim_port *sim);

int sim_find_line(struct port *port, enum role role);
int sim_request_lines(struct port *port, const struct lines_request *request, struct lines **out);
int sim_open_spi(struct port *port, const struct spi_request *request, struct spi **out);
int sim_open_i2c(struct port *port, const char *path, uint8_t address, struct i2c **out);
int sim_map_bus(struct port *port, struct log *why, struct fast_bus **out);
int sim_open_video(struct port *port, const struct video_request *request, struct video **out);
void sim_stop_video(struct port *port, bool console_is_hidden);
bool sim_wake_video(struct port *port);
