// SPDX-License-Identifier: MIT
/* `panelctl probe`. It opens only GPIO chips: merely opening a card could make us its master. */
#include <limits.h>
#include <string.h>

#include "panelctl/panelctl.h"
#include "port/gpio-map.h"
#include "port/nodes.h"

struct probe {
	struct log *log;
	struct report report;
	bool found_any;
};

/* Something that a board file could name. */
struct device {
	const char *kind;
	const char *path;
	const char *about;
	const char *problem; /* why this user may not open it, or NULL */
	const char *holder; /* for a line: who has it, or NULL */
};

static const struct device_kind {
	const char *name;
	const char *pattern;
	const char *sysfs_class; /* or NULL */
	const char *attribute; /* there, that describes a device */
} kinds[] = {
	{ .name = "gpiomem", .pattern = "/dev/gpiomem*" },
	{ .name = "spi", .pattern = "/dev/spidev*" },
	{ .name = "i2c", .pattern = "/dev/i2c-*", .sysfs_class = "i2c-dev", .attribute = "name" },
	{
		.name = "card",
		.pattern = "/dev/dri/card*",
		.sysfs_class = "drm",
		.attribute = "device/uevent",
	},
	{
		.name = "framebuffer",
		.pattern = "/dev/fb[0-9]*",
		.sysfs_class = "graphics",
		.attribute = "name",
	},
	{
		.name = "input",
		.pattern = "/dev/input/event*",
		.sysfs_class = "input",
		.attribute = "device/name",
	},
	{ .name = "uinput", .pattern = "/dev/uinput" },
	{ .name = "pwm", .pattern = "/sys/class/pwm/*/export" },
	{ .name = "backlight", .pattern = "/sys/class/backlight/*/br*" },
};

static void print_as_text(const struct device *device)
{
	const char *kind = strcmp(device->kind, "line") == 0 ? "  line" : device->kind;

	printf("%-12s %-24s %s", kind, device->path, device->about);
	if (device->holder)
		printf("  held by \"%s\"", device->holder);
	putchar('\n');
	if (device->problem)
		printf("%-12s %s\n", "", device->problem);
}

static void print_as_json(struct report *report, const struct device *device)
{
	report_open(report, NULL, '{');
	report_text(report, "kind", device->kind);
	report_text(report, "path", device->path);
	report_text(report, "about", device->about);
	if (device->holder)
		report_text(report, "holder", device->holder);
	if (device->problem)
		report_text(report, "problem", device->problem);
	report_close(report);
}

static void print_device(struct probe *probe, const struct device *device)
{
	probe->found_any = true;
	if (probe->report.json)
		print_as_json(&probe->report, device);
	else
		print_as_text(device);
}

static void print_node(struct probe *probe, const char *kind, const char *path, const char *about)
{
	struct device device = { .kind = kind, .path = path, .about = about };
	struct log why = { 0 };

	if (access(path, R_OK | W_OK) < 0) {
		log_open_error(&why, path, "check its driver");
		device.problem = why.error;
	}
	print_device(probe, &device);
}

static void print_line(struct probe *probe, const struct gpio_chip_info *chip, unsigned int offset)
{
	const struct gpio_line_info *line = &chip->lines[offset];
	char path[96];
	struct device device = { .kind = "line", .path = path, .about = line->name };

	if (!line->name[0] && !line->used)
		return;
	snprintf(path, sizeof(path), "%s:%u", chip->label, offset);
	if (line->used)
		device.holder = line->consumer[0] ? line->consumer : "the kernel";
	print_device(probe, &device);
}

static void print_chip(struct probe *probe, const struct gpio_chip_info *chip)
{
	char about[96] = "";

	if (!chip->error)
		snprintf(about, sizeof(about), "%s, %u lines, through %s", chip->label,
			 chip->line_count, gpiolib_name);
	print_node(probe, "gpio", chip->path, about);
	for (unsigned int offset = 0; offset < chip->line_count; offset++)
		print_line(probe, chip, offset);
}

static int probe_gpio(struct probe *probe)
{
	struct gpio_map map = { 0 };
	int result = gpio_map_scan(&map, probe->log);

	for (size_t i = 0; map.chips && i < map.count; i++)
		print_chip(probe, &map.chips[i]);
	gpio_map_free(&map);
	return result;
}

static void describe(const struct device_kind *kind, const char *path, char *about, size_t size)
{
	char folder[PATH_MAX];

	snprintf(folder, sizeof(folder), "/sys/class/%s/%s", kind->sysfs_class,
		 strrchr(path, '/') + 1);
	sysfs_read(folder, kind->attribute, about, size);
	about[strcspn(about, "\n")] = '\0';
}

static int probe_kind(struct probe *probe, const struct device_kind *kind)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	int result = nodes_list(&nodes, probe->log, kind->pattern);

	if (result < 0)
		return result;
	for (size_t i = 0; i < nodes.count; i++) {
		char about[128] = "";

		if (kind->sysfs_class)
			describe(kind, nodes.paths[i], about, sizeof(about));
		print_node(probe, kind->name, nodes.paths[i], about);
	}
	return 0;
}

int run_probe(struct cli *cli)
{
	struct probe probe = { .log = &cli->panel->log, .report = report_start(cli) };
	int result;

	report_open(&probe.report, NULL, '[');
	result = probe_gpio(&probe);
	for (size_t i = 0; i < ARRAY_SIZE(kinds) && result == 0; i++)
		result = probe_kind(&probe, &kinds[i]);
	report_close(&probe.report);
	if (result == 0 && !probe.found_any)
		cli_say(cli, "no GPIO chip, bus or screen was found; try `--sim MODEL`");
	return cli_check(cli, result);
}
