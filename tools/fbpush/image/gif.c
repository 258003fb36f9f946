// SPDX-License-Identifier: MIT
/* GIF, through giflib. The file is gone through once to check it, and then again to show it. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "fbpush/image/animation.h"

#define SIDE_MAX 65535

enum pass { PASS_CHECK, PASS_STILL, PASS_ANIMATE };

struct gif {
	struct decoding *decoding;

	/* The check keeps what it reads, as the input cannot be read twice. */
	FILE *copy;
	char *bytes;
	size_t size, position;
	bool is_padded;

	enum pass pass;
	GifFileType *file;
	GraphicsControlBlock control; /* of the next frame */
	bool awaits_frame; /* that control has come */
	unsigned int frames;
	int width, height;

	/* For an animation. Pixels are bytes R, G, B, A. */
	uint32_t *screen;
	uint32_t *saved; /* the screen before a frame that is to be undone */
	struct animation animation;

	GifPixelType indices[SIDE_MAX];
	uint32_t row[SIDE_MAX];
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *file, GifByteType *to, int wanted)
{
	struct gif *gif = file->UserData;
	size_t count;

	if (gif->pass == PASS_CHECK) {
		count = fread(to, 1, (size_t)wanted, gif->decoding->file);
		/* The zero that ends the last frame's blocks is as much a trailer as what follows.
		 */
		if (count == 0 && wanted == 1 && !gif->is_padded) {
			to[count++] = 0;
			gif->is_padded = true;
		}
		return (int)fwrite(to, 1, count, gif->copy);
	}
	count = MIN((size_t)wanted, gif->size - gif->position);
	memcpy(to, gif->bytes + gif->position, count);
	gif->position += count;
	return (int)count;
}

static int fail_gif(struct gif *gif, int error)
{
	const char *cause = GifErrorString(error);

	if (feof(gif->decoding->file))
		return decode_fail(gif->decoding, "it ends too early");
	/* If the file is not to blame, there was no room for its copy. */
	if (error == D_GIF_ERR_READ_FAILED && !ferror(gif->decoding->file))
		return cli_fail_memory(gif->decoding->cli);
	return decode_fail(gif->decoding, cause ? cause : "it makes no sense");
}

/* A colour that the map lacks is black. */
static uint32_t look_up(const ColorMapObject *colours, int index, bool clear)
{
	uint8_t rgba[4] = { 0, 0, 0, clear ? 0 : 0xff };
	uint32_t pixel;

	if (index < colours->ColorCount) {
		rgba[0] = colours->Colors[index].Red;
		rgba[1] = colours->Colors[index].Green;
		rgba[2] = colours->Colors[index].Blue;
	}
	memcpy(&pixel, rgba, sizeof(pixel));
	return pixel;
}

static void take_row(struct gif *gif, const ColorMapObject *colours, int y)
{
	const GifImageDesc *image = &gif->file->Image;

	for (int x = 0; x < image->Width; x++) {
		bool clear = gif->indices[x] == gif->control.TransparentColor;

		gif->row[x] = look_up(colours, gif->indices[x], clear);
		if (gif->pass == PASS_ANIMATE && !clear)
			gif->screen[y * gif->width + image->Left + x] = gif->row[x];
	}
	if (gif->pass == PASS_STILL)
		reducer_add(&gif->decoding->reducer, y, image->Left, 1, (const uint8_t *)gif->row,
			    image->Width);
}

static int read_every_nth_row(struct gif *gif, const ColorMapObject *colours, int first, int step)
{
	const GifImageDesc *image = &gif->file->Image;

	for (int y = first; y < image->Height; y += step) {
		if (DGifGetLine(gif->file, gif->indices, image->Width) == GIF_ERROR)
			return fail_gif(gif, gif->file->Error);
		if (gif->pass != PASS_CHECK)
			take_row(gif, colours, image->Top + y);
	}
	return EXIT_OK;
}

static int read_rows(struct gif *gif)
{
	static const struct {
		int first, step;
	} interlacing[] = {
		{ .first = 0, .step = 8 },
		{ .first = 4, .step = 8 },
		{ .first = 2, .step = 4 },
		{ .first = 1, .step = 2 },
	};
	const GifImageDesc *image = &gif->file->Image;
	const ColorMapObject *colours = image->ColorMap ? image->ColorMap : gif->file->SColorMap;

	if (!colours || image->Width < 1 || image->Height < 1)
		return decode_fail(gif->decoding, "a frame has no colours or no pixels");
	if (!image->Interlace)
		return read_every_nth_row(gif, colours, 0, 1);
	for (size_t i = 0; i < ARRAY_SIZE(interlacing); i++) {
		int status =
			read_every_nth_row(gif, colours, interlacing[i].first, interlacing[i].step);

		if (status != EXIT_OK)
			return status;
	}
	return EXIT_OK;
}

static size_t screen_size(const struct gif *gif)
{
	return (size_t)gif->width * (size_t)gif->height * sizeof(*gif->screen);
}

static void clear_frame_area(struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;

	for (int y = image->Top; y < image->Top + image->Height; y++)
		memset(gif->screen + y * gif->width + image->Left, 0,
		       (size_t)image->Width * sizeof(*gif->screen));
}

static int play_frame(struct gif *gif)
{
	int status;

	if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(gif->saved, gif->screen, screen_size(gif));
	status = read_rows(gif);
	if (status != EXIT_OK)
		return status;
	status = animation_show(&gif->animation, (const uint8_t *)gif->screen,
				10 * gif->control.DelayTime);
	if (status != EXIT_OK)
		return status;
	if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(gif->screen, gif->saved, screen_size(gif));
	else if (gif->control.DisposalMode == DISPOSE_BACKGROUND)
		clear_frame_area(gif);
	return EXIT_OK;
}

static int read_frame(struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;
	int status;

	if (DGifGetImageDesc(gif->file) == GIF_ERROR)
		return fail_gif(gif, gif->file->Error);
	if (gif->pass == PASS_CHECK) {
		gif->frames++;
		/* A frame that sticks out makes the screen larger, as it does in browsers. */
		gif->width = MAX(gif->width, MAX(gif->file->SWidth, image->Left + image->Width));
		gif->height = MAX(gif->height, MAX(gif->file->SHeight, image->Top + image->Height));
		status = decode_check_size(gif->decoding, gif->width, gif->height);
		if (status != EXIT_OK)
			return status;
	}
	status = gif->pass == PASS_ANIMATE ? play_frame(gif) : read_rows(gif);
	gif->control = no_control;
	gif->awaits_frame = false;
	/* giflib keeps a note of every frame, which nothing here needs. */
	GifFreeSavedImages(gif->file);
	gif->file->ImageCount = 0;
	return status;
}

static int read_extension(struct gif *gif)
{
	GifByteType *block = NULL;
	int code;

	if (DGifGetExtension(gif->file, &code, &block) == GIF_ERROR)
		return fail_gif(gif, gif->file->Error);
	if (block && code == GRAPHICS_EXT_FUNC_CODE) {
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
		gif->awaits_frame = true;
	}
	while (block) {
		if (DGifGetExtensionNext(gif->file, &block) == GIF_ERROR)
			return fail_gif(gif, gif->file->Error);
	}
	return EXIT_OK;
}

static bool lacks_only_trailer(const struct gif *gif)
{
	return gif->is_padded && gif->frames > 0 && !gif->awaits_frame && !gif->decoding->too_long;
}

static int read_records(struct gif *gif)
{
	int status = EXIT_OK;

	while (status == EXIT_OK && !gif->decoding->cli->signal) {
		GifRecordType type;

		if (DGifGetRecordType(gif->file, &type) == GIF_ERROR)
			return lacks_only_trailer(gif) ? EXIT_OK : fail_gif(gif, gif->file->Error);
		if (type == TERMINATE_RECORD_TYPE)
			break;
		if (type == IMAGE_DESC_RECORD_TYPE)
			status = read_frame(gif);
		else if (type == EXTENSION_RECORD_TYPE)
			status = read_extension(gif);
	}
	return status;
}

static int run_pass(struct gif *gif, enum pass pass)
{
	int error = 0;
	int status;

	gif->pass = pass;
	gif->position = 0;
	gif->control = no_control;
	gif->file = DGifOpen(gif, read_bytes, &error);
	if (!gif->file)
		return fail_gif(gif, error);
	status = read_records(gif);
	DGifCloseFile(gif->file, &error);
	return status;
}

static int play_once(void *data)
{
	struct gif *gif = data;

	memset(gif->screen, 0, screen_size(gif));
	return run_pass(gif, PASS_ANIMATE);
}

static int animate(struct gif *gif)
{
	gif->animation = (struct animation){
		.decoding = gif->decoding,
		.width = gif->width,
		.height = gif->height,
		.orientation = ORIENTATION_UPRIGHT,
	};
	if (animation_check_size(&gif->animation) != EXIT_OK)
		return EXIT_FAILED;
	gif->screen = malloc(screen_size(gif));
	gif->saved = malloc(screen_size(gif));
	if (!gif->screen || !gif->saved)
		return cli_fail_memory(gif->decoding->cli);
	return animation_play(&gif->animation, play_once, gif);
}

static int check(struct gif *gif)
{
	bool copied;
	int status;

	gif->copy = open_memstream(&gif->bytes, &gif->size);
	if (!gif->copy)
		return cli_fail_memory(gif->decoding->cli);
	status = run_pass(gif, PASS_CHECK);
	copied = fclose(gif->copy) == 0 && gif->bytes;
	if (status == EXIT_OK && !copied)
		return cli_fail_memory(gif->decoding->cli);
	return status;
}

static int check_and_show(struct gif *gif)
{
	int status;

	status = check(gif);
	if (status != EXIT_OK)
		return status;
	if (gif->frames > 1)
		return animate(gif);
	status = decode_start(gif->decoding, gif->width, gif->height, ORIENTATION_UPRIGHT);
	if (status != EXIT_OK)
		return status;
	return run_pass(gif, PASS_STILL);
}

int decode_gif(struct decoding *decoding)
{
	struct gif *gif = calloc(1, sizeof(*gif));
	int status;

	if (!gif)
		return cli_fail_memory(decoding->cli);
	gif->decoding = decoding;
	status = check_and_show(gif);
	free(gif->bytes);
	free(gif->screen);
	free(gif->saved);
	free(gif);
	return status;
}
