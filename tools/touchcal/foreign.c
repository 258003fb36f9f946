// SPDX-License-Identifier: MIT
/* Tells the kinds of imported file apart. */
#include <string.h>

#include "touchcal/import.h"

int foreign_parse(struct cli *cli, const char *path, const char *text,
		  struct foreign_calibration *foreign)
{
	size_t size = strlen(text) + 1;
	_cleanup_(free_text) char *copy = malloc(size);
	int status;

	if (!copy)
		return cli_fail_memory(cli);
	memcpy(copy, text, size);
	status = x11_parse(cli, path, copy, &foreign->x11);
	if (status != EXIT_OK || foreign->x11.any)
		return status;

	/* Nine numbers that end in 0 0 1 are no pointercal: its divisor would be 0. */
	memcpy(copy, text, size);
	if (x11_parse_bare(copy, &foreign->x11))
		return EXIT_OK;

	memcpy(copy, text, size);
	return pointercal_parse(cli, path, copy, &foreign->pointercal);
}
