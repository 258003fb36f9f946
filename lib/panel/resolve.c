// SPDX-License-Identifier: MIT
#include "panel/resolve.h"

#include <stdio.h>
#include <string.h>

#include "base/dpi-pins.h"
#include "catalog/catalog.h"
#include "chip/ft5x06.h"
#include "panel/guard.h"
#include "panel/rails.h"
#include "panel/sim-wiring.h"
#include "panel/timing.h"
#include "util/hash.h"

#define DEFAULT_BOARD_FILE "/etc/panel35.conf"
#define FRAME_BITS_MAX 32

static size_t count_of(const char *text, char wanted)
{
	size_t count = 0;

	for (; *text; text++)
		if (*text == wanted)
			count++;
	return count;
}

static void tidy_frame(const char *layout, char *frame, size_t size)
{
	size_t length = 0;

	for (const char *c = layout; *c && length + 1 < size; c++) {
		if (*c == 'a')
			frame[length++] = 'A';
		else if (*c == 'd')
			frame[length++] = 'D';
		else if (!strchr(" \t_-", *c))
			frame[length++] = *c;
	}
	frame[length] = '\0';
}

int config_set_frame(struct log *log, struct config *config, const char *layout)
{
	char frame[sizeof(config->frame)] = "";
	size_t length, address_bits;

	tidy_frame(layout, frame, sizeof(frame));
	length = strlen(frame);
	address_bits = count_of(frame, 'A');
	if (strspn(frame, "01AD") != length || length > FRAME_BITS_MAX || address_bits < 2 ||
	    address_bits > 8 || count_of(frame, 'D') != 8)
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

static int describe_module(struct log *log, struct config *config)
{
	int result = module_describe(log, &config->board, &config->module);
	struct size picture = size_turned(config->module.size, config->board.rotate);

	if (result < 0)
		return result;
	config->width = picture.width;
	config->height = picture.height;
	config->maps[BANK_MODULE] = config->module.map;
	config->maps[BANK_CONTROLLER] =
		display_type_of_board(&config->board, &config->module)->settings;
	return 0;
}

static int check_sections(struct log *log, struct config *config)
{
	const struct module *module = &config->module;
	const struct board *board = &config->board;
	bool has_serial = board_has(board, SECTION_SERIAL);

	if (module_has_controller(module) && (has_serial || board_has(board, SECTION_VIDEO)))
		return board_fail(log, board, has_serial ? "serial" : "video",
				  "the %s is driven through [bus] alone; remove this section",
				  module->name);
	if (has_serial && !module->map)
		return board_fail(
			log, board, "serial",
			"the model %s has no registers to set; remove this section, or name the module that the glass is",
			module->name);
	return 0;
}

static int check_rails(struct log *log, struct config *config)
{
	for (enum rail rail = 0; rail < RAIL_COUNT; rail++) {
		const char *key = board_role_key(rail_role(rail));

		if (board_wired(&config->board, rail_role(rail)) &&
		    !module_has_rail(&config->module, rail))
			return board_fail(log, &config->board, key,
					  "the %s has no such rail; remove %s", config->module.name,
					  key);
	}
	return 0;
}

static int resolve_unpublished_frame(struct log *log, struct config *config)
{
	const struct board *board = &config->board;

	if (board->serial.read != SERIAL_READ_NONE)
		return board_fail(log, board, "serial.read", "the %s cannot be read; remove read",
				  config->module.name);
	if (!board->serial.frame[0])
		return 0;
	return config_set_frame(log, config, board->serial.frame);
}

static int resolve_serial(struct log *log, struct config *config)
{
	const struct module *module = &config->module;
	struct board *board = &config->board;
	/* GPIO lines can always turn the data pin round. With spidev it takes a known wiring. */
	bool readable = module->serial.known_frame && board_wired(board, ROLE_SERIAL_DATA);

	config->read_may_fail = module->serial.read_is_a_guess && board->serial.read == BOARD_UNSET;
	board->serial.read =
		board_or(board->serial.read, readable ? SERIAL_READ_3WIRE : SERIAL_READ_NONE);
	if (!board_has(board, SECTION_SERIAL))
		return 0;
	if (board->serial.speed_hz > module->serial.max_hz)
		return board_fail(log, board, "serial.speed",
				  "the %s takes at most %d Hz; lower speed", module->name,
				  module->serial.max_hz);
	if (!module->serial.known_frame)
		return resolve_unpublished_frame(log, config);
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

	if (board->touch.controller == TOUCH_FT6X36)
		board->touch.contacts = MIN(board->touch.contacts, FT6X36_CONTACTS);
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

static int resolve_display(struct log *log, struct config *config)
{
	return display_configure(log, &config->board, &config->module, &config->timing,
				 &config->display);
}

static uint64_t hash_wiring(const struct config *config)
{
	const struct board *board = &config->board;
	uint64_t hash = hash_text(HASH_START, config->module.name);

	/* Touch has no state here, so adding its lines resets nothing. */
	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (!role_is_touch(role))
			hash = hash_bytes(hash, &board->lines[role], sizeof(board->lines[role]));
	hash = hash_text(hash, board->chip);
	hash = hash_text(hash, board->bus.device);
	hash = hash_text(hash, board->serial.device);
	hash = hash_text(hash, board->serial.frame);
	hash = hash_text(hash, board->backlight.pwm);
	hash = hash_text(hash, board->backlight.sysfs);
	return hash_bytes(hash, &board->bus.crystal_hz, sizeof(board->bus.crystal_hz));
}

static void identify(struct config *config)
{
	const uint64_t fingerprint = config->display.fingerprint;

	config->wiring = hash_wiring(config);
	config->identity = hash_bytes(config->wiring, &fingerprint, sizeof(fingerprint));
	/* No panel's name can hold a "+", so the simulator never meets a real panel's state. */
	if (config->simulated)
		snprintf(config->run_name, sizeof(config->run_name), "sim+%s+%s",
			 config->module.name, config->board.name);
	else
		snprintf(config->run_name, sizeof(config->run_name), "%s", config->board.name);
}

int config_resolve(struct log *log, struct config *config)
{
	/* Each may use what those before it have filled in. */
	static int (*const steps[])(struct log *, struct config *) = {
		describe_module, check_sections, check_rails,
		resolve_serial,	 resolve_touch,	 fields_resolve_start_up,
		timing_resolve,	 guard_start_up, resolve_display,
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int result = steps[i](log, config);

		if (result < 0)
			return result;
	}
	identify(config);
	return 0;
}

/* @given, else the variable's value, else NULL. */
static const char *or_environment(const char *given, const char *variable)
{
	const char *value = secure_getenv(variable);

	if (given)
		return given;
	return value && *value ? value : NULL;
}

static int load_model_name(struct log *log, const char *path, struct board *board,
			   const char **name)
{
	struct log cause = { 0 };
	int result = board_load(log, path, board);

	if (result < 0)
		return result;
	if (module_find_name(&cause, board->model, name) < 0)
		return board_fail(log, board, "panel.model", "%s", cause.error);
	return 0;
}

/* A file named by the caller must be for the same model. One in the environment need not be. */
static int load_simulated(struct log *log, const char *model, const char *path, struct board *board)
{
	const char *file = or_environment(path, "PANEL35_CONFIG");
	const char *simulated, *wired;
	int result = sim_check_built(log);

	if (result < 0)
		return result;
	result = module_find_name(log, model, &simulated);
	if (result < 0)
		return result;
	if (!file)
		return sim_wiring_load(log, simulated, board);
	result = load_model_name(log, file, board, &wired);
	if (result < 0 || strcmp(wired, simulated) == 0)
		return result;
	if (path)
		return board_fail(
			log, board, "panel.model",
			"this board is for the %s, but the simulator was asked for the %s; make them agree",
			wired, simulated);
	return sim_wiring_load(log, simulated, board);
}

/* Such a file may well work, as on another board whose lines have the same names. */
static void warn_of_pin_clash(struct log *log, const struct board *board)
{
	struct log cause = { 0 };

	if (dpi_check_pins(&cause, board) < 0)
		log_warning(log, "%s", cause.error);
}

int config_load(struct log *log, const char *sim_model, const char *path, struct config *config)
{
	const char *model = or_environment(sim_model, "PANEL35_SIM");
	const char *file = or_environment(path, "PANEL35_CONFIG");
	int result;

	memset(config, 0, sizeof(*config));
	config->simulated = model != NULL;
	if (model)
		result = load_simulated(log, model, path, &config->board);
	else
		result = board_load(log, file ? file : DEFAULT_BOARD_FILE, &config->board);
	if (result < 0)
		return result;
	warn_of_pin_clash(log, &config->board);
	return config_resolve(log, config);
}
