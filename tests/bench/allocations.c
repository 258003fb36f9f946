// SPDX-License-Identifier: MIT
/* allocations: a test that, after the first frame of each scene, drawing allocates nothing. */
#include <panel35.h>
#include <stdio.h>
#include <stdlib.h>

#include "scenes.h"

static unsigned long allocations;

/* These stand in front of the C library's for pixman too. */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *old, size_t size);

void *malloc(size_t size)
{
	allocations++;
	return __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
	allocations++;
	return __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
	allocations++;
	return __libc_realloc(ptr, size);
}

int main(void)
{
	static frame565 frame;
	struct panel35 *panel = panel35_new();
	int count = 0, result = panel35_open_sim(panel, "rfc35aq", NULL);

	printf("%s %d - allocations are counted\n", allocations ? "ok" : "not ok", ++count);
	for (const struct scene *scene = scenes; scene->name; scene++) {
		unsigned long made = 0;

		for (int tick = 0; tick < 10 && result == 0; tick++) {
			scene->draw(frame, tick);
			allocations = 0;
			result = panel35_draw(panel, 0, 0, WIDTH, HEIGHT, PANEL35_FORMAT_RGB565,
					      frame, 0, 0);
			made += tick ? allocations : 0;
		}
		printf("%s %d - %s: %lu allocations\n", made || result ? "not ok" : "ok", ++count,
		       scene->name, made);
	}
	printf("1..%d\n", count);
	panel35_free(panel);
	return 0;
}
