// SPDX-License-Identifier: MIT
/*
 * picture at A.ppm X Y             prints a pixel as rrggbb
 * picture colours A.ppm            prints how many different colours it has
 * picture find A.ppm rrggbb        prints the middle of the pixels of that colour, and their count
 * picture lay A.rgba W H black|white   prints a PPM of 320x240 with that in its middle
 * picture compare A.ppm B.ppm [565] [max=N | mean=N]
 *     fails unless they are equal: in their top 5, 6 and 5 bits, or within N of 255 a channel
 */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SIDE_MAX 1024

struct picture {
	long width, height;
	uint8_t bytes[3 * SIDE_MAX * SIDE_MAX];
};

static void load(const char *path, struct picture *picture)
{
	FILE *file = fopen(path, "rb");
	char line[64], *end = line;

	if (file && fgets(line, sizeof(line), file) && fgets(line, sizeof(line), file)) {
		picture->width = strtol(line, &end, 10);
		picture->height = strtol(end, &end, 10);
	}
	if (!file || picture->width < 1 || picture->width > SIDE_MAX || picture->height < 1 ||
	    picture->height > SIDE_MAX || !fgets(line, sizeof(line), file) ||
	    fread(picture->bytes, 3 * picture->width, picture->height, file) !=
		    (size_t)picture->height) {
		fprintf(stderr, "%s is not a PPM\n", path);
		exit(2);
	}
	fclose(file);
}

static uint32_t pixel(const struct picture *picture, long index)
{
	const uint8_t *bytes = picture->bytes + 3 * index;

	return bytes[0] << 16 | bytes[1] << 8 | bytes[2];
}

static int compare(const struct picture *a, const struct picture *b, char **options)
{
	uint8_t masks[3] = { 0xff, 0xff, 0xff };
	double max = 0, mean = 255, total = 0;
	long count = 3 * a->width * a->height;

	for (; *options; options++) {
		if (strcmp(*options, "565") == 0) {
			masks[0] = masks[2] = 0xf8;
			masks[1] = 0xfc;
		} else if (strncmp(*options, "max=", 4) == 0) {
			max = strtod(*options + 4, NULL);
		} else if (strncmp(*options, "mean=", 5) == 0) {
			mean = strtod(*options + 5, NULL);
			max = 255;
		}
	}
	if (a->width != b->width || a->height != b->height)
		return fprintf(stderr, "the sizes differ\n") > 0;
	for (long i = 0; i < count; i++) {
		int error = abs((a->bytes[i] & masks[i % 3]) - (b->bytes[i] & masks[i % 3]));

		total += error;
		if (error > max)
			return fprintf(stderr, "at %ld,%ld: %06x, not %06x\n", i / 3 % a->width,
				       i / 3 / a->width, pixel(a, i / 3), pixel(b, i / 3)) > 0;
	}
	total /= (double)count;
	return total > mean && fprintf(stderr, "the mean error is %.2f\n", total) > 0;
}

static long count_colours(const struct picture *picture)
{
	static bool seen[1 << 24];
	long count = 0;

	for (long i = 0; i < picture->width * picture->height; i++) {
		count += !seen[pixel(picture, i)];
		seen[pixel(picture, i)] = true;
	}
	return count;
}

static int find(const struct picture *picture, uint32_t colour)
{
	long x = 0, y = 0, count = 0;

	for (long i = 0; i < picture->width * picture->height; i++) {
		if (pixel(picture, i) == colour) {
			x += i % picture->width;
			y += i / picture->width;
			count++;
		}
	}
	return count == 0 || printf("%ld %ld %ld\n", x / count, y / count, count) < 0;
}

static int lay(const char *path, long width, long height, int background)
{
	FILE *file = fopen(path, "rb");

	if (!file)
		return 2;
	printf("P6\n320 240\n255\n");
	for (long i = 0; i < 320 * 240; i++) {
		long x = i % 320 - (320 - width) / 2, y = i / 320 - (240 - height) / 2;
		uint8_t rgba[4] = { 0 };

		if (x >= 0 && x < width && y >= 0 && y < height && fread(rgba, 4, 1, file) != 1)
			break;
		for (int c = 0; c < 3; c++)
			putchar((rgba[c] * rgba[3] + background * (255 - rgba[3]) + 127) / 255);
	}
	return fclose(file) != 0;
}

int main(int argc, char **argv)
{
	static struct picture a, b;

	if (argc < 3)
		return 2;
	if (strcmp(argv[1], "lay") == 0 && argc == 6)
		return lay(argv[2], strtol(argv[3], NULL, 10), strtol(argv[4], NULL, 10),
			   argv[5][0] == 'w' ? 255 : 0);
	load(argv[2], &a);
	if (strcmp(argv[1], "colours") == 0)
		return printf("%ld\n", count_colours(&a)) < 0;
	if (strcmp(argv[1], "at") == 0 && argc == 5)
		return printf("%06x\n", pixel(&a, strtol(argv[4], NULL, 10) * a.width +
							  strtol(argv[3], NULL, 10))) < 0;
	if (argc < 4)
		return 2;
	if (strcmp(argv[1], "find") == 0)
		return find(&a, strtoul(argv[3], NULL, 16));
	load(argv[3], &b);
	return compare(&a, &b, argv + 4);
}
