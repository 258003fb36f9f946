// SPDX-License-Identifier: MIT
/* The text console, which would draw its cursor over a framebuffer's picture. */
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "port/screen.h"

static int open_console(void)
{
	return open("/dev/tty0", O_WRONLY | O_NOCTTY | O_CLOEXEC);
}

static bool shows_console(int framebuffer_fd)
{
	struct fb_con2fbmap map = { .console = 1 };
	struct stat status;

	if (fstat(framebuffer_fd, &status) < 0)
		return false;
	if (ioctl(framebuffer_fd, FBIOGET_CON2FBMAP, &map) < 0)
		return false;
	return map.framebuffer == minor(status.st_rdev);
}

/* Returns 1 if it was in text mode, 0 if not, or -1 with errno set. */
static int leave_text_mode(void)
{
	_cleanup_(close_fd) int fd = open_console();
	int mode = KD_GRAPHICS;

	if (fd < 0 || ioctl(fd, KDGETMODE, &mode) < 0)
		return -1;
	if (mode != KD_TEXT)
		return 0;
	if (ioctl(fd, KDSETMODE, KD_GRAPHICS) < 0)
		return -1;
	return 1;
}

bool console_hide_text(struct log *log, int framebuffer_fd, bool announce)
{
	int changed;

	if (!shows_console(framebuffer_fd))
		return false;
	changed = leave_text_mode();
	if (changed < 0)
		log_message(
			log, announce ? PANEL35_LOG_WARNING : PANEL35_LOG_INFO,
			"cannot keep the console's cursor off the picture: %m; run as root, use `panelctl serve` on a KMS card, or boot with vt.global_cursor_default=0");
	return changed > 0;
}

void console_restore_text(void)
{
	_cleanup_(close_fd) int fd = open_console();

	if (fd >= 0)
		ioctl(fd, KDSETMODE, KD_TEXT);
}
