// SPDX-License-Identifier: MIT
/* Chooses the kind of display, and checks what holds for every kind. */
#include "display/display.h"

#include <string.h>

#include "display/dbi.h"
#include "display/ssd1963.h"
#include "display/video.h"
#include "util/hash.h"

const struct display_type *display_type_of_module(const struct module *module)
{
	for (size_t i = 0; i < DBI_CHIP_COUNT; i++)
		if (strcmp(dbi_chips[i].type.model, module->controller) == 0)
			return &dbi_chips[i].type;
	return module_has_controller(module) ? &ssd1963_display : &video_display;
}

const struct display_type *display_type_of_board(const struct board *board,
						 const struct module *module)
{
	if (!module_has_controller(module) && board_has(board, SECTION_BUS))
		return &ssd1963_display;
	return display_type_of_module(module);
}

static int check_glass(struct log *log, const struct board *board, const struct display_type *type,
		       struct size size)
{
	const char *name = type->chip ? type->chip : "RGB port";

	if (size.width > type->size_max.width || size.height > type->size_max.height)
		return board_fail(
			log, board, "module.size",
			"a size of %dx%d is over the %s's limit of %dx%d; check it, and give the width first",
			size.width, size.height, name, type->size_max.width, type->size_max.height);
	if (!type->takes_offset && (board->module.offset.width || board->module.offset.height))
		return board_fail(
			log, board, "module.offset",
			"the %s has no offset; remove it, and place the picture with the back porches in [timing]",
			name);
	return 0;
}

static uint64_t fingerprint_of(const struct display_setup *setup)
{
	const int32_t looks[] = { setup->invert, (int32_t)setup->mirror, setup->layout.bgr };
	uint64_t hash = hash_bytes(setup->fingerprint, &setup->timing, sizeof(setup->timing));

	return hash_bytes(hash, looks, sizeof(looks));
}

int display_configure(struct log *log, const struct board *board, const struct module *module,
		      const struct timing *timing, struct display_setup *setup)
{
	const struct display_type *type = display_type_of_board(board, module);
	int result = check_glass(log, board, type, module->size);

	if (result < 0)
		return result;
	*setup = (struct display_setup){
		.type = type,
		.layout = { .size = module->size, .rotate = board->rotate },
		.invert = board->module.invert,
		.mirror = (enum axes)board->module.mirror,
		.timing = *timing,
		.fingerprint = HASH_START,
	};
	result = type->configure(log, board, module, setup);
	if (result < 0)
		return result;
	setup->fingerprint = fingerprint_of(setup);
	return 0;
}
