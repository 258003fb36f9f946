/* SPDX-License-Identifier: MIT */
/* Whatever is piped to `fbpush term`: the sieve must leave nothing that upsets libvterm. */
#include <vterm.h>

#include "fbpush/term/sieve.h"
#include "fuzz.h"

#define PIECE 7

static void drop_answer(const char *bytes, size_t size, void *data)
{
}

/* libvterm is not instrumented, and uses the cursor as an index. */
static bool cursor_is_on_screen(VTerm *vterm)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(vterm), &cursor);
	return cursor.row >= 0 && cursor.row < 3 && cursor.col >= 0 && cursor.col < 5;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct sieve sieve = { .adds_returns = size % 2 };
	VTerm *vterm = vterm_new(3, 5);
	VTermScreen *screen;
	VTermScreenCell cell;

	vterm_set_utf8(vterm, 1);
	vterm_output_set_callback(vterm, drop_answer, NULL);
	screen = vterm_obtain_screen(vterm);
	vterm_screen_enable_altscreen(screen, 1);
	vterm_screen_reset(screen, 1);
	for (size_t done = 0; done < size; done += PIECE) {
		char passed[SIEVE_ROOM(PIECE)];
		size_t count = sieve_pass(&sieve, (const char *)bytes + done,
					  MIN(size - done, PIECE), passed);

		vterm_input_write(vterm, passed, count);
		require(cursor_is_on_screen(vterm));
	}
	for (int i = 0; i < 3 * 5; i++)
		require(vterm_screen_get_cell(screen, (VTermPos){ .row = i / 5, .col = i % 5 },
					      &cell));
	vterm_free(vterm);
	return 0;
}
