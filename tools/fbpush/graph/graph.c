// SPDX-License-Identifier: MIT
/* `fbpush graph`: its options, and the text that its numbers come from. */
#include <math.h>
#include <string.h>

#include "fbpush/feed.h"
#include "fbpush/graph/line.h"
#include "fbpush/graph/plot.h"
#include "fbpush/input.h"
#include "util/text.h"

/* The feed refuses the second half at first. Later it is room for what comes between pictures. */
#define BYTES_MAX (2 * TEXT_SIZE_MAX)

struct graph {
	struct job *job;
	const char *name;
	struct plot plot;
	char *bytes; /* with room for BYTES_MAX */
	size_t size;
	bool is_live; /* it was painted before the end of its input */
};

/* The size of the lines that have ended. */
static size_t whole_lines(const char *bytes, size_t size)
{
	const char *last = memrchr(bytes, '\n', size);

	return last ? (size_t)(last + 1 - bytes) : 0;
}

/* A live graph moves on once it has a line of input for each column of pixels. */
static void drop_old_lines(struct graph *graph)
{
	size_t start = whole_lines(graph->bytes, graph->size);

	for (int kept = 0; kept < graph->job->canvas.width && start > 0; kept++)
		start = whole_lines(graph->bytes, start - 1);
	graph->size -= start;
	memmove(graph->bytes, graph->bytes + start, graph->size);
}

static int take(void *data, const char *bytes, size_t size)
{
	struct graph *graph = data;

	if (graph->size + size > BYTES_MAX)
		return cli_fail(
			graph->job->cli, EXIT_FAILED,
			"%s has lines of over 2 MiB in all; put each number on its own line",
			graph->name);
	memcpy(graph->bytes + graph->size, bytes, size);
	graph->size += size;
	if (graph->is_live)
		drop_old_lines(graph);
	return EXIT_OK;
}

static bool has_number(const struct series *series)
{
	for (size_t i = 0; i < series->count; i++) {
		if (!isnan(series->values[i]))
			return true;
	}
	return false;
}

static int paint_text_as_graph(struct graph *graph, const char *text, bool has_ended)
{
	struct cli *cli = graph->job->cli;
	struct series series;
	int status = series_read(&series, cli, graph->name, text);

	if (status == EXIT_OK && has_ended && !has_number(&series))
		status = cli_fail(cli, EXIT_FAILED, "%s has no numbers; give one on each line",
				  graph->name);
	if (status == EXIT_OK)
		status = plot_draw(graph->job, graph->plot, &series);
	free(series.values);
	return status;
}

static int paint(void *data, bool has_ended)
{
	struct graph *graph = data;
	const size_t size = has_ended ? graph->size : whole_lines(graph->bytes, graph->size);
	bool has_nul;
	_cleanup_(free_text) char *text =
		text_decode((const uint8_t *)graph->bytes, size, &has_nul);

	if (!text)
		return cli_fail_memory(graph->job->cli);
	if (has_nul)
		return cli_fail(
			graph->job->cli, EXIT_FAILED,
			"%s has NUL bytes, so it is not text; check that it is the right file",
			graph->name);
	graph->is_live = true;
	return paint_text_as_graph(graph, text, has_ended);
}

static int read_options(struct cli *cli, struct plot *plot)
{
	int status = cli_option_real(cli, "min", -VALUE_MAX, VALUE_MAX, &plot->min);

	if (status != EXIT_OK)
		return status;
	status = cli_option_real(cli, "max", -VALUE_MAX, VALUE_MAX, &plot->max);
	if (status != EXIT_OK)
		return status;
	if (plot->min >= plot->max)
		return cli_fail(cli, EXIT_USAGE, "--min is not below --max; swap or change them");
	return colour_option(cli, &plot->ink);
}

int paint_graph(struct job *job)
{
	static const struct feed_ops ops = { .take = take, .paint = paint };
	const char *path = job->cli->arguments[0];
	struct graph graph = {
		.job = job,
		.name = input_name(path),
		.plot = { .min = NAN, .max = NAN, .ink = WHITE },
	};
	int status = read_options(job->cli, &graph.plot);

	if (status != EXIT_OK)
		return status;
	graph.bytes = malloc(BYTES_MAX);
	if (!graph.bytes)
		return cli_fail_memory(job->cli);
	status = feed_run(job, path, &ops, &graph);
	free(graph.bytes);
	return status;
}
