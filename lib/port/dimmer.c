// SPDX-License-Identifier: MIT
/* Backlight dimming through /sys/class/pwm and /sys/class/backlight. */
#include "port/dimmer.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "port/clock.h"
#include "port/nodes.h"
#include "util/number.h"
#include "util/word.h"

#define UDEV_WAIT SECOND
#define BL_POWER_ON 0
#define BL_POWER_OFF 4

struct sysfs_dimmer {
	struct dimmer base;
	struct log *log;
	int64_t full; /* the period in nanoseconds, or max_brightness */
	char folder[BOARD_PATH_SIZE + 32];
};

static int put(struct sysfs_dimmer *dimmer, const char *name, int64_t value)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", dimmer->folder, name);
	if (sysfs_write(dimmer->folder, name, value) == 0)
		return 0;
	if (errno == EACCES || errno == ENOENT)
		return fail_open(dimmer->log, path, "check [backlight] in the board file");
	return fail_system(dimmer->log, "%s refuses %lld: %m; check [backlight] and its frequency",
			   path, (long long)value);
}

/* The channel stays enabled at 0%, since the level of a disabled one is undefined. */
static int set_pwm(struct dimmer *base, int percent)
{
	struct sysfs_dimmer *dimmer = container_of(base, struct sysfs_dimmer, base);
	int64_t period = 0;
	int result = sysfs_read_number(dimmer->log, dimmer->folder, "period", &period);

	/* Each write is checked alone: a period is needed first, and never below the duty cycle. */
	if (result == 0 && period > dimmer->full)
		result = put(dimmer, "duty_cycle", 0);
	if (result == 0 && period != dimmer->full)
		result = put(dimmer, "period", dimmer->full);
	return result							       ?:
		       put(dimmer, "duty_cycle", dimmer->full * percent / 100) ?:
		       put(dimmer, "enable", 1);
}

static int set_backlight(struct dimmer *base, int percent)
{
	struct sysfs_dimmer *dimmer = container_of(base, struct sysfs_dimmer, base);
	int64_t level = MAX((dimmer->full * percent + 50) / 100, percent > 0);
	int result = put(dimmer, "brightness", level);

	/* Brightness 0 is not dark on every device. Many systems let only root write this one. */
	if (result == 0)
		sysfs_write(dimmer->folder, "bl_power", percent > 0 ? BL_POWER_ON : BL_POWER_OFF);
	return result;
}

static void release(struct dimmer *base)
{
	free(container_of(base, struct sysfs_dimmer, base));
}

/* By path, by its own name or number, or by its device's name, which survives renumbering. */
static int find_entry(struct sysfs_dimmer *dimmer, const char *class, const char *id)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	char path[PATH_MAX], device[PATH_MAX], names[256] = "";
	int result;

	if (id[0] == '/') {
		word_copy(dimmer->folder, sizeof(dimmer->folder), id);
		return 0;
	}
	snprintf(path, sizeof(path), "/sys/class/%s/*", class);
	result = nodes_list(&nodes, dimmer->log, path);
	for (size_t i = 0; i < nodes.count; i++) {
		const char *name = basename(nodes.paths[i]);

		snprintf(path, sizeof(path), "%s/device", nodes.paths[i]);
		if (strcmp(name, id) == 0 ||
		    (strncmp(name, "pwmchip", 7) == 0 && strcmp(name + 7, id) == 0) ||
		    (realpath(path, device) && strcmp(basename(device), id) == 0)) {
			word_copy(dimmer->folder, sizeof(dimmer->folder), nodes.paths[i]);
			return 0;
		}
		word_append(names, sizeof(names), " %s", name);
	}
	return result ?:
			fail(dimmer->log, -ENODEV, "there is no \"%s\" in /sys/class/%s; %s%s", id,
			     class, names[0] ? "use one of:" : "enable its driver or overlay",
			     names);
}

static int export_channel(struct sysfs_dimmer *dimmer, int64_t channel)
{
	char path[PATH_MAX];
	uint64_t deadline = clock_now() + UDEV_WAIT;

	snprintf(path, sizeof(path), "%s/pwm%lld/enable", dimmer->folder, (long long)channel);
	if (access(path, F_OK) == 0)
		return 0;
	if (sysfs_write(dimmer->folder, "export", channel) < 0) {
		if (errno == EBUSY || errno == ENODEV)
			return fail_system(
				dimmer->log, "channel %lld of %s %s", (long long)channel,
				dimmer->folder,
				errno == EBUSY ?
					"is held by a kernel driver; if that is pwm-backlight, use sysfs = NAME instead of pwm" :
					"does not exist; its npwm file says how many there are");
		snprintf(path, sizeof(path), "%s/export", dimmer->folder);
		return fail_open(dimmer->log, path, "check backlight.pwm");
	}
	/* The new files are root's until udev has seen them. */
	while (access(path, W_OK) < 0 && clock_now() < deadline)
		clock_sleep(10 * MILLISECOND);
	return 0;
}

static int open_pwm(struct sysfs_dimmer *dimmer, const struct board *board)
{
	char chip[sizeof(board->backlight.pwm)], *colon;
	int64_t channel = 0;
	int result;

	word_copy(chip, sizeof(chip), board->backlight.pwm);
	colon = strrchr(chip, ':');
	if (!colon || number_parse_int(colon + 1, &channel) < 0)
		return board_fail(dimmer->log, board, "backlight.pwm", "write pwm = CHIP:CHANNEL");
	*colon = '\0';
	result = find_entry(dimmer, "pwm", chip) ?: export_channel(dimmer, channel);
	word_append(dimmer->folder, sizeof(dimmer->folder), "/pwm%lld", (long long)channel);
	dimmer->full = (int64_t)SECOND / board->backlight.frequency_hz;
	dimmer->base.set = set_pwm;
	return result;
}

static int open_backlight(struct sysfs_dimmer *dimmer, const struct board *board)
{
	dimmer->base.set = set_backlight;
	return find_entry(dimmer, "backlight", board->backlight.sysfs) ?:
		       sysfs_read_number(dimmer->log, dimmer->folder, "max_brightness",
					 &dimmer->full);
}

int sysfs_dimmer_open(struct port *port, struct dimmer **out)
{
	struct sysfs_dimmer *dimmer = calloc(1, sizeof(*dimmer));
	int result;

	if (!dimmer)
		return fail_memory(port->log);
	dimmer->log = port->log;
	dimmer->base.release = release;
	result = port->board->backlight.pwm[0] ? open_pwm(dimmer, port->board) :
						 open_backlight(dimmer, port->board);
	if (result < 0) {
		free(dimmer);
		return result;
	}
	*out = &dimmer->base;
	return 0;
}
