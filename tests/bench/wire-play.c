// SPDX-License-Identifier: MIT
/*
 * wire-play panel|/dev/dri/cardN VARIANTS TICKS: plays the scenes of spi-scenes.c through the
 * library, or through a kernel driver that is told the tight box around each frame's changes.
 *
 * It prints "first KIND" after a variant's first frame, and "last KIND" after its last. Each time
 * it then waits for a line of input, so that `against-drm` can look at the chip.
 */
#include <fcntl.h>
#include <panel35.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "spi-scenes.h"

#define PIXELS_MAX (480 * 320)

static struct panel35 *panel;
static struct size size; /* of the target's picture */
static int card;
static uint32_t framebuffer;
static uint16_t *mapped;

static void require(bool condition, const char *why)
{
	if (!condition) {
		fprintf(stderr, "wire-play: %s\n", why);
		exit(1);
	}
}

static void open_card(const char *path)
{
	drmModeConnector *connector;
	drmModeRes *resources;
	uint32_t handle, pitch;
	uint64_t bytes, offset;

	card = open(path, O_RDWR | O_CLOEXEC);
	resources = drmModeGetResources(card);
	require(resources, "cannot open the card");
	connector = drmModeGetConnector(card, resources->connectors[0]);
	require(connector && connector->count_modes > 0, "the card has no mode");
	size.width = connector->modes[0].hdisplay;
	size.height = connector->modes[0].vdisplay;

	require(drmModeCreateDumbBuffer(card, size.width, size.height, 16, 0, &handle, &pitch,
					&bytes) == 0,
		"cannot make a buffer");
	require(pitch == size.width * sizeof(*mapped), "the buffer's rows are padded");
	require(drmModeMapDumbBuffer(card, handle, &offset) == 0, "cannot find the buffer");
	mapped = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED, card, (off_t)offset);
	require(mapped != MAP_FAILED, "cannot map the buffer");
	require(drmModeAddFB(card, size.width, size.height, 16, 16, pitch, handle, &framebuffer) ==
			0,
		"cannot make a framebuffer");
	require(drmModeSetCrtc(card, resources->crtcs[0], framebuffer, 0, 0,
			       &connector->connector_id, 1, connector->modes) == 0,
		"cannot set the mode");
	drmModeFreeConnector(connector);
	drmModeFreeResources(resources);
}

static void open_panel(void)
{
	panel = panel35_new();
	require(panel35_open(panel, NULL) == 0, panel35_last_error(panel));
	size.width = panel35_width(panel);
	size.height = panel35_height(panel);
}

static void show_on_card(const uint16_t *frame)
{
	const struct rect box = scene_changes(mapped, frame, size);
	drmModeClip clip = { .x1 = box.left, .y1 = box.top, .x2 = box.right, .y2 = box.bottom };

	if (rect_is_empty(box))
		return;
	memcpy(mapped, frame, size_area(size) * sizeof(*frame));
	require(drmModeDirtyFB(card, framebuffer, &clip, 1) == 0, "cannot report damage");
}

/* A scene that does not lie as the target's picture does is turned. */
static void show(const struct canvas *canvas)
{
	static uint16_t frame[PIXELS_MAX];

	for (int i = 0; i < size.width * size.height; i++) {
		int x = i % size.width, y = i / size.width;
		int turned = (canvas->height - 1 - x) * canvas->width + y;

		if (canvas->height > canvas->width)
			turned = x * canvas->width + canvas->width - 1 - y;
		frame[i] = rgb_to_565(canvas->pixels[canvas->width == size.width ? i : turned]);
	}
	if (panel)
		require(panel35_draw(panel, 0, 0, size.width, size.height, PANEL35_FORMAT_RGB565,
				     frame, 0, 0) == 0,
			panel35_last_error(panel));
	else
		show_on_card(frame);
}

static void pause_at(const char *frame, const struct scene_kind *kind)
{
	printf("%s %s\n", frame, kind->name);
	fflush(stdout);
	require(getchar() == '\n', "the input has ended");
}

static void play(const struct scene_kind *kind, int variant, int ticks)
{
	static uint32_t pixels[PIXELS_MAX];
	const bool is_upright = size.height > size.width;
	const struct size scene = size_turned(size, kind->upright == is_upright ? 0 : 90);
	struct canvas canvas = { .width = scene.width, .height = scene.height, .pixels = pixels };

	for (int tick = 0; tick <= ticks; tick++) {
		kind->draw(&canvas, variant, tick);
		show(&canvas);
		if (tick == 0)
			pause_at("first", kind);
	}
	pause_at("last", kind);
}

int main(int argc, char **argv)
{
	int variants, ticks;

	if (argc != 4)
		return 2;
	variants = (int)strtol(argv[2], NULL, 10);
	ticks = (int)strtol(argv[3], NULL, 10);
	if (argv[1][0] == '/')
		open_card(argv[1]);
	else
		open_panel();
	require(size_area(size) <= PIXELS_MAX, "the picture is too large");

	for (const struct scene_kind *kind = scene_kinds; kind->name; kind++)
		for (int variant = 0; variant < variants; variant++)
			play(kind, variant, ticks);
	panel35_free(panel);
	return 0;
}
