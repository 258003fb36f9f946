// SPDX-License-Identifier: MIT
/* Stands in for the kms files in a build without libdrm. Framebuffers still work. */
#include "port/screen.h"

bool kms_driver_name(const char *path, char *name, size_t size)
{
	return false;
}

int kms_check_free(struct log *log, const char *path)
{
	return fail(
		log, -ENOTSUP,
		"this build has no KMS, which %s needs; build with -Ddrm=enabled, or name a framebuffer",
		path);
}

int kms_open_video(struct log *log, const char *path, const char *connector,
		   const struct timing *timing, struct video **out)
{
	return kms_check_free(log, path);
}

int kms_open_reader(struct log *log, const char *path, struct screen_reader **out)
{
	return kms_check_free(log, path);
}
