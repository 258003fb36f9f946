// SPDX-License-Identifier: MIT
#include "panel/config.h"

#include <stdio.h>
#include <string.h>

#include "base/hash.h"
#include "base/word.h"
#include "catalog/catalog.h"
#include "panel/fields.h"
#include "sim/sim.h"

#define DEFAULT_BOARD_FILE "/etc/panel35.conf"

static int find_model(struct log *log, struct config *config)
{
	struct log cause = { 0 };

	if (module_find(&cause, config->board.model, &config->module) < 0)
		return board_fail(log, &config->board, "panel.model", "%s", cause.error);
	return 0;
}

/* What a board file may say depends on the module. */
static int check_sections(struct log *log, const struct config *config)
{
	const struct board *board = &config->board;

	if (!config->module->has_ssd1963)
		return 0;
	if (board_has(board, SECTION_SERIAL) || board_has(board, SECTION_VIDEO))
		return board_fail(log, board, board_has(board, SECTION_SERIAL) ? "serial" : "video",
				  "the %s is driven through [bus] alone; remove this section",
				  config->module->name);
	return 0;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
	return hash_bytes(hash, text, strlen(text) + 1);
}

static void compute_hashes(struct config *config)
{
	const struct board *board = &config->board;
	uint64_t hash = hash_text(HASH_START, config->module->name);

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
			    config->module->name);
	word_append(config->run_name, sizeof(config->run_name), "%s", name);
}

int config_resolve(struct log *log, struct config *config)
{
	const struct board *board = &config->board;
	int result = find_model(log, config) ?: check_sections(log, config);

	if (result < 0)
		return result;
	config->maps[BANK_MODULE] = NULL;
	config->maps[BANK_CONTROLLER] =
		board_has(board, SECTION_BUS) || config->module->has_ssd1963 ? &catalog_ssd1963 :
									       NULL;
	result = timing_resolve(log, config) ?: fields_resolve_start_up(log, config);
	if (result == 0 && board_has(board, SECTION_BUS))
		result = ssd1963_compute_setup(log, board, config->module, &config->timing,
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
	const struct panel35_module *module = NULL;
	int result = module_find(log, model, &module);

	if (result == 0 && file)
		result = board_load(log, file, &config->board) ?: find_model(log, config);
	if (result < 0 || (file && config->module == module))
		return result;
	if (path)
		return board_fail(
			log, &config->board, "panel.model",
			"this board is for the %s, but the simulator was asked for the %s; make them agree",
			config->module->name, module->name);
	return sim_wiring_load(log, module, &config->board);
}

int config_load(struct log *log, const char *sim_model, const char *path, struct config *config)
{
	int result;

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
	if (config->simulated)
		return sim_port_new(log, &config->board, dir, config->wiring, out);
	return host_port_new(log, &config->board, out);
}
