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

bool console_hide_text(struct log *log, int framebuffer_fd, bool announce)
{
	struct fb_con2fbmap map = { .console = 1 };
	_cleanup_(close_fd) int fd = -1;
	struct stat status;
	int mode = KD_GRAPHICS;

	if (fstat(framebuffer_fd, &status) < 0 ||
	    ioctl(framebuffer_fd, FBIOGET_CON2FBMAP, &map) < 0 ||
	    map.framebuffer != minor(status.st_rdev))
		return false;
	fd = open_console();
	if (fd >= 0 && ioctl(fd, KDGETMODE, &mode) == 0 &&
	    (mode != KD_TEXT || ioctl(fd, KDSETMODE, KD_GRAPHICS) == 0))
		return mode == KD_TEXT;
	log_message(
		log, announce ? PANEL35_LOG_WARNING : PANEL35_LOG_INFO,
		"cannot keep the console's cursor off the picture: %m; run as root, use `panelctl serve` on a KMS card, or boot with vt.global_cursor_default=0");
	return false;
}

void console_restore_text(struct port *port)
{
	_cleanup_(close_fd) int fd = open_console();

	ioctl(fd, KDSETMODE, KD_TEXT);
}
