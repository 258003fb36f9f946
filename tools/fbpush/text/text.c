// SPDX-License-Identifier: MIT
/* `fbpush text`: its options, and where the text comes from. */
#include <string.h>

#include "fbpush/feed.h"
#include "fbpush/text/page.h"
#include "fbpush/text/reader.h"

struct text {
	struct page page;
	struct reader *reader;
};

static int read_alignment(struct cli *cli, const char *option, const char *start, const char *end,
			  enum alignment *alignment)
{
	const char *const names[] = { start, "centre", end, "center", "middle", NULL };
	static const enum alignment meanings[] = { ALIGN_START, ALIGN_MIDDLE, ALIGN_END,
						   ALIGN_MIDDLE, ALIGN_MIDDLE };
	int index = -1;
	int status = cli_option_choice(cli, option, names, &index);

	*alignment = index < 0 ? ALIGN_NATURAL : meanings[index];
	return status;
}

static int read_size(struct cli *cli, enum sizing *sizing, int *size)
{
	const char *text = cli_option(cli, "size");
	int64_t number;

	if (!text || word_equal(text, "fit")) {
		*sizing = text ? SIZING_FIT : SIZING_USUAL;
		return EXIT_OK;
	}
	if (number_parse_int(text, &number) < 0 || number < TEXT_SIZE_LEAST ||
	    number > TEXT_SIZE_MOST)
		return cli_fail(
			cli, EXIT_USAGE,
			"--size cannot be \"%s\"; give a whole number from %d to %d, or fit", text,
			TEXT_SIZE_LEAST, TEXT_SIZE_MOST);
	*sizing = SIZING_FIXED;
	*size = (int)number;
	return EXIT_OK;
}

static int open_page(struct page *page, struct cli *cli)
{
	int size = TEXT_SIZE_USUAL;
	int status = read_size(cli, &page->sizing, &size);

	if (status != EXIT_OK)
		return status;
	status = colour_option(cli, &page->ink);
	if (status != EXIT_OK)
		return status;
	status = read_alignment(cli, "align", "left", "right", &page->align);
	if (status != EXIT_OK)
		return status;
	status = read_alignment(cli, "valign", "top", "bottom", &page->valign);
	if (status != EXIT_OK)
		return status;
	return font_open(&page->font, cli, FONT_SANS, size);
}

static int take(void *data, const char *bytes, size_t size)
{
	struct text *text = data;

	if (size == 0)
		reader_end(text->reader);
	else
		reader_take(text->reader, bytes, size);
	return EXIT_OK;
}

/* What stays is the same however slowly the text came. */
static int paint(void *data, bool has_ended)
{
	struct text *text = data;
	struct transcript *transcript = &text->reader->transcript;

	if (has_ended)
		return page_write(&text->page, transcript_beginning(transcript));
	return page_write_newest(&text->page, transcript_end(transcript));
}

static int show_arguments(struct text *text, struct job *job)
{
	char *joined = cli_join(job->cli, 0);
	int status;

	if (!joined)
		return cli_fail_memory(job->cli);
	reader_take(text->reader, joined, strlen(joined));
	reader_end(text->reader);
	free(joined);
	status = paint(text, true);
	return status == EXIT_OK ? job_finish(job) : status;
}

static int show(struct text *text, struct job *job)
{
	static const struct feed_ops ops = { .take = take, .paint = paint };
	struct cli *cli = job->cli;
	int status = open_page(&text->page, cli);

	if (status != EXIT_OK)
		return status;
	text->reader->pen = pen_new(text->page.ink, job->background);
	if (cli->argument_count == 1 && strcmp(cli->arguments[0], "-") == 0)
		return feed_run(job, "-", &ops, text);
	return show_arguments(text, job);
}

int paint_text(struct job *job)
{
	struct text text = {
		.page = { .job = job, .ink = WHITE },
		.reader = calloc(1, sizeof(*text.reader)),
	};
	const int status = text.reader ? show(&text, job) : cli_fail_memory(job->cli);

	font_close(&text.page.font);
	free(text.reader);
	return status;
}
