// SPDX-License-Identifier: MIT
/* Entry points of panel35-private.h that need no hardware. */
#include "api/handle.h"
#include "base/number.h"
#include "base/word.h"
#include "catalog/catalog.h"

const struct panel35_module *panel35_module_at(size_t index)
{
	const struct panel35_module *const *module = catalog_modules;

	for (; *module && index > 0; index--)
		module++;
	return *module;
}

int panel35_find_module(struct panel35 *panel, const char *name, const struct panel35_module **out)
{
	log_clear(&panel->log);
	return module_find(&panel->log, name, out);
}

const struct panel35_module *panel35_module(const struct panel35 *panel)
{
	return panel->config.module;
}

int panel35_parse_int(const char *text, int64_t *value)
{
	return number_parse_int(text, value);
}

int panel35_parse_real(const char *text, double *value)
{
	return number_parse_real(text, value);
}

const char *panel35_suggest(const char *word, const char *const *names, size_t count)
{
	struct suggestion nearest = { .word = word };

	for (size_t i = 0; i < count; i++)
		suggestion_offer(&nearest, names[i]);
	return nearest.best;
}

void panel35_set_brief(struct panel35 *panel)
{
	panel->config.brief = true;
}

void panel35_set_dry_run(struct panel35 *panel)
{
	panel->config.simulated = panel->config.dry_run = true;
}

size_t panel35_register_length(const struct panel35 *panel, uint8_t address, unsigned int flags)
{
	return register_length(&panel->config, address, flags);
}
