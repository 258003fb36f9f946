// SPDX-License-Identifier: MIT
/*
 * Maps the rig, and gives it a clock. Its time moves only when a driver waits, or by `word-time`,
 * so the simulator never sleeps, and a missing wait is a fault on every run.
 */
#include "sim/sim-port.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>

#include "base/thread.h"
#include "port/clock.h"
#include "util/hash.h"
#include "util/word.h"

struct sim_dimmer {
	struct dimmer base;
	struct sim_port *sim;
};

struct rig *sim_lock(struct sim_port *sim)
{
	/* A process killed in mid-edge leaves a confused chip, as it would a real one. */
	robust_mutex_lock(&sim->file->mutex);
	return &sim->file->rig;
}

struct rig *sim_lock_timed(struct sim_port *sim)
{
	struct rig *rig = sim_lock(sim);

	rig->waited = clock_now();
	return rig;
}

void sim_unlock(struct sim_port *sim)
{
	struct touch_model *touch = &sim->file->rig.touch;

	/* A full FIFO is readable already. After any other failure, the next call tries again. */
	if (touch->edge && (write(sim->edge_fd, "", 1) == 1 || errno == EAGAIN))
		touch->edge = false;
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

static int set_dimmer(struct dimmer *base, int level)
{
	struct sim_port *sim = container_of(base, struct sim_dimmer, base)->sim;

	sim_lock(sim)->dimmer_percent = (uint32_t)light_percent(level);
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
	*dimmer = (struct sim_dimmer){
		.base = { .set = set_dimmer, .release = release_dimmer },
		.sim = sim_from_port(port),
	};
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
	.stop_video = sim_stop_video,
	.wake_video = sim_wake_video,
	.open_i2c = sim_open_i2c,
	.now = now,
	.sleep = sleep_for,
	.free = free_port,
};

static uint64_t identity_of(const struct sim_module *module)
{
	const size_t layout = sizeof(struct sim_file);
	const int32_t glass[] = {
		module->glass.width,   module->glass.height, module->offset.width,
		module->offset.height, module->mirror,	     module->negative,
		module->bridge,	       module->bgr,	     module->needs_gpio0,
	};
	uint64_t hash = hash_bytes(module->wiring, &layout, sizeof(layout));

	return hash_bytes(hash, glass, sizeof(glass));
}

static const struct dbi_chip *dbi_chip_of(const struct sim_module *module)
{
	return module->dbi_chip ? dbi_model_find(module->dbi_chip) : NULL;
}

/* The controller's memory, lying down; or with none, the largest video. */
static struct size largest_glass(const struct board *board, const struct sim_module *module)
{
	const struct dbi_chip *chip = dbi_chip_of(module);

	if (chip)
		return (struct size){ .width = (int)chip->rows, .height = (int)chip->columns };
	if (board_wired(board, ROLE_WR))
		return (struct size){ .width = SSD1963_MODEL_COLUMNS,
				      .height = SSD1963_MODEL_ROWS };
	return (struct size){ .width = RIG_WIDTH_MAX, .height = RIG_HEIGHT_MAX };
}

/* The file stops after the pixels that this board uses: a controller's memory, or one frame. */
static size_t file_size(const struct board *board, const struct sim_module *module)
{
	bool has_memory = module->dbi_chip || board_wired(board, ROLE_WR);
	struct size stored = has_memory ? largest_glass(board, module) : module->glass;

	return offsetof(struct sim_file, rig.pixels) + size_area(stored) * sizeof(uint32_t);
}

static enum dbi_link dbi_link_of(const struct board *board, const struct sim_module *module)
{
	if (board_wired(board, ROLE_WR))
		return board_wired(board, ROLE_DB15) ? DBI_16_BIT : DBI_8_BIT;
	return module->bridge ? DBI_BRIDGE : DBI_SPI;
}

/* The file must be zeroed. */
static void build_rig(struct sim_port *sim, const struct sim_module *module)
{
	const struct board *board = sim->base.board;
	const struct rig_glass glass = {
		.width = (uint32_t)module->glass.width,
		.height = (uint32_t)module->glass.height,
		.bgr = module->bgr,
		.needs_gpio0 = module->needs_gpio0,
		.left = (uint32_t)module->offset.width,
		.top = (uint32_t)module->offset.height,
		.negative = module->negative,
		.mirror_x = module->mirror & INVERT_X,
		.mirror_y = module->mirror & INVERT_Y,
	};
	const struct dbi_chip *chip = dbi_chip_of(module);
	struct rig *rig = &sim->file->rig;
	uint64_t wired = 0;

	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (board_wired(board, role))
			wired |= WIRE(role);

	robust_mutex_init(&sim->file->mutex);
	rig->now = SECOND;
	rig->bus_needs_vdd = true;
	rig_power_up(rig, wired, (uint32_t)board->bus.crystal_hz, glass);
	if (chip)
		dbi_model_fit(rig, chip, dbi_link_of(board, module));
	if (module->registers)
		rgb_model_fit(rig, module->registers);
	rgb_model_set_layout(rig, board->serial.frame);
	sim->file->identity = identity_of(module);
}

static int fail_to_keep(const struct sim_port *sim, const struct rundir *dir)
{
	return fail_system(
		sim->base.log,
		"cannot keep the simulator in %s: %m; make room, or set PANEL35_RUNTIME_DIR",
		dir->path);
}

static enum capacitive_model capacitive_model_of(const struct board *board)
{
	if (board->touch.controller == TOUCH_GT911)
		return MODEL_GT911;
	return board->touch.controller == TOUCH_FT6X36 ? MODEL_FT6X36 : MODEL_FT5X06;
}

static int map_rig(struct sim_port *sim, const struct rundir *dir, const struct sim_module *module)
{
	size_t size = file_size(sim->base.board, module);
	off_t old_size;
	void *map;

	while (flock(sim->fd, LOCK_EX) < 0)
		if (errno != EINTR)
			return fail_to_keep(sim, dir);
	old_size = lseek(sim->fd, 0, SEEK_END);
	if (old_size < 0)
		return fail_to_keep(sim, dir);

	/* The space is taken now: a full folder must be an error here, not SIGBUS later. */
	errno = posix_fallocate(sim->fd, 0, (off_t)size);
	if (errno != 0)
		return fail_to_keep(sim, dir);

	/* The map has room for any glass, as another process may build the rig anew. */
	map = mmap(NULL, sizeof(*sim->file), PROT_READ | PROT_WRITE, MAP_SHARED, sim->fd, 0);
	if (map == MAP_FAILED)
		return fail_to_keep(sim, dir);
	sim->file = map;

	if (sim->file->identity != identity_of(module)) {
		/* What the file has just grown by is zero already. */
		memset(sim->file, 0, MIN((size_t)old_size, size));
		build_rig(sim, module);
	}
	/* A change of touch chip leaves the rest of the rig as it is. */
	touch_model_fit(sim_lock(sim), capacitive_model_of(sim->base.board));
	sim_unlock(sim);
	if (flock(sim->fd, LOCK_UN) < 0)
		return fail_system(sim->base.log, "cannot unlock the simulator in %s: %m",
				   dir->path);
	return 0;
}

static int open_rig(struct sim_port *sim, const struct rundir *dir, const struct sim_module *module)
{
	sim->edge_fd = rundir_fifo(dir, "interrupt");
	if (sim->edge_fd < 0)
		return sim->edge_fd;
	sim->fd = rundir_file(dir, "simulator");
	if (sim->fd < 0)
		return sim->fd;
	return map_rig(sim, dir, module);
}

int sim_check_built(struct log *log)
{
	return 0;
}

int sim_port_new(struct log *log, const struct board *board, const struct rundir *dir,
		 const struct sim_module *module, struct port **out)
{
	struct size largest = largest_glass(board, module);
	struct sim_port *sim;
	int result;

	largest.width -= module->offset.width;
	largest.height -= module->offset.height;
	if (module->glass.width > largest.width || module->glass.height > largest.height)
		return fail(log, -EINVAL, "the simulator has no %dx%d glass; use at most %dx%d",
			    module->glass.width, module->glass.height, largest.width,
			    largest.height);

	sim = malloc(sizeof(*sim));
	if (!sim)
		return fail_memory(log);
	*sim = (struct sim_port){
		.base = { .ops = &ops, .log = log, .board = board, .partial_sets = true },
		.glass = module->glass,
		.fd = -1,
		.edge_fd = -1,
	};
	result = open_rig(sim, dir, module);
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

	string_copy(copy, sizeof(copy), command);
	known = rig_control(sim_lock_timed(sim), copy);
	sim_unlock(sim);
	if (!known)
		return fail(port->log, -EINVAL,
			    "the simulator cannot do \"%s\"; see `panelctl sim --help`", command);
	return 0;
}

int sim_report(struct port *port, const char *which, char **text)
{
	struct sim_port *sim = sim_from_port(port);
	struct rig_text out = { .text = calloc(1, RIG_REPORT_SIZE), .size = RIG_REPORT_SIZE };
	const struct rig *rig;

	if (!out.text)
		return fail_memory(port->log);
	rig = sim_lock(sim);
	if (strcmp(which, "log") == 0)
		memcpy(out.text, rig->log, MIN(rig->log_used, sizeof(rig->log)));
	else
		rig_report_state(rig, &out);
	sim_unlock(sim);
	*text = out.text;
	return 0;
}

uint64_t sim_faults(struct port *port)
{
	struct sim_port *sim = sim_from_port(port);
	uint64_t faults = sim_lock(sim)->count.faults;

	sim_unlock(sim);
	return faults;
}

static bool is_lit(const struct rig *rig, const struct board *board)
{
	if (word_equal(board->backlight.pwm, "ssd1963"))
		return ssd1963_model_pwm_on(&rig->ssd1963);
	if (board->backlight.pwm[0] || board->backlight.sysfs[0])
		return rig->dimmer_percent > 0;
	return rig_lit(rig);
}

void sim_glass(struct port *port, uint32_t *pixels, bool *lit)
{
	struct sim_port *sim = sim_from_port(port);
	const struct rig *rig = sim_lock(sim);

	for (int y = 0; y < sim->glass.height; y++)
		for (int x = 0; x < sim->glass.width; x++)
			*pixels++ = rig_pixel(rig, (unsigned int)x, (unsigned int)y);
	*lit = is_lit(rig, port->board);
	sim_unlock(sim);
}
