// SPDX-License-Identifier: GPL-2.0 OR MIT
/* One PWM channel, and a backlight device of eight levels. */
#include <linux/backlight.h>
#include <linux/moduleparam.h>
#include <linux/pwm.h>

#include "module.h"

/* When the channel's polarity may change: "always", while it is "disabled", or "never". */
static char pwm_turns[16] = "always";
module_param_string(pwm_turns, pwm_turns, sizeof(pwm_turns), 0644);

/* The rig gets the time that the pin is high. */
static int apply(struct pwm_chip *chip, struct pwm_device *channel, const struct pwm_state *state)
{
	unsigned int duty = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;

	if (state->polarity != channel->state.polarity) {
		if (sysfs_streq(pwm_turns, "never"))
			return -EINVAL;
		if (sysfs_streq(pwm_turns, "disabled") && channel->state.enabled)
			return -EBUSY;
	}
	bench_enter()->dimmer_percent =
		state->polarity == PWM_POLARITY_INVERSED ? 100 - duty : duty;
	bench_leave();
	return 0;
}

static int update(struct backlight_device *device)
{
	return 0;
}

int bench_add_lights(struct device *parent)
{
	static const struct backlight_properties light = { .type = BACKLIGHT_RAW,
							   .max_brightness = 7 };
	static const struct backlight_ops light_ops = { .update_status = update };
	static const struct pwm_ops pwm_ops = { .apply = apply };
	int result;
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
	struct pwm_chip *chip = pwmchip_alloc(parent, 1, 0);
#else
	static struct pwm_chip storage = { .npwm = 1 };
	struct pwm_chip *chip = &storage;

	chip->dev = parent;
#endif
	chip->ops = &pwm_ops;
	result = pwmchip_add(chip);
	if (result < 0)
		return result;
	return PTR_ERR_OR_ZERO(
		backlight_device_register("bench-light", parent, NULL, &light_ops, &light));
}
