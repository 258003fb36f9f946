// SPDX-License-Identifier: MIT
/* Stands in for wayland.c in a build without libwayland. */
#include "fbpush/capture/reader.h"

int wayland_reader_new(const char *output, struct reader **out, struct reason *why)
{
	return refuse(why, -ENOTSUP,
		      "this build has no Wayland capture; build with -Dwayland=enabled");
}
