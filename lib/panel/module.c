// SPDX-License-Identifier: MIT
/* Finds a module by name. */
#include <string.h>

#include "catalog/catalog.h"
#include "panel/config.h"
#include "util/word.h"

/* Labels differ in their spaces, dots and dashes, so only letters and digits count. */
static bool reads_as(const char *typed, const char *name)
{
	static const char ignored[] = " \t-_.,()";

	for (;; typed++, name++) {
		typed += strspn(typed, ignored);
		name += strspn(name, ignored);
		if (!*typed || to_lower(*typed) != to_lower(*name))
			return *typed == *name;
	}
}

static bool is_called(const struct module *module, const char *typed)
{
	for (const char *const *name = module->printed_as; *name; name++)
		if (reads_as(typed, *name))
			return true;
	return reads_as(typed, module->name) || reads_as(typed, module->title);
}

int module_find(struct log *log, const char *name, struct module *out)
{
	const struct module *found = NULL;
	struct suggestion nearest = { .word = name };
	char all[128] = "";

	for (const struct module *const *module = catalog_modules; *module; module++) {
		suggestion_offer(&nearest, (*module)->name);
		word_append(all, sizeof(all), "%s%s", all[0] ? ", " : "", (*module)->name);
		if (!is_called(*module, name))
			continue;
		if (found)
			return fail(
				log, -EINVAL,
				"which revision of %.60s is meant? Their registers and voltages differ; write %s or %s",
				name, found->name, (*module)->name);
		found = *module;
	}
	if (found) {
		*out = *found;
		return 0;
	}
	if (nearest.best)
		return fail(log, -EINVAL, "unknown model \"%.60s\"; did you mean \"%s\"?", name,
			    nearest.best);
	return fail(log, -EINVAL, "unknown model \"%.60s\"; use one of: %s", name, all);
}
