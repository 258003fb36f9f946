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
#define DATA_BITS 8
#define NO_FLAG (-1)

/* Positions count from the first bit that is sent. */
struct guess {
	int head; /* how many bits come before the data */
	int flag; /* the one of them that is always 1, or NO_FLAG */
	int address; /* where that begins */
	char layout[33];
};

/* A setting whose effect can be seen. */
struct shift {
	const char *field;
	int32_t value;
	const char *direction;
};

static const struct shift horizontal = { .field = "sthp", .value = 8, .direction = "sideways" };
static const struct shift vertical = { .field = "stvp", .value = 7, .direction = "up or down" };

/* Fills in `layout`. Returns false if the parts do not fit together. */
static bool spell(struct guess *guess)
{
	int address_end = guess->address + ADDRESS_BITS;

	if (address_end > guess->head)
		return false;
	if (guess->flag >= guess->address && guess->flag < address_end)
		return false;
	memset(guess->layout, '0', (size_t)guess->head);
	memset(guess->layout + guess->address, 'A', ADDRESS_BITS);
	memset(guess->layout + guess->head, 'D', DATA_BITS);
	guess->layout[guess->head + DATA_BITS] = '\0';
	if (guess->flag != NO_FLAG)
		guess->layout[guess->flag] = '1';
	return true;
}

/* Reads a byte at a time, so that a signal is seen and no later answer is swallowed. */
static int read_first_letter(struct cli *cli, char *letter)
{
	char c = '\0';

	*letter = '\0';
	while (c != '\n') {
		if (cli_wait(cli, STDIN_FILENO, CLI_FOREVER) != CLI_READY ||
		    read(STDIN_FILENO, &c, 1) != 1)
			return cli_fail(
				cli, EXIT_FAILED,
				"no answer came; run this in a terminal, watching the panel");
		if (!*letter && c > ' ')
			*letter = to_lower(c);
	}
	return EXIT_OK;
}

static int ask(struct cli *cli, const struct guess *guess, const char *direction, bool *moved)
{
	char answer = '\0';

	while (answer != 'y' && answer != 'n') {
		int status;

		fprintf(stderr, "Trying %s. Did the picture move %s? [y/n] ", guess->layout,
			direction);
		status = read_first_letter(cli, &answer);
		if (status != EXIT_OK)
			return status;
	}
	*moved = answer == 'y';
	return EXIT_OK;
}

/* A wrong guess may have reached another register, so the panel is reset too. */
static int undo(struct cli *cli, const struct shift *shift)
{
	int status = cli_check(cli, panel35_set(cli->panel, shift->field, 0, 0));

	if (status != EXIT_OK)
		return status;
	return cli_check(cli, handle_forget_settings(cli->panel));
}

static int try_guess(struct cli *cli, struct guess *guess, const struct shift *shift, bool *moved)
{
	int status, undone;

	*moved = false;
	if (!spell(guess) || handle_try_frame(cli->panel, guess->layout) < 0)
		return EXIT_OK; /* not one that this port can send */
	status = cli_check(cli, panel35_set(cli->panel, shift->field, shift->value, 0));
	if (status != EXIT_OK)
		return status;
	status = ask(cli, guess, shift->direction, moved);
	undone = undo(cli, shift);
	return status != EXIT_OK ? status : undone;
}

static int fail_no_layout(struct cli *cli)
{
	return cli_fail(
		cli, EXIT_FAILED,
		"no layout moved the picture; try another mode in [serial], or GPIO lines for frames that are not whole bytes");
}

static int find_shape(struct cli *cli, struct guess *guess)
{
	static const int heads[] = { 8, 4, 5, 6, 7, 16 };

	for (size_t i = 0; i < ARRAY_SIZE(heads); i++) {
		for (int flag = NO_FLAG; flag < heads[i]; flag++) {
			bool moved;
			int status;

			guess->head = heads[i];
			guess->flag = flag;
			/* Anywhere clear of the flag will do, as R0's address is all zeros. */
			guess->address = flag < ADDRESS_BITS ? flag + 1 : 0;
			status = try_guess(cli, guess, &horizontal, &moved);
			if (status != EXIT_OK || moved)
				return status;
		}
	}
	return fail_no_layout(cli);
}

static int find_address(struct cli *cli, struct guess *guess)
{
	for (guess->address = guess->head - ADDRESS_BITS; guess->address >= 0; guess->address--) {
		bool moved;
		int status = try_guess(cli, guess, &vertical, &moved);

		if (status != EXIT_OK || moved)
			return status;
	}
	return fail_no_layout(cli);
}

int run_find_frame(struct cli *cli)
{
	const struct module *module;
	struct guess guess = { 0 };
	int status;

	status = cli_open(cli);
	if (status != EXIT_OK)
		return status;
	module = handle_module(cli->panel);
	if (!module->map || module->serial.known_frame)
		return cli_fail(cli, EXIT_USAGE,
				"the %s's protocol is known; this command is for the A035QN01",
				module->name);
	fputs("Have a picture with a border on the panel, such as `fbpush pattern`, and watch its edges.\n",
	      stderr);
	status = cli_begin(cli, true);
	if (status != EXIT_OK)
		return status;
	status = cli_check(cli, panel35_on(cli->panel));
	if (status != EXIT_OK)
		return status;
	status = find_shape(cli, &guess);
	if (status != EXIT_OK)
		return status;
	status = find_address(cli, &guess);
	if (status != EXIT_OK)
		return status;
	printf("frame = %s\n", guess.layout);
	return EXIT_OK;
}
