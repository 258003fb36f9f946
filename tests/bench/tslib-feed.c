// SPDX-License-Identifier: MIT
/* A raw module for tslib that takes its samples from the program that loaded it. */
#include <stdlib.h>
#include <tslib.h>

/* Debian does not ship tslib-filter.h, so these are declared here. */
struct module {
	struct tsdev *device;
	struct module *next;
	void *handle;
	const struct operations {
		int (*read)(struct module *module, struct ts_sample *samples, int count);
		int (*read_mt)(struct module *module, struct ts_sample_mt **samples, int slots,
			       int count);
		int (*finish)(struct module *module);
	} * operations;
};

extern struct ts_sample fed_sample;

static int read_sample(struct module *module, struct ts_sample *samples, int count)
{
	int fresh = fed_sample.pressure > 0;

	*samples = fed_sample;
	fed_sample.pressure = 0;
	return fresh ? 1 : -1;
}

static int finish(struct module *module)
{
	free(module);
	return 0;
}

static struct module *start(struct tsdev *device, const char *parameters)
{
	static const struct operations operations = { .read = read_sample, .finish = finish };
	struct module *module = calloc(1, sizeof(*module));

	if (module)
		module->operations = &operations;
	return module;
}

struct module *(*const mod_init)(struct tsdev *device, const char *parameters) = start;
