// SPDX-License-Identifier: MIT
/* Whatever is piped to `fbpush text`: it reads the same in any pieces, and can be set in lines. */
#include <string.h>

#include "fbpush/text/lines.h"
#include "fbpush/text/reader.h"
#include "fuzz.h"

#define PIECE 3
#define ROOM 40

/* fontconfig keeps offsets for pointers, so what a font that is open holds looks lost. */
const char *__lsan_default_suppressions(void); // NOLINT
const char *__lsan_default_suppressions(void) // NOLINT
{
	return "leak:libfontconfig";
}

static struct text_span read_in_pieces(struct reader *reader, const uint8_t *bytes, size_t size,
				       size_t piece)
{
	reader->pen = pen_new(WHITE, BLACK);
	for (size_t done = 0; done < size; done += piece)
		reader_take(reader, (const char *)bytes + done, MIN(size - done, piece));
	reader_end(reader);
	return transcript_beginning(&reader->transcript);
}

static void set_in_lines(struct text_span text)
{
	static struct font font;
	struct line line = { 0 };
	struct prose prose;

	if (!font.size)
		require(font_open(&font, &(struct cli){ 0 }, FONT_SANS, 10) == EXIT_OK);
	require(prose_open(&prose, &font, text));
	while (line.next < text.count) {
		const FriBidiStrIndex *order;

		line = line_wrapped(&prose, line.next, ROOM);
		require(line.next > line.start && line.end <= text.count);
		order = prose_order(&prose, line.start, line.end);
		for (size_t i = 0; order && i < line.end - line.start; i++)
			require((size_t)order[i] >= line.start && (size_t)order[i] < line.end);
	}
	prose_close(&prose);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	struct reader *readers = calloc(2, sizeof(*readers));
	struct text_span whole, pieced;

	require(readers);
	whole = read_in_pieces(&readers[0], bytes, size, size);
	pieced = read_in_pieces(&readers[1], bytes, size, PIECE);
	require(whole.count == pieced.count);
	for (size_t i = 0; i < whole.count; i++)
		require(whole.characters[i].code == pieced.characters[i].code);
	set_in_lines(whole);
	free(readers);
	return 0;
}
