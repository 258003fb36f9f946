// SPDX-License-Identifier: MIT
#include "catalog/catalog.h"

#include <string.h>

#include "catalog/tables.h"
#include "util/word.h"

#define BARE_GLASS "rgb"

static const struct {
	const char *name, *title, *text;
} files[] = {
#include "modules.inc"
};

static const struct {
	const char *name;
	const struct module *table;
} tables[] = {
	{ .name = "rfc35aq", .table = &table_rfc35aq },
	{ .name = "ht320035g", .table = &table_ht320035g },
	{ .name = "pt035tn01", .table = &table_pt035tn01 },
	{ .name = "a035qn01-0.4", .table = &table_a035qn01_04 },
	{ .name = "a035qn01-0.6", .table = &table_a035qn01_06 },
};

const char *module_name_at(size_t index)
{
	return index < ARRAY_SIZE(files) ? files[index].name : NULL;
}

const char *module_title_at(size_t index)
{
	return index < ARRAY_SIZE(files) ? files[index].title : NULL;
}

bool module_has_controller(const struct module *module)
{
	return strcmp(module->controller, BARE_GLASS) != 0;
}

bool module_is_dbi(const struct module *module)
{
	return module_has_controller(module) && strcmp(module->controller, "ssd1963") != 0;
}

bool module_has_rail(const struct module *module, enum rail rail)
{
	for (const struct power_step *step = module->power_on; step->action != STEP_END; step++)
		if (step->action == STEP_RAIL && step->rail == rail)
			return true;
	return false;
}

/* NULL for a module that has none. */
static const struct module *table_of(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		if (strcmp(tables[i].name, name) == 0)
			return tables[i].table;
	return NULL;
}

/* Labels differ in their spaces, dots and dashes, so only letters and digits count. */
static bool reads_as(const char *typed, const char *name)
{
	static const char ignored[] = " \t-_.,()";

	for (;; typed++, name++) {
		typed += strspn(typed, ignored);
		name += strspn(name, ignored);
		if (to_lower(*typed) != to_lower(*name))
			return false;
		if (!*typed)
			return true;
	}
}

static bool is_called(size_t index, const char *typed)
{
	const struct module *table = table_of(files[index].name);

	if (reads_as(typed, files[index].name) || reads_as(typed, files[index].title))
		return true;
	if (!table || !table->printed_as)
		return false;
	for (const char *const *label = table->printed_as; *label; label++)
		if (reads_as(typed, *label))
			return true;
	return false;
}

static int fail_unknown(struct log *log, const char *typed)
{
	struct suggestion nearest = { .word = typed };
	char all[512] = "";

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		suggestion_offer(&nearest, files[i].name);
		string_append(all, sizeof(all), "%s%s", i ? ", " : "", files[i].name);
	}
	if (nearest.best)
		return fail(log, -EINVAL, "unknown model \"%.60s\"; did you mean \"%s\"?", typed,
			    nearest.best);
	return fail(log, -EINVAL, "unknown model \"%.60s\"; use one of: %s", typed, all);
}

int module_find_name(struct log *log, const char *typed, const char **name)
{
	const char *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		if (!is_called(i, typed))
			continue;
		if (found)
			return fail(
				log, -EINVAL,
				"which revision of %.60s is meant? Their registers and voltages differ; write %s or %s",
				typed, found, files[i].name);
		found = files[i].name;
	}
	if (!found)
		return fail_unknown(log, typed);
	*name = found;
	return 0;
}

static const char *text_of(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		if (strcmp(files[i].name, name) == 0)
			return files[i].text;
	return "";
}

int catalog_read(struct log *log, const char *name, struct board *file, struct module *out)
{
	size_t size = strlen(text_of(name)) + 1;
	_cleanup_(free_text) char *text = malloc(size);
	const struct module *table = table_of(name);
	int result;

	if (!text)
		return fail_memory(log);
	memcpy(text, text_of(name), size);
	result = board_read(log, name, text, file);
	if (result < 0)
		return result;
	if (!table)
		table = word_equal(file->model, BARE_GLASS) ? &table_bare_glass :
							      &table_with_controller;
	*out = *table;
	out->name = name;
	string_copy(out->controller, sizeof(out->controller), file->model);
	out->timing = file->timing;
	out->start_up = file->start_up;
	return 0;
}
