// SPDX-License-Identifier: MIT
/* Joins a module's file with what the board file says of it, and checks the result. */
#include <stdlib.h>

#include "catalog/tables.h"
#include "util/word.h"

#define SIZE_MIN 16

static void take_description(struct module *module, const struct board_module *about)
{
	string_copy(module->title, sizeof(module->title), about->title);
	string_copy(module->source, sizeof(module->source), about->source);
	string_copy(module->timing_note, sizeof(module->timing_note), about->note);
	module->size = about->size;
	module->width_um = (uint32_t)about->size_um.width;
	module->height_um = (uint32_t)about->size_um.height;
}

/* A polarity that nobody gives is the usual one: syncs low, DE high, data on the falling edge. */
static void complete_timing(struct module *module)
{
	struct timing *timing = &module->timing;

	if (module_is_dbi(module)) {
		*timing = (struct timing){ 0 };
		return;
	}
	timing->h.active = module->size.width;
	timing->v.active = module->size.height;
	timing->hsync_high = board_or(timing->hsync_high, 0);
	timing->vsync_high = board_or(timing->vsync_high, 0);
	timing->de_high = board_or(timing->de_high, 1);
	timing->drive_on_rising = board_or(timing->drive_on_rising, 0);
}

int module_find(struct log *log, const char *typed, struct module *out)
{
	struct board *file;
	const char *name;
	int result = module_find_name(log, typed, &name);

	if (result < 0)
		return result;
	file = malloc(sizeof(*file));
	if (!file)
		return fail_memory(log);
	result = catalog_read(log, name, file, out);
	if (result == 0) {
		take_description(out, &file->module);
		complete_timing(out);
	}
	free(file);
	return result;
}

static int check_active(struct log *log, const struct board *board, const char *key, int32_t active,
			int pixels)
{
	if (active == BOARD_UNSET || active == pixels)
		return 0;
	return board_fail(
		log, board, key,
		"%s is %d, but the module is %dx%d; remove it, or change size in [module]", key,
		active, board->module.size.width, board->module.size.height);
}

/* A timing pasted from a device tree brings the size along. The display checks the upper limit. */
static int resolve_size(struct log *log, struct board *board, const char *model)
{
	const struct timing *timing = &board->timing;
	struct size *size = &board->module.size;
	int result;

	if (!size->width && timing->h.active != BOARD_UNSET && timing->v.active != BOARD_UNSET)
		*size = timing_size(timing);
	if (!size->width)
		return board_fail(
			log, board, board_has(board, SECTION_MODULE) ? "module" : "panel.model",
			"the model %s has no size of its own; add size = WIDTHxHEIGHT under [module]",
			model);
	if (size->width < SIZE_MIN || size->height < SIZE_MIN)
		return board_fail(log, board, "module.size",
				  "a size of %dx%d is too small; give at least %dx%d pixels",
				  size->width, size->height, SIZE_MIN, SIZE_MIN);
	result = check_active(log, board, "timing.hactive", timing->h.active, size->width);
	if (result < 0)
		return result;
	return check_active(log, board, "timing.vactive", timing->v.active, size->height);
}

/* What a bare model lacks of its timing, the board file must give. */
static int fill_timing(struct log *log, const struct board *board, struct module *module)
{
	const struct timing *given = &board->timing;
	struct timing *own = &module->timing;
	const struct {
		const char *key;
		int32_t *own, given;
	} figures[] = {
		{ .key = "clock-frequency", .own = &own->clock_hz, .given = given->clock_hz },
		{ .key = "hfront-porch", .own = &own->h.front, .given = given->h.front },
		{ .key = "hsync-len", .own = &own->h.sync, .given = given->h.sync },
		{ .key = "hback-porch", .own = &own->h.back, .given = given->h.back },
		{ .key = "vfront-porch", .own = &own->v.front, .given = given->v.front },
		{ .key = "vsync-len", .own = &own->v.sync, .given = given->v.sync },
		{ .key = "vback-porch", .own = &own->v.back, .given = given->v.back },
	};
	char missing[128] = "";

	for (size_t i = 0; i < ARRAY_SIZE(figures); i++) {
		*figures[i].own = board_or(*figures[i].own, figures[i].given);
		if (*figures[i].own == BOARD_UNSET)
			string_append(missing, sizeof(missing), "%s%s", missing[0] ? ", " : "",
				      figures[i].key);
	}
	if (missing[0] && !module_is_dbi(module))
		return board_fail(
			log, board, board_has(board, SECTION_TIMING) ? "timing" : "panel.model",
			"the model %s has no timing of its own; from the glass's datasheet, add under [timing]: %s",
			module->name, missing);
	complete_timing(module);
	return 0;
}

static int inherit(struct log *log, const char *name, struct board *board, struct module *out)
{
	struct board *file = malloc(sizeof(*file));
	int result;

	if (!file)
		return fail_memory(log);
	result = catalog_read(log, name, file, out);
	if (result == 0)
		board_inherit(board, file);
	free(file);
	return result;
}

int module_describe(struct log *log, struct board *board, struct module *out)
{
	struct log cause = { 0 };
	const char *name;
	int result;

	if (module_find_name(&cause, board->model, &name) < 0)
		return board_fail(log, board, "panel.model", "%s", cause.error);
	result = inherit(log, name, board, out);
	if (result < 0)
		return result;
	result = resolve_size(log, board, name);
	if (result < 0)
		return result;
	take_description(out, &board->module);
	return fill_timing(log, board, out);
}
