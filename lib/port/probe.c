// SPDX-License-Identifier: MIT
#include "port/probe.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "port/gpio-map.h"
#include "port/nodes.h"

static void report(probe_fn found, void *data, struct panel35_device device, const char *file)
{
	struct log why = { 0 };

	if (access(file, R_OK | W_OK) < 0) {
		log_open_error(&why, file, "check its driver");
		device.problem = why.error;
	}
	found(data, &device);
}

static int probe_gpio(struct log *log, probe_fn found, void *data)
{
	struct gpio_map map = { 0 };
	int result = gpio_map_scan(&map, log);
	char text[96];

	for (const struct gpio_chip_info *chip = map.chips; chip && chip < map.chips + map.count;
	     chip++) {
		snprintf(text, sizeof(text), "%s, %u lines, through %s", chip->label,
			 chip->line_count, gpiolib_name);
		report(found, data,
		       (struct panel35_device){ "gpio", chip->path, chip->error ? "" : text },
		       chip->path);
		for (unsigned int i = 0; i < chip->line_count; i++) {
			const struct gpio_line_info *line = &chip->lines[i];

			snprintf(text, sizeof(text), "%s:%u", chip->label, i);
			if (line->name[0] || line->used)
				found(data, &(struct panel35_device){
						    "line", text, line->name,
						    .holder = !line->used	? NULL :
							      line->consumer[0] ? line->consumer :
										  "the kernel" });
		}
	}
	gpio_map_free(&map);
	return result;
}

int probe_devices(struct log *log, probe_fn found, void *data)
{
	static const struct {
		char name[12], nodes[28];
		char class[9], about[14]; /* in sysfs, and the attribute there that describes one */
	} kinds[] = {
		{ "gpiomem", "/dev/gpiomem*" },
		{ "spi", "/dev/spidev*" },
		{ "i2c", "/dev/i2c-*", "i2c-dev", "name" },
		{ "card", "/dev/dri/card*", "drm", "device/uevent" },
		{ "framebuffer", "/dev/fb[0-9]*", "graphics", "name" },
		{ "input", "/dev/input/event*", "input", "device/name" },
		{ "uinput", "/dev/uinput" },
		{ "pwm", "/sys/class/pwm/*/export" },
		{ "backlight", "/sys/class/backlight/*/br*" },
	};
	int result = probe_gpio(log, found, data);

	for (size_t kind = 0; kind < ARRAY_SIZE(kinds) && result == 0; kind++) {
		_cleanup_(nodes_free) struct nodes nodes = { 0 };

		result = nodes_list(&nodes, log, kinds[kind].nodes);
		for (size_t i = 0; i < nodes.count; i++) {
			char folder[PATH_MAX], about[128] = "";

			snprintf(folder, sizeof(folder), "/sys/class/%s/%s", kinds[kind].class,
				 basename(nodes.paths[i]));
			if (kinds[kind].class[0])
				sysfs_read(folder, kinds[kind].about, about, sizeof(about));
			about[strcspn(about, "\n")] = '\0';
			report(found, data,
			       (struct panel35_device){ kinds[kind].name, nodes.paths[i], about },
			       nodes.paths[i]);
		}
	}
	return result;
}
