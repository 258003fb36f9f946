// SPDX-License-Identifier: MIT
#include "port/i2c-dev.h"

#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "port/nodes.h"

struct i2c_dev {
	struct i2c base;
	int fd;
	uint8_t address;
	unsigned long functions;
};

static int smbus(struct i2c_dev *dev, uint8_t direction, uint8_t command, uint32_t kind,
		 union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data request = {
		.read_write = direction,
		.command = command,
		.size = kind,
		.data = data,
	};

	return ioctl(dev->fd, I2C_SMBUS, &request) < 0 ? system_error() : 0;
}

static int read_smbus(struct i2c_dev *dev, uint8_t command, uint8_t *bytes, size_t size)
{
	union i2c_smbus_data data = { .block = { (uint8_t)size } };
	int result;

	if (size == 2 && !(dev->functions & I2C_FUNC_SMBUS_READ_I2C_BLOCK)) {
		result = smbus(dev, I2C_SMBUS_READ, command, I2C_SMBUS_WORD_DATA, &data);
		bytes[0] = (uint8_t)data.word;
		bytes[1] = (uint8_t)(data.word >> 8);
		return result;
	}
	result = smbus(dev, I2C_SMBUS_READ, command, I2C_SMBUS_I2C_BLOCK_DATA, &data);
	memcpy(bytes, data.block + 1, size);
	return result;
}

static int transfer(struct i2c_dev *dev, struct i2c_msg *messages, uint32_t count)
{
	struct i2c_rdwr_ioctl_data request = { .msgs = messages, .nmsgs = count };
	int done;

	if (!(dev->functions & I2C_FUNC_I2C))
		return -EOPNOTSUPP;
	done = ioctl(dev->fd, I2C_RDWR, &request);
	if (done < 0)
		return system_error();
	return (uint32_t)done == count ? 0 : -EIO;
}

static int read_bytes(struct i2c *base, uint16_t command, uint8_t *bytes, size_t size)
{
	struct i2c_dev *dev = container_of(base, struct i2c_dev, base);
	struct i2c_output output = i2c_output(command, NULL);
	struct i2c_msg messages[] = {
		{ .addr = dev->address, .len = output.size, .buf = output.bytes },
		{ .addr = dev->address, .flags = I2C_M_RD, .len = (uint16_t)size, .buf = bytes },
	};

	if (command <= UINT8_MAX && !(dev->functions & I2C_FUNC_I2C))
		return read_smbus(dev, (uint8_t)command, bytes, size);
	return transfer(dev, messages, ARRAY_SIZE(messages));
}

static int write_byte(struct i2c *base, uint16_t command, uint8_t value)
{
	struct i2c_dev *dev = container_of(base, struct i2c_dev, base);
	struct i2c_output output = i2c_output(command, &value);
	struct i2c_msg message = { .addr = dev->address, .len = output.size, .buf = output.bytes };
	union i2c_smbus_data data = { .byte = value };

	if (command <= UINT8_MAX)
		return smbus(dev, I2C_SMBUS_WRITE, (uint8_t)command, I2C_SMBUS_BYTE_DATA, &data);
	return transfer(dev, &message, 1);
}

static void release(struct i2c *base)
{
	struct i2c_dev *dev = container_of(base, struct i2c_dev, base);

	close(dev->fd);
	free(dev);
}

/* If the driver has made an input device, the message names it. */
static int fail_owned(struct log *log, int fd, const char *path, uint8_t address)
{
	_cleanup_(nodes_free) struct nodes events = { 0 };
	char pattern[96], name[96];
	struct stat status = { 0 };

	fstat(fd, &status);
	snprintf(pattern, sizeof(pattern), "/sys/bus/i2c/devices/%u-%04x/input/input*/event*",
		 minor(status.st_rdev), address);
	if (nodes_list(&events, log, pattern) < 0 || events.count == 0)
		return fail(
			log, -EBUSY,
			"a kernel driver owns address 0x%02x on %s; unbind it, or use controller = evdev with its device",
			address, path);
	sysfs_read(events.paths[0], "../name", name, sizeof(name));
	return fail(
		log, -EBUSY,
		"a kernel driver owns address 0x%02x on %s; use controller = evdev with device = /dev/input/%s, or better its name, \"%s\"",
		address, path, basename(events.paths[0]), name);
}

int i2c_dev_open(struct port *port, const char *path, uint8_t address, struct i2c **out)
{
	_cleanup_(close_fd) int fd = open(path, O_RDWR | O_CLOEXEC | O_NOCTTY);
	unsigned long functions = 0;
	struct i2c_dev *dev;

	if (fd < 0)
		return fail_open(port->log, path,
				 "check the bus number, and that i2c-dev is loaded");

	/* I2C_RDWR would not notice a kernel driver at the address, but I2C_SLAVE does. */
	if (ioctl(fd, I2C_FUNCS, &functions) < 0 ||
	    ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0) {
		if (errno == EBUSY)
			return fail_owned(port->log, fd, path, address);
		return fail_system(port->log,
				   "cannot use %s: %m; name an I2C bus such as /dev/i2c-1", path);
	}

	dev = malloc(sizeof(*dev));
	if (!dev)
		return fail_memory(port->log);
	*dev = (struct i2c_dev){
		.base = { .read = read_bytes, .write = write_byte, .release = release },
		.fd = take_fd(&fd),
		.address = address,
		.functions = functions,
	};
	*out = &dev->base;
	return 0;
}
