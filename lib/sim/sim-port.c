// SPDX-License-Identifier: MIT
/*
 * Maps the bench, and gives it a clock. Its time moves only when a driver waits, so the
 * simulator never sleeps, and a missing wait is a fault on every run.
 */
#include "sim/sim-port.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>

#include "port/clock.h"
#include "util/hash.h"
#include "util/word.h"

struct sim_dimmer {
	struct dimmer base;
	struct sim_port *sim;
};

struct bench *sim_lock(struct sim_port *sim)
{
	/* A process killed in mid-edge leaves a confused chip, as it would a real one. */
	if (pthread_mutex_lock(&sim->file->mutex) == EOWNERDEAD)
		pthread_mutex_consistent(&sim->file->mutex);
	return &sim->file->bench;
}

struct bench *sim_lock_timed(struct sim_port *sim)
{
	struct bench *bench = sim_lock(sim);

	bench->waited = clock_now();
	return bench;
}

void sim_unlock(struct sim_port *sim)
{
	struct touch_model *touch = &sim->file->bench.touch;

	/* A full FIFO has made its point already. */
	if (touch->edge)
		touch->edge = write(sim->edge_fd, "", 1) < 0 && errno != EAGAIN;
	pthread_mutex_unlock(&sim->file->mutex);
}

static uint64_t now(struct port *port)
{
	uint64_t time = sim_lock(sim_from_port(port))->now;

	sim_unlock(sim_from_port(port));
	return time;
}

static void sleep_for(struct port *port, uint64_t nanoseconds)
{
	sim_lock(sim_from_port(port))->now += nanoseconds;
	sim_unlock(sim_from_port(port));
}

static int set_dimmer(struct dimmer *base, int percent)
{
	struct sim_port *sim = container_of(base, struct sim_dimmer, base)->sim;

	sim_lock(sim)->dimmer_percent = (uint32_t)percent;
	sim_unlock(sim);
	return 0;
}

static void release_dimmer(struct dimmer *base)
{
	free(container_of(base, struct sim_dimmer, base));
}

static int open_dimmer(struct port *port, struct dimmer **out)
{
	struct sim_dimmer *dimmer = malloc(sizeof(*dimmer));

	if (!dimmer)
		return fail_memory(port->log);
	*dimmer = (struct sim_dimmer){ { set_dimmer, release_dimmer }, sim_from_port(port) };
	*out = &dimmer->base;
	return 0;
}

static void free_port(struct port *port)
{
	struct sim_port *sim = sim_from_port(port);

	if (sim->file)
		munmap(sim->file, sizeof(*sim->file));
	close_fd(&sim->fd);
	close_fd(&sim->edge_fd);
	free(sim);
}

static const struct port_ops ops = {
	.find_line = sim_find_line,
	.request = sim_request_lines,
	.map_bus = sim_map_bus,
	.open_dimmer = open_dimmer,
	.open_spi = sim_open_spi,
	.open_video = sim_open_video,
	.end_video = sim_end_video,
	.open_i2c = sim_open_i2c,
	.now = now,
	.sleep = sleep_for,
	.free = free_port,
};

static void build_bench(struct sim_file *file, const struct board *board, const char *model,
			uint64_t identity)
{
	pthread_mutexattr_t shared;
	uint64_t wired = 0;

	for (enum role role = 0; role < ROLE_COUNT; role++)
		wired |= board_wired(board, role) ? WIRE(role) : 0;
	memset(file, 0, sizeof(*file));
	pthread_mutexattr_init(&shared);
	pthread_mutexattr_setpshared(&shared, PTHREAD_PROCESS_SHARED);
	pthread_mutexattr_setrobust(&shared, PTHREAD_MUTEX_ROBUST);
	pthread_mutex_init(&file->mutex, &shared);
	pthread_mutexattr_destroy(&shared);
	file->bench.now = SECOND;
	bench_power_up(&file->bench, wired, (uint32_t)board->bus.crystal_hz);
	rgb_model_fit(&file->bench, model);
	rgb_model_set_layout(&file->bench, board->serial.frame);
	file->identity = identity;
}

static int map_bench(struct sim_port *sim, const struct rundir *dir, const char *model,
		     uint64_t wiring)
{
	const size_t size = sizeof(*sim->file);
	uint64_t identity = hash_bytes(wiring, &size, sizeof(size));
	void *map = MAP_FAILED;

	sim->edge_fd = rundir_fifo(dir, "interrupt");
	sim->fd = sim->edge_fd < 0 ? sim->edge_fd : rundir_file(dir, "simulator");
	if (sim->fd < 0)
		return sim->fd;
	/* The space is taken now: a full folder must be an error here, not SIGBUS later. */
	if (TEMP_FAILURE_RETRY(flock(sim->fd, LOCK_EX)) == 0 &&
	    (errno = posix_fallocate(sim->fd, 0, (off_t)size)) == 0)
		map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, sim->fd, 0);
	if (map == MAP_FAILED)
		return fail_system(
			sim->base.log,
			"cannot keep the simulator in %s: %m; make room, or set PANEL35_RUNTIME_DIR",
			dir->path);
	sim->file = map;
	if (sim->file->identity != identity)
		build_bench(sim->file, sim->base.board, model, identity);
	if (flock(sim->fd, LOCK_UN) < 0)
		return fail_system(sim->base.log, "cannot unlock the simulator in %s: %m",
				   dir->path);
	return 0;
}

int sim_port_new(struct log *log, const struct board *board, const struct rundir *dir,
		 const char *model, uint64_t wiring, struct port **out)
{
	struct sim_port *sim = calloc(1, sizeof(*sim));
	int result;

	if (!sim)
		return fail_memory(log);
	sim->base = (struct port){ &ops, log, board, true };
	result = map_bench(sim, dir, model, wiring);
	if (result < 0) {
		free_port(&sim->base);
		return result;
	}
	*out = &sim->base;
	return 0;
}

int sim_control(struct port *port, const char *command)
{
	struct sim_port *sim = sim_from_port(port);
	char copy[96];
	bool known;

	word_copy(copy, sizeof(copy), command);
	known = bench_control(sim_lock_timed(sim), copy);
	sim_unlock(sim);
	if (!known)
		return fail(port->log, -EINVAL,
			    "the simulator cannot do \"%s\"; see `panelctl sim --help`", command);
	return 0;
}

int sim_report(struct port *port, const char *which, char **text)
{
	struct sim_port *sim = sim_from_port(port);
	struct bench_text out = { calloc(1, BENCH_REPORT_SIZE), 0, BENCH_REPORT_SIZE };
	const struct bench *bench;

	if (!out.text)
		return fail_memory(port->log);
	bench = sim_lock(sim);
	if (strcmp(which, "log") == 0)
		memcpy(out.text, bench->log, MIN(bench->log_used, sizeof(bench->log)));
	else
		bench_report_state(bench, &out);
	sim_unlock(sim);
	*text = out.text;
	return 0;
}

void sim_glass(struct port *port, uint32_t *pixels, bool *lit)
{
	const struct board *board = port->board;
	const struct bench *bench = sim_lock(sim_from_port(port));

	for (unsigned int y = 0; y < MODEL_HEIGHT; y++)
		for (unsigned int x = 0; x < MODEL_WIDTH; x++)
			*pixels++ = bench_glass(bench, x, y);
	if (word_equal(board->backlight.pwm, "ssd1963"))
		*lit = (bench->ssd1963.p.pwm[2] & 1) && bench->ssd1963.p.pwm[1];
	else if (board->backlight.pwm[0] || board->backlight.sysfs[0])
		*lit = bench->dimmer_percent > 0;
	else
		*lit = bench_lit(bench);
	sim_unlock(sim_from_port(port));
}
