// SPDX-License-Identifier: MIT
/* GIF, through giflib. The file is gone through once to check it, and then again to show it. */
#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

#include "fbpush/decode.h"
#include "fbpush/pace.h"

#define ANIMATION_PIXELS_MAX 16000000
#define SIDE_MAX 65535

enum pass { CHECK, STILL, ANIMATE };

struct gif {
	struct decoding *decoding;
	FILE *copy; /* of what the check has read, which becomes `bytes` */
	char *bytes;
	size_t size, position;
	GifFileType *file;
	GraphicsControlBlock control;
	enum pass pass;
	unsigned int frames;
	int width, height;
	uint32_t *screen, *saved; /* as bytes R, G, B, A */
	struct pace pace;
	GifPixelType indices[SIDE_MAX];
	uint32_t row[SIDE_MAX];
};

static int read_bytes(GifFileType *file, GifByteType *to, int wanted)
{
	struct gif *gif = file->UserData;
	size_t count = MIN((size_t)wanted, gif->size - gif->position);

	if (gif->pass == CHECK)
		return (int)fwrite(to, 1, fread(to, 1, (size_t)wanted, gif->decoding->file),
				   gif->copy);
	memcpy(to, gif->bytes + gif->position, count);
	gif->position += count;
	return (int)count;
}

static int fail_gif(struct gif *gif, int error)
{
	if (feof(gif->decoding->file))
		return decode_fail(gif->decoding, "it ends too early");
	/* With the file sound, a read fails only for want of room for its copy. */
	if (error == D_GIF_ERR_READ_FAILED && !ferror(gif->decoding->file))
		return cli_fail_memory(gif->decoding->cli);
	return decode_fail(gif->decoding, GifErrorString(error) ?: "it makes no sense");
}

static void take_row(struct gif *gif, const ColorMapObject *colours, int y)
{
	const GifImageDesc *image = &gif->file->Image;

	for (int x = 0; x < image->Width; x++) {
		int index = gif->indices[x];
		GifColorType colour =
			index < colours->ColorCount ? colours->Colors[index] : (GifColorType){ 0 };
		bool clear = index == gif->control.TransparentColor;

		memcpy(&gif->row[x],
		       (uint8_t[4]){ colour.Red, colour.Green, colour.Blue, clear ? 0 : 0xff }, 4);
		if (gif->pass == ANIMATE && !clear)
			gif->screen[y * gif->width + image->Left + x] = gif->row[x];
	}
	if (gif->pass == STILL)
		reducer_add(&gif->decoding->reducer, y, image->Left, 1, (const uint8_t *)gif->row,
			    image->Width);
}

static int read_rows(struct gif *gif)
{
	static const int firsts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
	const GifImageDesc *image = &gif->file->Image;
	const ColorMapObject *colours = image->ColorMap ?: gif->file->SColorMap;

	if (!colours || image->Width < 1 || image->Height < 1)
		return decode_fail(gif->decoding, "a frame has no colours or no pixels");
	for (int pass = 0; pass < (image->Interlace ? 4 : 1); pass++) {
		for (int y = firsts[pass]; y < image->Height;
		     y += image->Interlace ? steps[pass] : 1) {
			if (DGifGetLine(gif->file, gif->indices, image->Width) == GIF_ERROR)
				return fail_gif(gif, gif->file->Error);
			if (gif->pass != CHECK)
				take_row(gif, colours, image->Top + y);
		}
	}
	return EXIT_OK;
}

static int show_screen(struct gif *gif)
{
	struct reducer *reducer = &gif->decoding->reducer;
	struct job *job = reducer->job;
	int status = decode_start(gif->decoding, gif->width, gif->height, 1);

	for (int y = 0; y < gif->height && status == EXIT_OK; y++)
		reducer_add(reducer, y, 0, 1, (const uint8_t *)(gif->screen + y * gif->width),
			    gif->width);
	/* Browsers take a delay of 0 or 1 as a tenth of a second, and files count on that. */
	gif->pace.interval = gif->control.DelayTime > 1 ? gif->control.DelayTime / 100.0 : 0.1;
	status = status ?: reducer_draw(reducer);
	if (status != EXIT_OK || !pace_wait(&gif->pace))
		return status;
	pace_count(&gif->pace);
	return canvas_show(job->cli, &job->canvas, job->draw_flags);
}

static int play_frame(struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;
	size_t size = (size_t)gif->width * (size_t)gif->height * sizeof(*gif->screen);
	int status;

	if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(gif->saved, gif->screen, size);
	status = read_rows(gif) ?: show_screen(gif);
	if (gif->control.DisposalMode == DISPOSE_PREVIOUS)
		memcpy(gif->screen, gif->saved, size);
	for (int y = 0; gif->control.DisposalMode == DISPOSE_BACKGROUND && y < image->Height; y++)
		memset(gif->screen + (image->Top + y) * gif->width + image->Left, 0,
		       (size_t)image->Width * sizeof(*gif->screen));
	return status;
}

static int read_frame(struct gif *gif)
{
	const GifImageDesc *image = &gif->file->Image;
	int status;

	if (DGifGetImageDesc(gif->file) == GIF_ERROR)
		return fail_gif(gif, gif->file->Error);
	/* A frame that sticks out makes the screen larger, as it does in browsers. */
	gif->width = MAX(gif->width, MAX(gif->file->SWidth, image->Left + image->Width));
	gif->height = MAX(gif->height, MAX(gif->file->SHeight, image->Top + image->Height));
	gif->frames += gif->pass == CHECK;
	status = decode_check_size(gif->decoding, gif->width, gif->height) ?:
			 (gif->pass == ANIMATE ? play_frame(gif) : read_rows(gif));
	gif->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	/* giflib keeps a note of every frame, which nothing here needs. */
	GifFreeSavedImages(gif->file);
	gif->file->ImageCount = 0;
	return status;
}

static int read_extension(struct gif *gif)
{
	GifByteType *block = NULL;
	int code, result = DGifGetExtension(gif->file, &code, &block);

	if (result == GIF_OK && block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, &gif->control);
	while (result == GIF_OK && block)
		result = DGifGetExtensionNext(gif->file, &block);
	return result == GIF_OK ? EXIT_OK : fail_gif(gif, gif->file->Error);
}

static int go_through(struct gif *gif, enum pass pass)
{
	GifRecordType type = UNDEFINED_RECORD_TYPE;
	int error = 0, status = EXIT_OK;

	gif->pass = pass;
	gif->position = 0;
	gif->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
	gif->file = DGifOpen(gif, read_bytes, &error);
	if (!gif->file)
		return fail_gif(gif, error);
	while (status == EXIT_OK && type != TERMINATE_RECORD_TYPE && !gif->decoding->cli->signal) {
		if (DGifGetRecordType(gif->file, &type) == GIF_ERROR)
			status = fail_gif(gif, gif->file->Error);
		else if (type == IMAGE_DESC_RECORD_TYPE)
			status = read_frame(gif);
		else if (type == EXTENSION_RECORD_TYPE)
			status = read_extension(gif);
	}
	DGifCloseFile(gif->file, &error);
	return status;
}

static int animate(struct gif *gif)
{
	size_t pixels = (size_t)gif->width * (size_t)gif->height;
	struct cli *cli = gif->decoding->cli;
	bool repeats = cli_option(cli, "hold");
	int status;

	if (pixels > ANIMATION_PIXELS_MAX)
		return cli_fail(
			cli, EXIT_FAILED,
			"%s is over the limit of 16 megapixels for an animation; make it smaller",
			gif->decoding->name);
	gif->screen = calloc(pixels + 1, sizeof(*gif->screen));
	gif->saved = calloc(pixels + 1, sizeof(*gif->saved));
	gif->decoding->played = true;
	status = gif->screen && gif->saved ?
			 pace_start(&gif->pace, cli, 0) ?: cli_begin(cli, repeats) :
			 cli_fail_memory(cli);
	for (bool first = true; status == EXIT_OK && !cli->signal && (first || repeats);
	     first = false) {
		memset(gif->screen, 0, pixels * sizeof(*gif->screen));
		status = go_through(gif, ANIMATE);
	}
	pace_stop(&gif->pace);
	return status;
}

static int check(struct gif *gif)
{
	int status;

	gif->copy = open_memstream(&gif->bytes, &gif->size);
	if (!gif->copy)
		return cli_fail_memory(gif->decoding->cli);
	status = go_through(gif, CHECK);
	if (fclose(gif->copy) != 0 || !gif->bytes)
		return status ?: cli_fail_memory(gif->decoding->cli);
	return status;
}

int decode_gif(struct decoding *decoding)
{
	struct gif *gif = calloc(1, sizeof(*gif));
	int status;

	if (!gif)
		return cli_fail_memory(decoding->cli);
	gif->decoding = decoding;
	status = check(gif);
	if (status == EXIT_OK)
		status = gif->frames > 1				    ? animate(gif) :
			 decode_start(decoding, gif->width, gif->height, 1) ?:
									      go_through(gif, STILL);
	free(gif->bytes);
	free(gif->screen);
	free(gif->saved);
	free(gif);
	return status;
}
