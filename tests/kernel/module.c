// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Holds the bench, and shows it in /sys/kernel/debug/bench. */
#include "module.h"

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

static DEFINE_MUTEX(lock);
static struct bench *bench;

struct bench *bench_enter(void)
{
	mutex_lock(&lock);
	/* Reading the clock is slow under emulation, and no rule is timed within a pixel stream. */
	if (bench->rgb.kind != RGB_NONE || bench->ssd1963.command != 0x2c ||
	    !(bench->levels & WIRE(ROLE_DC)) || bench->ssd1963.transferred < 8 ||
	    bench->levels & WIRE(ROLE_CS) || bench->stuck & WIRE(ROLE_CS))
		bench->now = ktime_get_ns();
	return bench;
}

void bench_leave(void)
{
	bool edge = bench->touch.edge;

	bench->touch.edge = false;
	mutex_unlock(&lock);
	if (edge)
		bench_raise_interrupt();
}

static int state_show(struct seq_file *file, void *unused)
{
	static char text[4096];
	struct bench_text out = { text, 0, sizeof(text) };

	bench_report_state(bench_enter(), &out);
	seq_write(file, text, out.used);
	seq_printf(file, "extra_claims=%u\n", bench_extra_claims());
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int log_show(struct seq_file *file, void *unused)
{
	bench_enter();
	seq_write(file, bench->log, bench->log_used);
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(log);

static int picture_show(struct seq_file *file, void *unused)
{
	seq_puts(file, "P6\n320 240\n255\n");
	bench_enter();
	for (unsigned int y = 0; y < MODEL_HEIGHT && !seq_has_overflowed(file); y++) {
		for (unsigned int x = 0; x < MODEL_WIDTH; x++) {
			__be32 colour = cpu_to_be32(bench_glass(bench, x, y) << 8);

			seq_write(file, &colour, 3);
		}
	}
	bench_leave();
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(picture);

static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *at)
{
	char *command = memdup_user_nul(from, size);
	int result;

	if (IS_ERR(command))
		return PTR_ERR(command);
	if (sysfs_streq(command, "renumber")) {
		result = bench_renumber_gpio();
	} else {
		result = bench_control(bench_enter(), command) ? 0 : -EINVAL;
		bench_leave();
	}
	kfree(command);
	return result ?: size;
}

static const struct file_operations control_fops = { .write = control_write };

static int __init start(void)
{
	struct platform_device *device = platform_device_register_simple("bench", -1, NULL, 0);
	struct dentry *folder = debugfs_create_dir("bench", NULL);

	bench = vzalloc(sizeof(*bench));
	if (!bench || IS_ERR(device))
		return -ENOMEM;
	bench_power_up(bench, ~(uint64_t)0, 10000000);
	debugfs_create_file("control", 0200, folder, NULL, &control_fops);
	debugfs_create_file("log", 0444, folder, NULL, &log_fops);
	debugfs_create_file("picture", 0444, folder, NULL, &picture_fops);
	debugfs_create_file("state", 0444, folder, NULL, &state_fops);
	return bench_add_gpio(&device->dev)	      ?:
		       bench_add_lights(&device->dev) ?:
		       bench_add_spi(&device->dev)    ?:
							bench_add_i2c();
}
module_init(start);

MODULE_DESCRIPTION("libpanel35 test bench");
MODULE_LICENSE("Dual MIT/GPL");
