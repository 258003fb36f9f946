// SPDX-License-Identifier: MIT
/* Stands in for kms.c in a build without libdrm, where no card can be opened. */
#include "fbpush/capture/reader.h"
#include "util/card.h"

int kms_reader_new(const char *path, struct reader **out, struct reason *why)
{
	return card_open(path, false, why);
}
