// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Holds the simulator's rig, and shows it in /sys/kernel/debug/bench. */
#include "module.h"

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

static DEFINE_MUTEX(lock);
static struct rig *rig;

static bool is_in_pixel_stream(void)
{
	bool selected = !((rig->levels | rig->stuck) & WIRE(ROLE_CS));

	if (rig->rgb.kind != RGB_NONE || !selected || !(rig->levels & WIRE(ROLE_DC)))
		return false;
	if (dbi_model_is_fitted(&rig->dbi))
		return rig->dbi.command == 0x2c && rig->dbi.streamed >= 8;
	return rig->ssd1963.command == 0x2c && rig->ssd1963.transferred >= 8;
}

struct rig *bench_enter(void)
{
	mutex_lock(&lock);
	/* Reading the clock is slow under emulation, and no rule is timed within a pixel stream. */
	if (!is_in_pixel_stream())
		rig->now = ktime_get_ns();
	return rig;
}

void bench_leave(void)
{
	bool edge = rig->touch.edge;

	rig->touch.edge = false;
	mutex_unlock(&lock);
	if (edge)
		bench_raise_interrupt();
}

static int state_show(struct seq_file *file, void *unused)
{
	static char text[4096];
	struct rig_text out = { .text = text, .size = sizeof(text) };

	rig_report_state(bench_enter(), &out);
	seq_write(file, text, out.used);
	seq_printf(file, "extra_claims=%u\n", bench_extra_claims());
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int log_show(struct seq_file *file, void *unused)
{
	bench_enter();
	seq_write(file, rig->log, rig->log_used);
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

static int picture_show(struct seq_file *file, void *unused)
{
	bench_enter();
	seq_printf(file, "P6\n%u %u\n255\n", rig->glass.width, rig->glass.height);
	for (unsigned int y = 0; y < rig->glass.height && !seq_has_overflowed(file); y++) {
		for (unsigned int x = 0; x < rig->glass.width; x++) {
			__be32 colour = cpu_to_be32(rig_pixel(rig, x, y) << 8);

			seq_write(file, &colour, 3);
		}
	}
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

/* The bench has no video, so its glass is an SSD1963's until a DBI chip is fitted. */
static int fit_glass(struct rig_glass glass)
{
	if (dbi_model_is_fitted(&rig->dbi))
		return -EBUSY;
	if (glass.width < 1 || glass.width > SSD1963_MODEL_COLUMNS || glass.height < 1 ||
	    glass.height > SSD1963_MODEL_ROWS)
		return -EINVAL;
	bench_enter()->glass = glass;
	rig_upset(rig);
	bench_leave();
	return 0;
}

static int fit_dbi(const char *name, const char *link_name, bool ips)
{
	static const char *const links[] = {
		[DBI_SPI] = "spi",
		[DBI_BRIDGE] = "bridge",
		[DBI_8_BIT] = "8",
		[DBI_16_BIT] = "16",
	};
	const struct dbi_chip *chip = dbi_model_find(name);
	int link = match_string(links, ARRAY_SIZE(links), link_name);

	if (!chip || link < 0)
		return -EINVAL;
	bench_enter()->glass =
		(struct rig_glass){ .width = chip->rows, .height = chip->columns, .negative = ips };
	dbi_model_fit(rig, chip, link);
	bench_leave();
	return 0;
}

/*
 * Beside the commands of lib/sim/control.c, there are `renumber`, `glass WIDTHxHEIGHT` and
 * `dbi CHIP spi|bridge|8|16 IPS`.
 */
static int run_command(char *command)
{
	struct rig_glass glass = { 0 };
	char chip[8], link[8];
	bool known;
	int ips;

	if (sysfs_streq(command, "renumber"))
		return bench_renumber_gpio();
	if (sscanf(command, "glass %ux%u", &glass.width, &glass.height) == 2)
		return fit_glass(glass);
	if (sscanf(command, "dbi %7s %7s %d", chip, link, &ips) == 3)
		return fit_dbi(chip, link, ips);
	known = rig_control(bench_enter(), command);
	bench_leave();
	return known ? 0 : -EINVAL;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *at)
{
	char *command = memdup_user_nul(from, size);
	int result;

	if (IS_ERR(command))
		return PTR_ERR(command);
	result = run_command(command);
	kfree(command);
	return result < 0 ? result : size;
}

static const struct file_operations control_fops = { .write = control_write };

static int __init start(void)
{
	struct platform_device *device = platform_device_register_simple("bench", -1, NULL, 0);
	struct dentry *folder = debugfs_create_dir("bench", NULL);
	const struct rig_glass glass = { .width = 320, .height = 240 };
	int result;

	rig = vzalloc(sizeof(*rig));
	if (!rig || IS_ERR(device))
		return -ENOMEM;
	rig_power_up(rig, ~(uint64_t)0, 10000000, glass);
	debugfs_create_file("control", 0200, folder, NULL, &control_fops);
	debugfs_create_file("log", 0444, folder, NULL, &log_fops);
	debugfs_create_file("picture", 0444, folder, NULL, &picture_fops);
	debugfs_create_file("state", 0444, folder, NULL, &state_fops);

	result = bench_add_gpio(&device->dev);
	if (result < 0)
		return result;
	result = bench_add_lights(&device->dev);
	if (result < 0)
		return result;
	result = bench_add_spi(&device->dev);
	if (result < 0)
		return result;
	return bench_add_i2c();
}
module_init(start);

MODULE_DESCRIPTION("libpanel35 test bench");
MODULE_LICENSE("Dual MIT/GPL");
