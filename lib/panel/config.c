// SPDX-License-Identifier: MIT
#include "panel/config.h"

#include <stdio.h>
#include <string.h>

#include "catalog/catalog.h"
#include "panel/guard.h"
#include "panel/timing.h"
#include "sim/sim.h"
#include "util/hash.h"
#include "util/word.h"

#define DEFAULT_BOARD_FILE "/etc/panel35.conf"

static int find_model(struct log *log, struct config *config)
{
	struct log cause = { 0 };

	if (module_find(&cause, config->board.model, &config->module) < 0)
		return board_fail(log, &config->board, "panel.model", "%s", cause.error);
	return 0;
}

int config_set_frame(struct log *log, struct config *config, const char *layout)
{
	char frame[sizeof(config->frame)] = "";
	size_t length = 0, address = 0, data = 0;

	for (const char *c = layout; *c && length + 1 < sizeof(frame); c++) {
		if (strchr(" \t_-", *c))
			continue;
		frame[length] = (char)(*c == 'a' ? 'A' : *c == 'd' ? 'D' : *c);
		address += frame[length] == 'A';
		data += frame[length++] == 'D';
	}
	if (strspn(frame, "01AD") != length || length > 32 || address < 2 || address > 8 ||
	    data != 8)
		return board_fail(
			log, &config->board, "serial.frame",
			"frame cannot be \"%.64s\"; write up to 32 bits in the order sent: 0, 1, two to eight A (address) and eight D (data)",
			layout);
	if (config->board.serial.device[0] && length % 8)
		return board_fail(
			log, &config->board, "serial.frame",
			"spidev sends whole bytes, not %zu bits; use the GPIO lines enable, clock and data",
			length);
	memcpy(config->frame, frame, sizeof(frame));
	return 0;
}

static int check_rails(struct log *log, const struct config *config)
{
	for (enum role role = ROLE_VDD; role <= ROLE_VGH; role++) {
		const struct power_step *step = config->module.power_on;

		while (step->action != STEP_END &&
		       (step->action != STEP_RAIL || step->rail != role - ROLE_VDD))
			step++;
		if (board_wired(&config->board, role) && step->action == STEP_END)
			return board_fail(log, &config->board, board_role_key(role),
					  "the %s has no such rail; remove %s", config->module.name,
					  board_role_key(role));
	}
	return 0;
}

/* Three GPIO lines can always turn the data pin round. With spidev it takes a known wiring. */
static int resolve_serial(struct log *log, struct config *config)
{
	const struct module *module = &config->module;
	struct board *board = &config->board;

	config->frame[0] = '\0';
	if (board->serial.read == BOARD_UNSET)
		board->serial.read =
			module->serial.known_frame && board_wired(board, ROLE_SERIAL_DATA) ?
				SERIAL_READ_3WIRE :
				SERIAL_READ_NONE;
	if (!board_has(board, SECTION_SERIAL))
		return 0;
	if (board->serial.speed_hz > module->serial.max_hz)
		return board_fail(log, board, "serial.speed",
				  "the %s takes at most %d Hz; lower speed", module->name,
				  module->serial.max_hz);
	if (!module->serial.known_frame && board->serial.read != SERIAL_READ_NONE)
		return board_fail(log, board, "serial.read", "the %s cannot be read; remove read",
				  module->name);
	if (!module->serial.known_frame)
		return board->serial.frame[0] ? config_set_frame(log, config, board->serial.frame) :
						0;
	if (board->serial.frame[0])
		return board_fail(log, board, "serial.frame",
				  "the %s's frame is known; remove frame", module->name);
	/* A frame that slips by a bit could write the one-time-programmable register. */
	if (board->serial.mode == 1 || board->serial.mode == 2)
		return board_fail(log, board, "serial.mode",
				  "the %s samples on the rising clock edge; use mode 3 or 0",
				  module->name);
	return 0;
}

static int resolve_touch(struct log *log, struct config *config)
{
	struct board *board = &config->board;

	if (board->touch.controller != BOARD_UNSET)
		return 0;
	if (strncmp(board->touch.device, "/dev/input/", strlen("/dev/input/")) == 0)
		board->touch.controller = TOUCH_EVDEV;
	else if (!config->module.film.bounce_ms)
		board->touch.controller = TOUCH_FT5X06;
	else if (!board_has(board, SECTION_TOUCH))
		board->touch.controller = TOUCH_TSC2007; /* for its range: any ADC would do */
	else
		return board_fail(
			log, board, "touch",
			"the %s's film needs an ADC; add controller = tsc2007, ns2009, xpt2046, ads7846 or evdev",
			config->module.name);
	return 0;
}

/* What a board file may say depends on the module. */
static int check_sections(struct log *log, struct config *config)
{
	const struct board *board = &config->board;

	if (config->module.has_ssd1963 &&
	    (board_has(board, SECTION_SERIAL) || board_has(board, SECTION_VIDEO)))
		return board_fail(log, board, board_has(board, SECTION_SERIAL) ? "serial" : "video",
				  "the %s is driven through [bus] alone; remove this section",
				  config->module.name);
	return check_rails(log, config)		   ?:
		       resolve_serial(log, config) ?:
						     resolve_touch(log, config);
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
	return hash_bytes(hash, text, strlen(text) + 1);
}

static void compute_hashes(struct config *config)
{
	const struct board *board = &config->board;
	uint64_t hash = hash_text(HASH_START, config->module.name);

	/* Touch has no state here, so adding its lines resets nothing. */
	hash = hash_bytes(hash, board->lines, ROLE_TOUCH_INTERRUPT * sizeof(board->lines[0]));
	hash = hash_text(hash, board->chip);
	hash = hash_text(hash, board->serial.device);
	hash = hash_text(hash, board->serial.frame);
	hash = hash_text(hash, board->backlight.pwm);
	hash = hash_text(hash, board->backlight.sysfs);
	config->wiring = hash_bytes(hash, &board->bus.crystal_hz, sizeof(board->bus.crystal_hz));

	hash = hash_bytes(config->wiring, &config->ssd1963, sizeof(config->ssd1963));
	hash = hash_bytes(hash, &config->timing, sizeof(config->timing));
	config->identity = hash_bytes(hash, &board->bus.bgr, sizeof(board->bus.bgr));
}

static void choose_run_name(struct config *config)
{
	const char *name = config->board.name;

	config->run_name[0] = '\0';
	/* No panel's name can hold a "+", so the simulator never meets a real panel's state. */
	if (config->simulated)
		word_append(config->run_name, sizeof(config->run_name), "sim+%s+",
			    config->module.name);
	word_append(config->run_name, sizeof(config->run_name), "%s", name);
}

int config_resolve(struct log *log, struct config *config)
{
	const struct board *board = &config->board;
	int result = find_model(log, config) ?: check_sections(log, config);

	if (result < 0)
		return result;
	config->maps[BANK_MODULE] = config->module.map;
	config->maps[BANK_CONTROLLER] =
		board_has(board, SECTION_BUS) || config->module.has_ssd1963 ? &catalog_ssd1963 :
									      NULL;
	result = fields_resolve_start_up(log, config) ?:
			 timing_resolve(log, config)  ?:
							guard_start_up(log, config);
	if (result == 0 && board_has(board, SECTION_BUS))
		result = ssd1963_compute_setup(log, board, &config->module, &config->timing,
					       &config->ssd1963);
	if (result < 0)
		return result;
	config->width = board->rotate % 180 ? PANEL35_GLASS_HEIGHT : PANEL35_GLASS_WIDTH;
	config->height = board->rotate % 180 ? PANEL35_GLASS_WIDTH : PANEL35_GLASS_HEIGHT;
	choose_run_name(config);
	compute_hashes(config);
	return 0;
}

static const char *from_environment(const char *name)
{
	const char *value = secure_getenv(name);

	return value && *value ? value : NULL;
}

/* A file named by the caller must be for the same model. One in the environment need not be. */
static int load_simulated(struct log *log, const char *model, const char *path,
			  struct config *config)
{
	const char *file = path ?: from_environment("PANEL35_CONFIG");
	struct module module;
	int result = module_find(log, model, &module);

	if (result == 0 && file)
		result = board_load(log, file, &config->board) ?: find_model(log, config);
	if (result < 0 || (file && config->module.name == module.name))
		return result;
	if (path)
		return board_fail(
			log, &config->board, "panel.model",
			"this board is for the %s, but the simulator was asked for the %s; make them agree",
			config->module.name, module.name);
	return sim_wiring_load(log, &module, &config->board);
}

int config_load(struct log *log, const char *sim_model, const char *path, struct config *config)
{
	int result;

	memset(config, 0, sizeof(*config));
	sim_model = sim_model ?: from_environment("PANEL35_SIM");
	config->simulated = sim_model != NULL;
	if (sim_model)
		result = load_simulated(log, sim_model, path, config);
	else
		result = board_load(log,
				    path				       ?:
					    from_environment("PANEL35_CONFIG") ?:
										 DEFAULT_BOARD_FILE,
				    &config->board);
	return result ?: config_resolve(log, config);
}

int config_open_rundir(const struct config *config, struct log *log, struct rundir *dir)
{
	rundir_open_private(dir, log);
	return config->dry_run ? 0 : rundir_open(dir, log, config->run_name, config->simulated);
}

int config_open_port(const struct config *config, struct log *log, const struct rundir *dir,
		     struct port **out)
{
	const struct sim_module module = {
		.registers = config->module.name,
		.glass = config->module.size,
		.wiring = config->wiring,
	};

	if (config->simulated)
		return sim_port_new(log, &config->board, dir, &module, out);
	return host_port_new(log, &config->board, out);
}

int config_open_traced_port(const struct config *config, struct log *log, const struct rundir *dir,
			    struct port **out)
{
	struct port *inner = NULL;

	return config_open_port(config, log, dir, &inner) ?:
		       trace_port_new(inner, &config->trace, out);
}
