// SPDX-License-Identifier: GPL-2.0 OR MIT
/* Two I2C adapters on the same wires: bus 9 does plain transfers, and bus 10 only SMBus. */
#include <linux/i2c.h>

#include "module.h"

static int run(u16 address, const u8 *out, size_t out_size, u8 *in, size_t in_size)
{
	bool answered = touch_model_i2c(bench_enter(), address, out, out_size, in, in_size);

	bench_leave();
	return answered ? 0 : -ENXIO;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *parts, int count)
{
	int result;

	if (count > 2 || (parts[0].flags & I2C_M_RD))
		return -EOPNOTSUPP;
	if (count == 2)
		result = run(parts[0].addr, parts[0].buf, parts[0].len, parts[1].buf, parts[1].len);
	else
		result = run(parts[0].addr, parts[0].buf, parts[0].len, NULL, 0);
	return result < 0 ? result : count;
}

static int transfer_smbus(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int kind, union i2c_smbus_data *data)
{
	if (direction == I2C_SMBUS_READ && kind == I2C_SMBUS_I2C_BLOCK_DATA)
		return run(address, &command, 1, data->block + 1, data->block[0]);
	if (direction == I2C_SMBUS_WRITE && kind == I2C_SMBUS_BYTE_DATA)
		return run(address, (u8[]){ command, data->byte }, 2, NULL, 0);
	return -EOPNOTSUPP;
}

static u32 functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_SMBUS_READ_I2C_BLOCK | I2C_FUNC_SMBUS_WRITE_BYTE_DATA |
	       (adapter->nr == 9 ? I2C_FUNC_I2C : 0);
}

int bench_add_i2c(void)
{
	static const struct i2c_algorithm plain = { .master_xfer = transfer,
						    .functionality = functions };
	static const struct i2c_algorithm smbus = { .smbus_xfer = transfer_smbus,
						    .functionality = functions };
	static struct i2c_adapter adapters[] = {
		{ .name = "bench", .nr = 9, .algo = &plain },
		{ .name = "bench-smbus", .nr = 10, .algo = &smbus }
	};

	for (size_t i = 0; i < ARRAY_SIZE(adapters); i++) {
		int result = i2c_add_numbered_adapter(&adapters[i]);

		if (result < 0)
			return result;
	}
	/* The kernel's dummy driver owns this address. */
	return PTR_ERR_OR_ZERO(i2c_new_dummy_device(&adapters[0], 0x39));
}
