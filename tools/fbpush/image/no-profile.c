// SPDX-License-Identifier: MIT
/* For a build without Little CMS. */
#include "fbpush/image/profile.h"

static const char left_out[] = "this build has no Little CMS; build with -Dicc=enabled";

const char *profile_from_icc(struct profile **profile, const void *icc, size_t size,
			     enum samples samples)
{
	return left_out;
}

const char *profile_from_space(struct profile **profile, const struct colour_space *space)
{
	return left_out;
}

void profile_convert(const struct profile *profile, uint8_t *pixels, int count)
{
}

void profile_free(struct profile **profile)
{
}
