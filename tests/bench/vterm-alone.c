/* SPDX-License-Identifier: MIT */
/* vterm-alone: gives standard input to a libvterm screen of 53x20, and draws nothing. */
#include <unistd.h>
#include <vterm.h>

int main(void)
{
	static char bytes[16384];
	VTerm *vterm = vterm_new(20, 53);
	ssize_t count;

	vterm_set_utf8(vterm, 1);
	vterm_screen_reset(vterm_obtain_screen(vterm), 1);
	/* From here, a line feed also returns the cursor. */
	vterm_input_write(vterm, "\033[20h", 5);
	while ((count = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0)
		vterm_input_write(vterm, bytes, (size_t)count);
	vterm_free(vterm);
	return count < 0;
}
