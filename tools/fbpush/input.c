// SPDX-License-Identifier: MIT
#include "fbpush/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static off_t size_left(int fd)
{
	struct stat status;

	if (fstat(fd, &status) < 0 || !S_ISREG(status.st_mode))
		return -1;
	return status.st_size - lseek(fd, 0, SEEK_CUR);
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") == 0 ? "standard input" : path;
}

int input_open(struct cli *cli, const char *path, struct input *input)
{
	input->name = input_name(path);
	if (strcmp(path, "-") == 0)
		input->fd = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	else
		input->fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	if (input->fd < 0)
		return cli_fail(cli, EXIT_FAILED,
				"cannot open %s: %m; check its name and permissions", input->name);
	input->size = size_left(input->fd);
	return EXIT_OK;
}

ssize_t input_read(const struct input *input, void *buffer, size_t size)
{
	size_t done = 0;

	while (done < size) {
		ssize_t count = read(input->fd, (char *)buffer + done, size - done);

		if (count == 0)
			break;
		if (count > 0)
			done += (size_t)count;
		else if (errno == EAGAIN) /* some programs hand on a pipe that does not block */
			poll(&(struct pollfd){ .fd = input->fd, .events = POLLIN }, 1, -1);
		else if (errno != EINTR)
			return -1;
	}
	return (ssize_t)done;
}
