// SPDX-License-Identifier: MIT
/* Through Little CMS. A struct profile is one of its transforms. */
#include "fbpush/image/profile.h"

#include <lcms2.h>
#include <string.h>

#define TYPE_GRAY_IN_RGBA_8 (COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(3) | BYTES_SH(1))
/* Grey is looked up in a table, which by default is too coarse for the shadows. */
#define GREY_TABLE_SIZE 255
/* Of each channel, to tell sRGB's many profiles from others. */
#define PROBE_LEVELS 6

static void close_icc(cmsHPROFILE *icc)
{
	if (*icc)
		cmsCloseProfile(*icc);
}

void profile_convert(const struct profile *profile, uint8_t *pixels, int count)
{
	cmsDoTransform((cmsHTRANSFORM)profile, pixels, pixels, (cmsUInt32Number)count);
}

void profile_free(struct profile **profile)
{
	if (*profile)
		cmsDeleteTransform(*profile);
	*profile = NULL;
}

/* But for rounding. */
static bool keeps_colour(const struct profile *profile, const uint8_t before[4])
{
	uint8_t after[4];

	memcpy(after, before, sizeof(after));
	profile_convert(profile, after, 1);
	for (size_t i = 0; i < 3; i++) {
		if (abs(after[i] - before[i]) > 1)
			return false;
	}
	return true;
}

/* Near black, the least difference in primaries shows. So the probes keep off it, but for greys. */
static bool is_srgb(const struct profile *profile)
{
	static const uint8_t levels[PROBE_LEVELS] = { 60, 100, 140, 180, 220, 255 };

	for (size_t i = 0; i < PROBE_LEVELS * PROBE_LEVELS * PROBE_LEVELS; i++) {
		const uint8_t grey[4] = { (uint8_t)i, (uint8_t)i, (uint8_t)i };
		const uint8_t colour[4] = { levels[i % PROBE_LEVELS],
					    levels[i / PROBE_LEVELS % PROBE_LEVELS],
					    levels[i / PROBE_LEVELS / PROBE_LEVELS] };

		if (!keeps_colour(profile, grey) || !keeps_colour(profile, colour))
			return false;
	}
	return true;
}

/* Little CMS refuses a profile that is for samples of another kind. */
static const char *link_to_srgb(struct profile **profile, cmsHPROFILE icc, cmsUInt32Number type)
{
	_cleanup_(close_icc) cmsHPROFILE srgb = cmsCreate_sRGBProfile();
	const cmsUInt32Number flags =
		type == TYPE_GRAY_IN_RGBA_8 ? cmsFLAGS_GRIDPOINTS(GREY_TABLE_SIZE) : 0;

	if (!icc || !srgb)
		return PROFILE_IS_BROKEN;
	*profile = cmsCreateTransform(icc, type, srgb, TYPE_RGBA_8, INTENT_PERCEPTUAL, flags);
	if (!*profile)
		return PROFILE_IS_BROKEN;
	if (type == TYPE_RGBA_8 && is_srgb(*profile))
		profile_free(profile);
	return NULL;
}

static cmsUInt32Number type_of(enum samples samples, cmsHPROFILE icc)
{
	if (samples == SAMPLES_INKS)
		return TYPE_CMYK_8;
	if (samples == SAMPLES_INVERTED_INKS)
		return TYPE_CMYK_8_REV;
	/* A picture that was made grey often keeps the profile that it had. */
	if (samples == SAMPLES_GREY && cmsGetColorSpace(icc) == cmsSigGrayData)
		return TYPE_GRAY_IN_RGBA_8;
	return TYPE_RGBA_8;
}

const char *profile_from_icc(struct profile **profile, const void *bytes, size_t size,
			     enum samples samples)
{
	_cleanup_(close_icc) cmsHPROFILE icc = NULL;

	if (size > PROFILE_BYTES_MAX)
		return "it is over the limit of 8 MB; save the picture again, as sRGB";
	icc = cmsOpenProfileFromMem(bytes, (cmsUInt32Number)size);
	if (!icc)
		return PROFILE_IS_BROKEN;
	return link_to_srgb(profile, icc, type_of(samples, icc));
}

static cmsToneCurve *make_curve(double gamma)
{
	/* IEC 61966-2-1, as Little CMS's fourth type of curve. */
	static const double srgb[] = { 2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045 };

	return gamma > 0 ? cmsBuildGamma(NULL, gamma) : cmsBuildParametricToneCurve(NULL, 4, srgb);
}

static cmsCIExyY to_xyy(struct chromaticity colour)
{
	return (cmsCIExyY){ .x = colour.x, .y = colour.y, .Y = 1 };
}

const char *profile_from_space(struct profile **profile, const struct colour_space *space)
{
	const cmsCIExyY white = to_xyy(space->white);
	const cmsCIExyYTRIPLE primaries = {
		.Red = to_xyy(space->red),
		.Green = to_xyy(space->green),
		.Blue = to_xyy(space->blue),
	};
	cmsToneCurve *curve = make_curve(space->gamma);
	_cleanup_(close_icc) cmsHPROFILE icc = NULL;

	if (!curve)
		return PROFILE_IS_BROKEN;
	icc = cmsCreateRGBProfile(&white, &primaries, (cmsToneCurve *[]){ curve, curve, curve });
	cmsFreeToneCurve(curve);
	return link_to_srgb(profile, icc, TYPE_RGBA_8);
}
