// SPDX-License-Identifier: GPL-2.0 OR MIT
/*
 * Two GPIO chips on the bench's wires. "bench" has them all, with the data lines spread out and
 * in falling order. "extra" has second connections to a few.
 */
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>

#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/moduleparam.h>
#include <linux/pinctrl/pinconf-generic.h>

#include "module.h"

#define LINES 64
#define NOT_WIRED ROLE_COUNT

struct bench_chip {
	struct gpio_chip gpio;
	const char *names[LINES];
	u8 roles[LINES];
	u64 inverted;
	unsigned int claims;
};

static struct bench_chip chips[2];
static struct gpio_desc *held;
static int first_chip;

/* A change takes effect at the next `renumber`. */
static char label[32] = "bench";
module_param_string(label, label, sizeof(label), 0644);

static struct bench_chip *chip_of(struct gpio_chip *gpio)
{
	return container_of(gpio, struct bench_chip, gpio);
}

static bool on_wire(struct gpio_chip *gpio, unsigned int offset, bool level)
{
	return level ^ (chip_of(gpio)->inverted >> offset & 1);
}

static void set_lines(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	u64 wires = 0, levels = 0;
	unsigned int offset;

	for_each_set_bit(offset, mask, LINES)
	{
		wires |= WIRE(chip_of(gpio)->roles[offset]);
		if (on_wire(gpio, offset, test_bit(offset, bits)))
			levels |= WIRE(chip_of(gpio)->roles[offset]);
	}
	rig_set(bench_enter(), wires & ~WIRE(NOT_WIRED), levels);
	bench_leave();
}

static void set_line(struct gpio_chip *gpio, unsigned int offset, int level)
{
	unsigned long mask = BIT(offset), bits = level ? mask : 0;

	set_lines(gpio, &mask, &bits);
}

static int get_lines(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	u64 levels = bench_enter()->levels;
	unsigned int offset;

	bench_leave();
	for_each_set_bit(offset, mask, LINES) __assign_bit(
		offset, bits, on_wire(gpio, offset, levels & WIRE(chip_of(gpio)->roles[offset])));
	return 0;
}

static int get_line(struct gpio_chip *gpio, unsigned int offset)
{
	unsigned long mask = BIT(offset), bits = 0;

	get_lines(gpio, &mask, &bits);
	return bits != 0;
}

static int get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	u64 outputs = bench_enter()->host_drives;

	bench_leave();
	return outputs & WIRE(chip_of(gpio)->roles[offset]) ? GPIO_LINE_DIRECTION_OUT :
							      GPIO_LINE_DIRECTION_IN;
}

static int make_input(struct gpio_chip *gpio, unsigned int offset)
{
	rig_make_input(bench_enter(), chip_of(gpio)->roles[offset]);
	bench_leave();
	return 0;
}

static int make_output(struct gpio_chip *gpio, unsigned int offset, int level)
{
	rig_make_output(bench_enter(), chip_of(gpio)->roles[offset], on_wire(gpio, offset, level));
	bench_leave();
	return 0;
}

/* "extra" stands for a chip that refuses a bias. */
static int set_config(struct gpio_chip *gpio, unsigned int offset, unsigned long config)
{
	enum pin_config_param what = pinconf_to_config_param(config);

	if (what != PIN_CONFIG_BIAS_PULL_UP && what != PIN_CONFIG_BIAS_PULL_DOWN)
		return -ENOTSUPP;
	if (chip_of(gpio) != chips)
		return -EINVAL;
	rig_bias(bench_enter(), chip_of(gpio)->roles[offset],
		 on_wire(gpio, offset, what == PIN_CONFIG_BIAS_PULL_UP));
	bench_leave();
	return 0;
}

static int claim(struct gpio_chip *gpio, unsigned int offset)
{
	chip_of(gpio)->claims++;
	return 0;
}

unsigned int bench_extra_claims(void)
{
	return chips[1].claims;
}

static void release(struct gpio_chip *gpio, unsigned int offset)
{
	rig_release(bench_enter(), chip_of(gpio)->roles[offset]);
	bench_leave();
}

static void ignore(struct irq_data *irq)
{
}

static int set_trigger(struct irq_data *irq, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_FALLING ? 0 : -EINVAL;
}

static const struct irq_chip interrupts = {
	.name = "bench",
	.irq_mask = ignore,
	.irq_unmask = ignore,
	.irq_set_type = set_trigger,
	.flags = IRQCHIP_IMMUTABLE,
};

void bench_raise_interrupt(void)
{
	for (unsigned int offset = 0; offset < LINES; offset++) {
		unsigned int irq = irq_find_mapping(chips[0].gpio.irq.domain, offset);

		if (irq && chips[0].roles[offset] == ROLE_TOUCH_INTERRUPT && irq_has_action(irq))
			handle_nested_irq(irq);
	}
}

static void connect(struct bench_chip *chip, unsigned int offset, int role, const char *name)
{
	chip->roles[offset] = role;
	chip->names[offset] = name;
}

static int add_chips(struct device *parent)
{
	for (int i = 0; i < 2; i++) {
		struct bench_chip *chip = &chips[i ^ first_chip];
		int result;

		chip->gpio = (struct gpio_chip){
			.label = chip == chips ? label : "extra",
			.parent = parent,
			.base = -1,
			.ngpio = LINES,
			.names = chip->names,
			.can_sleep = true,
			.set = set_line,
			.set_multiple = set_lines,
			.get = get_line,
			.get_multiple = get_lines,
			.get_direction = get_direction,
			.direction_input = make_input,
			.direction_output = make_output,
			.set_config = set_config,
			.request = claim,
			.free = release,
			.irq = { .handler = handle_simple_irq, .threaded = true },
		};
		gpio_irq_chip_set_chip(&chip->gpio.irq, &interrupts);
		result = gpiochip_add_data(&chip->gpio, NULL);
		if (result < 0)
			return result;
	}
	held = gpiochip_request_own_desc(&chips[1].gpio, 9, "spi0 CS0", GPIO_ACTIVE_HIGH,
					 GPIOD_ASIS);
	chips[1].claims = 0;
	return PTR_ERR_OR_ZERO(held);
}

static unsigned int offset_of(int role)
{
	if (role < 8)
		return 30 - 3 * role;
	if (role < 16)
		return 55 - 3 * role;
	return 24 + role;
}

int bench_add_gpio(struct device *parent)
{
	for (unsigned int i = 0; i < 2 * LINES; i++)
		connect(&chips[i / LINES], i % LINES, NOT_WIRED, "");
	for (int role = 0; role < ROLE_COUNT; role++)
		connect(&chips[0], offset_of(role), role, rig_wire_name(role));
	connect(&chips[0], 0, ROLE_BACKLIGHT, "LED_EN");
	connect(&chips[0], 1, ROLE_WR, "NOT_WR");
	connect(&chips[0], 2, ROLE_BACKLIGHT, "NOT_BL_E");
	connect(&chips[0], 3, ROLE_TOUCH_INTERRUPT, "PENIRQ");
	chips[0].inverted = BIT(1) | BIT(2);
	connect(&chips[1], 0, ROLE_WR, "X_WR");
	connect(&chips[1], 1, ROLE_DC, "X_DC");
	connect(&chips[1], 2, ROLE_CS, "X_CS");
	connect(&chips[1], 9, NOT_WIRED, "HELD");
	return add_chips(parent);
}

int bench_renumber_gpio(void)
{
	gpiochip_free_own_desc(held);
	gpiochip_remove(&chips[0].gpio);
	gpiochip_remove(&chips[1].gpio);
	first_chip ^= 1;
	return add_chips(chips[0].gpio.parent);
}
