// SPDX-License-Identifier: MIT
#include "chip/touch-chip.h"

int touch_chip_claim_reset(struct touch_chip *chip, const struct touch_chip_config *config)
{
	int level, result;

	if (!config->has_reset)
		return 0;
	level = port_peek(chip->port, ROLE_TOUCH_RESET, NULL);
	if (level < 0)
		return level;
	result = port_request_one(chip->port, ROLE_TOUCH_RESET, LINES_OUTPUT, level, &chip->reset);
	if (result < 0)
		return result;
	return level == 0;
}

int touch_chip_read(struct touch_chip *chip, struct i2c *i2c, uint16_t address, uint8_t *bytes,
		    size_t count)
{
	for (size_t done = 0; done < count; done += I2C_READ_MAX) {
		/* An address of one byte wraps, as it does in the chip. */
		uint16_t from = (uint16_t)((address + done) & (address > 0xff ? 0xffff : 0xff));
		size_t size = MIN(count - done, I2C_READ_MAX);
		int result;

		if (i2c->read(i2c, from, bytes + done, size) == 0)
			continue;
		/* Some chips do not acknowledge the first transfer after they have dozed. */
		chip->port->ops->sleep(chip->port, MILLISECOND);
		result = i2c->read(i2c, from, bytes + done, size);
		if (result < 0)
			return result;
	}
	return 0;
}
