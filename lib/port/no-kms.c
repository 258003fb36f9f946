// SPDX-License-Identifier: MIT
/* Stands in for kms-output.c in a build without libdrm, where no card can be opened. */
#include "port/screen.h"
#include "util/card.h"

const bool kms_is_built = false;

int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out)
{
	struct reason why;
	int result = card_open(path, true, &why);

	return fail(log, result, "%s", why.text);
}
