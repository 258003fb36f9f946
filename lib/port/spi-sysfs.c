// SPDX-License-Identifier: MIT
#include "port/spi-sysfs.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "port/nodes.h"
#include "port/overlays.h"
#include "util/word.h"

#define NODE_PREFIX "/dev/spidev"
#define DIGITS "0123456789"
#define ENABLE_SPI \
	"on Raspberry Pi OS, run `sudo raspi-config nonint do_spi 0`, or add dtparam=spi=on to config.txt and reboot; elsewhere, enable the board's spidev overlay"

struct chip_select {
	bool bus_exists;
	bool exists;
	char driver[NAME_MAX + 1]; /* that is bound to it, or empty */
	char chip[64]; /* what the kernel was told is there, such as "spidev" or "ili9486" */
};

static void read_driver(const char *folder, struct chip_select *select)
{
	char link[PATH_MAX];
	char target[PATH_MAX] = "";

	snprintf(link, sizeof(link), "%s/driver", folder);
	if (readlink(link, target, sizeof(target) - 1) > 0)
		string_copy(select->driver, sizeof(select->driver), basename(target));
}

static void read_chip(const char *folder, struct chip_select *select)
{
	char alias[sizeof(select->chip)];

	if (sysfs_read(folder, "modalias", alias, sizeof(alias)) > (ssize_t)strlen("spi:"))
		string_copy(select->chip, sizeof(select->chip), alias + strlen("spi:"));
}

static void read_device(const char *folder, struct chip_select *select)
{
	select->exists = true;
	read_driver(folder, select);
	read_chip(folder, select);
}

/* Without a device tree, a device's name hides its chip select. A lone one is taken for ours. */
static void read_named_device(const char *bus, struct chip_select *select)
{
	_cleanup_(nodes_free) struct nodes devices = { 0 };
	struct chip_select found = *select;
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "%s/spi-*", bus);
	if (nodes_find(&devices, pattern) < 0 || devices.count != 1)
		return;
	read_device(devices.paths[0], &found);
	if (strcmp(found.driver, "spidev") != 0)
		*select = found;
}

/* Returns false if @path is not one of the kernel's own names. */
static bool look_up(const char *path, struct chip_select *select)
{
	const char *address;
	char bus[64], folder[64];

	*select = (struct chip_select){ 0 };
	if (strncmp(path, NODE_PREFIX, strlen(NODE_PREFIX)) != 0)
		return false;
	address = path + strlen(NODE_PREFIX);
	if (!strchr(address, '.') || address[strspn(address, DIGITS ".")])
		return false;

	snprintf(bus, sizeof(bus), "/sys/class/spi_master/spi%.*s", (int)strspn(address, DIGITS),
		 address);
	select->bus_exists = access(bus, F_OK) == 0;
	snprintf(folder, sizeof(folder), "/sys/bus/spi/devices/spi%s", address);
	if (access(folder, F_OK) == 0)
		read_device(folder, select);
	else
		read_named_device(bus, select);
	return true;
}

int spi_check_unclaimed(struct log *log, const char *path)
{
	struct overlay_advice advice;
	struct chip_select select;

	if (!look_up(path, &select) || !select.driver[0] || strcmp(select.driver, "spidev") == 0)
		return 0;
	overlays_advise(&advice);
	return fail(log, -EBUSY, "there is no %s, as the kernel's driver %s holds that device; %s",
		    path, select.driver, advice.text);
}

static int fail_unbound(struct log *log, const char *path, const struct chip_select *select)
{
	struct overlay_advice advice;

	if (strcmp(select->chip, "spidev") == 0)
		return fail(log, -ENOENT,
			    "there is no %s, as spidev is not loaded; run `sudo modprobe spidev`",
			    path);
	overlays_advise(&advice);
	return fail(
		log, -ENOENT,
		"there is no %s, as that device is set aside for a driver of \"%s\", which is not running; %s",
		path, select->chip, advice.text);
}

/* A Pi 5 has a node even with SPI off, so other nodes do not show that the name is wrong. */
static int fail_absent(struct log *log, const char *path, const char *cause, const char *fix)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	char others[128] = "";

	nodes_find(&nodes, NODE_PREFIX "*");
	for (size_t i = 0; i < nodes.count; i++)
		string_append(others, sizeof(others), "%s%s", i ? " " : "; this system has ",
			      nodes.paths[i]);
	return fail(log, -ENOENT, "cannot open %s: %s; %s%s", path, cause, fix, others);
}

int spi_fail_missing(struct log *log, const char *path)
{
	struct chip_select select;
	int result = spi_check_unclaimed(log, path);

	if (result < 0)
		return result;
	if (!look_up(path, &select))
		return fail_absent(log, path, "there is no such file",
				   "name a device such as /dev/spidev0.0");
	if (select.driver[0])
		return fail(
			log, -ENOENT,
			"the kernel has %s, but its node is missing here; in a container, pass the device in",
			path);
	if (select.exists)
		return fail_unbound(log, path, &select);
	if (select.bus_exists)
		return fail_absent(log, path, "that bus has no such chip select",
				   "name another, or add it to the device tree");
	return fail_absent(log, path, "that SPI bus is not enabled", ENABLE_SPI);
}
