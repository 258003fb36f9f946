// SPDX-License-Identifier: MIT
/*
 * The first of cICP, iCCP, sRGB and cHRM counts. A gamma counts only with primaries that are not
 * sRGB's: many programs write a wrong one, and show the file as sRGB all the same.
 */
#include "fbpush/image/png-colour.h"

#include <math.h>
#include <string.h>

#include "fbpush/image/bytes.h"

#define FIXED_ONE 100000.0
/* Chromaticities that are this near are the same, rounded another way. */
#define ROUNDING 0.005

/* The codes of ITU-T H.273. */
enum { PRIMARIES_SRGB = 1, PRIMARIES_BT2020 = 9, PRIMARIES_DISPLAY_P3 = 12 };
enum {
	TRANSFER_BT709 = 1,
	TRANSFER_BT601 = 6,
	TRANSFER_LINEAR = 8,
	TRANSFER_SRGB = 13,
	TRANSFER_PQ = 16,
	TRANSFER_HLG = 18,
};

static const struct colour_space spaces[] = {
	[PRIMARIES_SRGB] = {
		.white = { .x = 0.3127, .y = 0.329 },
		.red = { .x = 0.64, .y = 0.33 },
		.green = { .x = 0.3, .y = 0.6 },
		.blue = { .x = 0.15, .y = 0.06 },
	},
	[PRIMARIES_BT2020] = {
		.white = { .x = 0.3127, .y = 0.329 },
		.red = { .x = 0.708, .y = 0.292 },
		.green = { .x = 0.17, .y = 0.797 },
		.blue = { .x = 0.131, .y = 0.046 },
	},
	[PRIMARIES_DISPLAY_P3] = {
		.white = { .x = 0.3127, .y = 0.329 },
		.red = { .x = 0.68, .y = 0.32 },
		.green = { .x = 0.265, .y = 0.69 },
		.blue = { .x = 0.15, .y = 0.06 },
	},
};

/* libpng would drop a good profile if these disagreed with it, and may not know cICP. */
void keep_colour_chunks(png_structp png)
{
	static const png_byte names[] = "cICP\0sRGB\0cHRM\0gAMA";

	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_ALWAYS, names,
				    sizeof(names) / sizeof("cICP"));
}

static const uint8_t *find_chunk(png_structp png, png_infop info, const char *name, size_t size)
{
	png_unknown_chunkp chunks = NULL;
	int count = png_get_unknown_chunks(png, info, &chunks);

	for (int i = 0; i < count; i++) {
		if (strcmp((const char *)chunks[i].name, name) == 0 && chunks[i].size == size)
			return chunks[i].data;
	}
	return NULL;
}

/* Returns false for codes that are not known here. Video's curves are shown as sRGB's. */
static bool read_codes(const uint8_t *cicp, struct colour_space *space)
{
	const uint8_t primaries = cicp[0];
	const uint8_t transfer = cicp[1];

	if (primaries >= ARRAY_SIZE(spaces) || spaces[primaries].white.y == 0)
		return false;
	*space = spaces[primaries];
	if (transfer == TRANSFER_LINEAR)
		space->gamma = 1;
	return transfer == TRANSFER_LINEAR || transfer == TRANSFER_SRGB ||
	       transfer == TRANSFER_BT709 || transfer == TRANSFER_BT601;
}

static struct chromaticity read_chromaticity(const uint8_t *bytes)
{
	return (struct chromaticity){
		.x = big_endian(bytes, 4) / FIXED_ONE,
		.y = big_endian(bytes + 4, 4) / FIXED_ONE,
	};
}

static bool is_near(struct chromaticity a, struct chromaticity b)
{
	return fabs(a.x - b.x) < ROUNDING && fabs(a.y - b.y) < ROUNDING;
}

static bool has_srgb_primaries(const struct colour_space *space)
{
	const struct colour_space *srgb = &spaces[PRIMARIES_SRGB];

	return is_near(space->red, srgb->red) && is_near(space->green, srgb->green) &&
	       is_near(space->blue, srgb->blue);
}

static const char *profile_from_primaries(struct profile **profile, png_structp png, png_infop info)
{
	const uint8_t *chrm = find_chunk(png, info, "cHRM", 32);
	const uint8_t *gama = find_chunk(png, info, "gAMA", 4);
	struct colour_space space;

	if (!chrm || find_chunk(png, info, "sRGB", 1))
		return NULL;
	space = (struct colour_space){
		.white = read_chromaticity(chrm),
		.red = read_chromaticity(chrm + 8),
		.green = read_chromaticity(chrm + 16),
		.blue = read_chromaticity(chrm + 24),
	};
	/* Some programs write all zeros for none. */
	if (space.white.y == 0 || has_srgb_primaries(&space))
		return NULL;
	if (gama && big_endian(gama, 4) > 0)
		space.gamma = FIXED_ONE / big_endian(gama, 4);
	return profile_from_space(profile, &space);
}

const char *profile_from_png(struct profile **profile, png_structp png, png_infop info,
			     bool icc_warned)
{
	const bool is_colour = png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR;
	const uint8_t *cicp = find_chunk(png, info, "cICP", 4);
	struct colour_space space;
	png_uint_32 size = 0;
	png_bytep icc = NULL;
	int compression;
	png_charp name;

	if (cicp && read_codes(cicp, &space)) {
		if (space.gamma == 0 && has_srgb_primaries(&space))
			return NULL;
		return profile_from_space(profile, &space);
	}
	if (png_get_iCCP(png, info, &name, &compression, &icc, &size))
		return profile_from_icc(profile, icc, size, is_colour ? SAMPLES_RGB : SAMPLES_GREY);
	if (icc_warned)
		return PROFILE_IS_BROKEN;
	if (cicp && (cicp[1] == TRANSFER_PQ || cicp[1] == TRANSFER_HLG))
		return "it is for HDR; save the picture again, as sRGB";
	return profile_from_primaries(profile, png, info);
}
