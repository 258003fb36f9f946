// SPDX-License-Identifier: MIT
/*
 * `panelctl find-frame`. R0's address is all zeros, so a horizontal shift finds the frame's length
 * and its fixed bits. R1's has a single one, so a vertical shift then finds the address.
 */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "panelctl/panelctl.h"

#define ADDRESS_BITS 4
#define NO_FLAG (-1)

/* A guess: @head bits, with a 1 at @flag and the address from @address on; then the data. */
struct guess {
	int head, flag, address;
	char layout[33];
};

static bool spell(struct guess *guess)
{
	if (guess->flag >= guess->address && guess->flag < guess->address + ADDRESS_BITS)
		return false;
	for (int i = 0; i < guess->head + 8; i++) {
		bool in_address = i >= guess->address && i < guess->address + ADDRESS_BITS;

		guess->layout[i] = (char)(i >= guess->head ? 'D' :
					  in_address	   ? 'A' :
					  i == guess->flag ? '1' :
							     '0');
	}
	guess->layout[guess->head + 8] = '\0';
	return true;
}

/* Read a byte at a time, so that a signal is seen and no later answer is swallowed. */
static int ask(struct cli *cli, const struct guess *guess, const char *direction, bool *moved)
{
	char answer = '\0', c = '\0';

	while (answer != 'y' && answer != 'n') {
		fprintf(stderr, "Trying %s. Did the picture move %s? [y/n] ", guess->layout,
			direction);
		for (answer = c = '\0'; c != '\n';) {
			if (cli_wait(cli, STDIN_FILENO, CLI_FOREVER) != CLI_READY ||
			    read(STDIN_FILENO, &c, 1) != 1)
				return cli_fail(
					cli, EXIT_FAILED,
					"no answer came; run this in a terminal, watching the panel");
			if (!answer && c > ' ')
				answer = (char)(c | 0x20);
		}
	}
	*moved = answer == 'y';
	return EXIT_OK;
}

/* A wrong guess may reach another register, so each ends with a reset. */
static int try_guess(struct cli *cli, struct guess *guess, const char *field, int32_t shift,
		     bool *moved)
{
	int status, undone;

	*moved = false;
	if (!spell(guess) || handle_try_frame(cli->panel, guess->layout) < 0)
		return EXIT_OK; /* not one that this port can send */
	status = cli_check(cli, panel35_set(cli->panel, field, shift, 0));
	if (status != EXIT_OK)
		return status;
	status = ask(cli, guess, field[2] == 'h' ? "sideways" : "up or down", moved);
	undone = cli_check(cli, panel35_set(cli->panel, field, 0, 0)) ?:
			 cli_check(cli, handle_forget_settings(cli->panel));
	return status ?: undone;
}

static int find_shape(struct cli *cli, struct guess *guess, bool *found)
{
	static const int heads[] = { 8, 4, 5, 6, 7, 16 };
	int status = EXIT_OK;

	for (size_t i = 0; i < ARRAY_SIZE(heads) && status == EXIT_OK && !*found; i++) {
		for (int flag = NO_FLAG; flag < heads[i] && status == EXIT_OK && !*found; flag++) {
			*guess = (struct guess){ heads[i], flag,
						 flag < ADDRESS_BITS ? flag + 1 : 0 };
			if (guess->address + ADDRESS_BITS <= guess->head)
				status = try_guess(cli, guess, "sthp", 8, found);
		}
	}
	return status;
}

static int find_address(struct cli *cli, struct guess *guess, bool *found)
{
	int status = EXIT_OK;

	*found = false;
	for (int at = guess->head - ADDRESS_BITS; at >= 0 && status == EXIT_OK && !*found; at--) {
		guess->address = at;
		status = try_guess(cli, guess, "stvp", 7, found);
	}
	return status;
}

int run_find_frame(struct cli *cli)
{
	struct guess guess = { 0 };
	bool found = false;
	int status = cli_open(cli);

	if (status != EXIT_OK)
		return status;
	if (!handle_module(cli->panel)->map || handle_module(cli->panel)->serial.known_frame)
		return cli_fail(cli, EXIT_USAGE,
				"the %s's protocol is known; this command is for the A035QN01",
				panel35_model(cli->panel));
	fputs("Have a picture with a border on the panel, such as `fbpush pattern`, and watch its edges.\n",
	      stderr);
	status = cli_begin(cli, true)				?:
			 cli_check(cli, panel35_on(cli->panel)) ?:
								  find_shape(cli, &guess, &found);
	if (status == EXIT_OK && found)
		status = find_address(cli, &guess, &found);
	if (status == EXIT_OK && !found)
		return cli_fail(
			cli, EXIT_FAILED,
			"no layout moved the picture; try another mode in [serial], or GPIO lines for frames that are not whole bytes");
	if (status == EXIT_OK)
		printf("frame = %s\n", guess.layout);
	return status;
}
