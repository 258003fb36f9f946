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

#define PWM_CHIP "pwmchip"
#define UDEV_WAIT SECOND
#define BL_POWER_ON 0
#define BL_POWER_OFF 4

struct sysfs_dimmer {
	struct dimmer base;
	struct log *log;
	int64_t full; /* the period in nanoseconds, or max_brightness */
	bool active_low; /* the board file's "!" */
	char folder[BOARD_PATH_SIZE + 32];
};

static int write_number(struct sysfs_dimmer *dimmer, const char *name, int64_t value)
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

/*
 * Some chips start inversed, where the duty cycle is the time that the pin is low. Returns false
 * if the channel stays so. It needs its period first.
 */
static bool make_polarity_normal(const struct sysfs_dimmer *dimmer)
{
	char polarity[16];

	sysfs_read(dimmer->folder, "polarity", polarity, sizeof(polarity));
	if (strcmp(polarity, "inversed") != 0)
		return true;
	if (sysfs_write_text(dimmer->folder, "polarity", "normal") == 0)
		return true;
	/* Some drivers change it only while disabled. To disable the others would only flicker. */
	if (errno != EBUSY || sysfs_write(dimmer->folder, "enable", 0) < 0)
		return false;
	return sysfs_write_text(dimmer->folder, "polarity", "normal") == 0;
}

/* The channel stays enabled at 0%, since the level of a disabled one is undefined. */
static int set_pwm(struct dimmer *base, int level)
{
	struct sysfs_dimmer *dimmer = container_of(base, struct sysfs_dimmer, base);
	int64_t duty = dimmer->full * level / LIGHT_FULL;
	int64_t period = 0;
	int result = sysfs_read_number(dimmer->log, dimmer->folder, "period", &period);

	if (result < 0)
		return result;

	/* The kernel checks each write alone, and refuses a period below the duty cycle. */
	if (period > dimmer->full) {
		result = write_number(dimmer, "duty_cycle", 0);
		if (result < 0)
			return result;
	}
	if (period != dimmer->full) {
		result = write_number(dimmer, "period", dimmer->full);
		if (result < 0)
			return result;
	}

	if (dimmer->active_low)
		duty = dimmer->full - duty;
	if (!make_polarity_normal(dimmer))
		duty = dimmer->full - duty;
	result = write_number(dimmer, "duty_cycle", duty);
	if (result < 0)
		return result;
	return write_number(dimmer, "enable", 1);
}

static int set_backlight(struct dimmer *base, int level)
{
	struct sysfs_dimmer *dimmer = container_of(base, struct sysfs_dimmer, base);
	int64_t brightness = (dimmer->full * level + LIGHT_FULL / 2) / LIGHT_FULL;
	int result;

	if (level > 0 && brightness == 0)
		brightness = 1;
	result = write_number(dimmer, "brightness", brightness);
	if (result < 0)
		return result;

	/*
	 * Brightness 0 is not dark on every device. Many systems let only root write bl_power, so
	 * a failure is no error.
	 */
	sysfs_write(dimmer->folder, "bl_power", level > 0 ? BL_POWER_ON : BL_POWER_OFF);
	return 0;
}

static void release(struct dimmer *base)
{
	free(container_of(base, struct sysfs_dimmer, base));
}

/* By its own name or number, or by its device's name, which survives renumbering. */
static bool is_called(const char *folder, const char *id)
{
	const char *name = basename(folder);
	char link[PATH_MAX], device[PATH_MAX];

	if (strcmp(name, id) == 0)
		return true;
	if (strncmp(name, PWM_CHIP, strlen(PWM_CHIP)) == 0 &&
	    strcmp(name + strlen(PWM_CHIP), id) == 0)
		return true;
	snprintf(link, sizeof(link), "%s/device", folder);
	return realpath(link, device) && strcmp(basename(device), id) == 0;
}

/* @id is a path, or names an entry of /sys/class/@class. */
static int find_folder(struct sysfs_dimmer *dimmer, const char *class, const char *id)
{
	_cleanup_(nodes_free) struct nodes nodes = { 0 };
	char pattern[64], names[256] = "";
	int result;

	if (id[0] == '/') {
		string_copy(dimmer->folder, sizeof(dimmer->folder), id);
		return 0;
	}
	snprintf(pattern, sizeof(pattern), "/sys/class/%s/*", class);
	result = nodes_list(&nodes, dimmer->log, pattern);
	if (result < 0)
		return result;

	for (size_t i = 0; i < nodes.count; i++) {
		if (is_called(nodes.paths[i], id)) {
			string_copy(dimmer->folder, sizeof(dimmer->folder), nodes.paths[i]);
			return 0;
		}
		string_append(names, sizeof(names), " %s", basename(nodes.paths[i]));
	}
	return fail(dimmer->log, -ENODEV, "there is no \"%s\" in /sys/class/%s; %s%s", id, class,
		    names[0] ? "use one of:" : "enable its driver or overlay", names);
}

static int fail_export(struct sysfs_dimmer *dimmer, int64_t channel)
{
	char path[PATH_MAX];

	if (errno == EBUSY)
		return fail_system(
			dimmer->log,
			"channel %lld of %s is held by a kernel driver; if that is pwm-backlight, use sysfs = NAME instead of pwm",
			(long long)channel, dimmer->folder);
	if (errno == ENODEV)
		return fail_system(
			dimmer->log,
			"channel %lld of %s does not exist; its npwm file says how many there are",
			(long long)channel, dimmer->folder);
	snprintf(path, sizeof(path), "%s/export", dimmer->folder);
	return fail_open(dimmer->log, path, "check backlight.pwm");
}

static int export_channel(struct sysfs_dimmer *dimmer, int64_t channel)
{
	char path[PATH_MAX];
	uint64_t deadline = clock_now() + UDEV_WAIT;

	snprintf(path, sizeof(path), "%s/pwm%lld/enable", dimmer->folder, (long long)channel);
	if (access(path, F_OK) == 0)
		return 0;
	if (sysfs_write(dimmer->folder, "export", channel) < 0)
		return fail_export(dimmer, channel);

	/* The new files are root's until udev has seen them. */
	while (access(path, W_OK) < 0 && clock_now() < deadline)
		clock_sleep(10 * MILLISECOND);
	return 0;
}

static int open_pwm(struct sysfs_dimmer *dimmer, const struct board *board)
{
	const char *pwm = board->backlight.pwm;
	char chip[sizeof(board->backlight.pwm)], *colon;
	int64_t channel = 0;
	int result;

	dimmer->active_low = pwm[0] == '!';
	string_copy(chip, sizeof(chip), dimmer->active_low ? pwm + 1 : pwm);
	colon = strrchr(chip, ':');
	if (!colon || number_parse_int(colon + 1, &channel) < 0)
		return board_fail(dimmer->log, board, "backlight.pwm", "write pwm = CHIP:CHANNEL");
	*colon = '\0';

	result = find_folder(dimmer, "pwm", chip);
	if (result < 0)
		return result;
	result = export_channel(dimmer, channel);
	if (result < 0)
		return result;

	string_append(dimmer->folder, sizeof(dimmer->folder), "/pwm%lld", (long long)channel);
	dimmer->full = (int64_t)SECOND / board->backlight.frequency_hz;
	dimmer->base.set = set_pwm;
	return 0;
}

static int open_backlight(struct sysfs_dimmer *dimmer, const struct board *board)
{
	int result = find_folder(dimmer, "backlight", board->backlight.sysfs);

	if (result < 0)
		return result;
	dimmer->base.set = set_backlight;
	return sysfs_read_number(dimmer->log, dimmer->folder, "max_brightness", &dimmer->full);
}

int sysfs_dimmer_open(struct port *port, struct dimmer **out)
{
	struct sysfs_dimmer *dimmer = calloc(1, sizeof(*dimmer));
	int result;

	if (!dimmer)
		return fail_memory(port->log);
	dimmer->log = port->log;
	dimmer->base.release = release;
	if (port->board->backlight.pwm[0])
		result = open_pwm(dimmer, port->board);
	else
		result = open_backlight(dimmer, port->board);
	if (result < 0) {
		free(dimmer);
		return result;
	}
	*out = &dimmer->base;
	return 0;
}
