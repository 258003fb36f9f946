// SPDX-License-Identifier: MIT
/* WebP, through libwebp. The file is held whole, as its orientation comes after its pixels. */
#include <math.h>
#include <string.h>
#include <webp/decode.h>
#include <webp/demux.h>

#include "fbpush/image/animation.h"
#include "fbpush/image/bytes.h"
#include "fbpush/newest.h"

#define RIFF_HEADER 8 /* the name, and the size of the rest */
#define READ_SIZE 65536

struct webp {
	struct decoding *decoding;
	struct frame file;
	WebPDemuxer *demuxer;
	bool is_whole;
	struct animation picture; /* a still's size and orientation too */
	WebPAnimDecoder *frames;
};

/* Memory goes by the bytes that come, and not by what the header promises. */
static int read_until(struct webp *webp, size_t size)
{
	struct frame *file = &webp->file;

	while (file->size < size) {
		const size_t wanted = MIN(size - file->size, READ_SIZE);
		size_t count;

		if (!frame_reserve(file, file->size + wanted))
			return cli_fail_memory(webp->decoding->cli);
		count = fread(file->bytes + file->size, 1, wanted, webp->decoding->file);
		file->size += count;
		if (count < wanted)
			break;
	}
	return EXIT_OK;
}

static int read_file(struct webp *webp)
{
	uint32_t size;

	if (read_until(webp, RIFF_HEADER) != EXIT_OK)
		return EXIT_FAILED;
	size = little_endian(webp->file.bytes + 4, 4);
	if (size > IMAGE_BYTES_MAX - RIFF_HEADER)
		return decode_fail_too_long(webp->decoding);
	if (read_until(webp, RIFF_HEADER + size) != EXIT_OK)
		return EXIT_FAILED;
	webp->is_whole = webp->file.size == RIFF_HEADER + size;
	return EXIT_OK;
}

static int fail_webp(struct webp *webp)
{
	return decode_fail(webp->decoding,
			   webp->is_whole ? "it makes no sense" : "it ends too early");
}

/* The bytes belong to the file. There are none if it has no such chunk. */
static WebPData find_chunk(const struct webp *webp, const char *name)
{
	WebPChunkIterator chunks;
	WebPData chunk = { 0 };

	if (WebPDemuxGetChunk(webp->demuxer, name, 1, &chunks))
		chunk = chunks.chunk;
	WebPDemuxReleaseChunkIterator(&chunks);
	return chunk;
}

static int orientation_of(const struct webp *webp)
{
	/* Some programs leave this before the block, as a JPEG has it. */
	static const char header[6] = "Exif";
	const WebPData exif = find_chunk(webp, "EXIF");

	if (exif.size <= sizeof(header))
		return ORIENTATION_UPRIGHT;
	if (memcmp(exif.bytes, header, sizeof(header)) == 0)
		return exif_orientation(exif.bytes + sizeof(header), exif.size - sizeof(header));
	return exif_orientation(exif.bytes, exif.size);
}

/* libwebp crops to what the reducer keeps, and shrinks that as it decodes. */
static void choose_part(WebPDecoderOptions *options, const struct reducer *reducer, int shrink)
{
	/* A lossy picture can be cut only at even places. */
	const int left = reducer->x.first & ~1;
	const int top = reducer->y.first & ~1;

	options->use_scaling = shrink > 1;
	options->scaled_width = reducer->x.end - left;
	options->scaled_height = reducer->y.end - top;
	options->use_cropping = true;
	options->crop_left = left * shrink;
	options->crop_top = top * shrink;
	options->crop_width = options->scaled_width * shrink;
	options->crop_height = options->scaled_height * shrink;
}

static int decode_part(struct webp *webp, WebPData data, int shrink)
{
	struct reducer *reducer = &webp->decoding->reducer;
	WebPDecoderConfig config;
	const WebPRGBABuffer *part = &config.output.u.RGBA;
	VP8StatusCode code;

	if (!WebPInitDecoderConfig(&config))
		return fail_webp(webp);
	config.output.colorspace = MODE_RGBA;
	choose_part(&config.options, reducer, shrink);
	code = WebPDecode(data.bytes, data.size, &config);
	if (code == VP8_STATUS_OUT_OF_MEMORY)
		return cli_fail(webp->decoding->cli, EXIT_FAILED,
				"out of memory for %s; make it smaller, or save it as a lossy WebP",
				webp->decoding->name);
	if (code != VP8_STATUS_OK)
		return fail_webp(webp);
	for (int y = 0; y < config.output.height; y++)
		reducer_add(reducer, config.options.crop_top / shrink + y,
			    config.options.crop_left / shrink, 1, part->rgba + y * part->stride,
			    config.output.width);
	WebPFreeDecBuffer(&config.output);
	return EXIT_OK;
}

static int read_still(struct webp *webp)
{
	struct reducer *reducer = &webp->decoding->reducer;
	const int width = webp->picture.width;
	const int height = webp->picture.height;
	const double most_shrink = reducer_place(reducer, width, height, webp->picture.orientation);
	const int shrink = (int)fmax(most_shrink, 1);
	WebPIterator frames;
	int status;

	status = reducer_start(reducer, width / shrink, height / shrink, shrink);
	if (status != EXIT_OK)
		return status;
	if (!WebPDemuxGetFrame(webp->demuxer, 1, &frames))
		return fail_webp(webp);
	status = decode_part(webp, frames.fragment, shrink);
	WebPDemuxReleaseIterator(&frames);
	return status;
}

static int play_once(void *data)
{
	struct webp *webp = data;
	int status = EXIT_OK;
	int began = 0;

	WebPAnimDecoderReset(webp->frames);
	while (status == EXIT_OK && !webp->decoding->cli->signal &&
	       WebPAnimDecoderHasMoreFrames(webp->frames)) {
		uint8_t *rgba;
		int ends;

		if (!WebPAnimDecoderGetNext(webp->frames, &rgba, &ends))
			return fail_webp(webp);
		status = animation_show(&webp->picture, rgba, ends - began);
		began = ends;
	}
	return status;
}

/* All frames are decoded once before the first is shown. */
static int read_animation(struct webp *webp, const WebPData *data)
{
	uint8_t *rgba;
	int ends;

	if (animation_check_size(&webp->picture) != EXIT_OK)
		return EXIT_FAILED;
	webp->frames = WebPAnimDecoderNew(data, NULL);
	if (!webp->frames)
		return fail_webp(webp);
	do {
		if (!WebPAnimDecoderGetNext(webp->frames, &rgba, &ends))
			return fail_webp(webp);
	} while (WebPAnimDecoderHasMoreFrames(webp->frames));
	if (WebPDemuxGetI(webp->demuxer, WEBP_FF_FRAME_COUNT) == 1)
		return animation_reduce(&webp->picture, rgba);
	return animation_play(&webp->picture, play_once, webp);
}

static int read_image(struct webp *webp)
{
	const WebPData data = { .bytes = webp->file.bytes, .size = webp->file.size };
	struct decoding *decoding = webp->decoding;
	struct animation *picture = &webp->picture;
	WebPDemuxState state;
	WebPData icc;

	webp->demuxer = WebPDemuxPartial(&data, &state);
	if (!webp->demuxer || state < WEBP_DEMUX_PARSED_HEADER)
		return fail_webp(webp);
	picture->width = (int)WebPDemuxGetI(webp->demuxer, WEBP_FF_CANVAS_WIDTH);
	picture->height = (int)WebPDemuxGetI(webp->demuxer, WEBP_FF_CANVAS_HEIGHT);
	picture->orientation = orientation_of(webp);
	if (decode_check_size(decoding, picture->width, picture->height) != EXIT_OK)
		return EXIT_FAILED;
	icc = find_chunk(webp, "ICCP");
	if (icc.size > 0)
		decode_warn_of_profile(decoding,
				       profile_from_icc(&decoding->reducer.profile, icc.bytes,
							icc.size, SAMPLES_RGB));
	if (WebPDemuxGetI(webp->demuxer, WEBP_FF_FORMAT_FLAGS) & ANIMATION_FLAG)
		return read_animation(webp, &data);
	return read_still(webp);
}

int decode_webp(struct decoding *decoding)
{
	struct webp webp = { .decoding = decoding, .picture.decoding = decoding };
	int status = read_file(&webp);

	if (status == EXIT_OK)
		status = read_image(&webp);
	WebPAnimDecoderDelete(webp.frames);
	WebPDemuxDelete(webp.demuxer);
	free(webp.file.bytes);
	return status;
}
