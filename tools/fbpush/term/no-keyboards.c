/* SPDX-License-Identifier: MIT */
#include "fbpush/term/keyboards.h"

int keyboards_open(struct cli *cli, VTerm *vterm, struct keyboards **out)
{
	return cli_fail_feature(cli, "--keyboard", "keyboard");
}

void keyboards_close(struct keyboards *keyboards)
{
}

int keyboards_fd(const struct keyboards *keyboards)
{
	return -1;
}

bool keyboards_read(struct keyboards *keyboards)
{
	return false;
}
