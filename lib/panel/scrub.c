// SPDX-License-Identifier: MIT
#include "panel/scrub.h"

/* Reading is slow, so rows that were right when last read are only sampled. */
#define SAMPLE_WIDTH 16

static struct size glass_of(const struct reconciler *reconciler)
{
	return reconciler->config->display.layout.size;
}

static bool can_scrub(const struct reconciler *reconciler)
{
	const struct known *known = &reconciler->state.known;
	const struct display *display = reconciler->parts.display;

	return display && display->ops->resend && known->phase == PHASE_UP && known->glass_matches;
}

static int count_down(int left, int rows)
{
	return MAX(left - rows, 0);
}

/* Moves the scrub on, and gives the part of the glass for this step. */
static struct rect take_rows(struct scrub *scrub, struct size glass)
{
	int rows = MIN((glass.height + SCRUB_STEPS - 1) / SCRUB_STEPS, glass.height - scrub->row);
	struct rect area = { .right = glass.width, .top = scrub->row, .bottom = scrub->row + rows };

	if (scrub->rows_in_doubt == 0) {
		area.left = scrub->column;
		area.right = MIN(area.left + SAMPLE_WIDTH, glass.width);
	}
	scrub->rows_in_doubt = count_down(scrub->rows_in_doubt, rows);
	scrub->rows_until_repaint = count_down(scrub->rows_until_repaint, rows);
	scrub->rows_until_clean = count_down(scrub->rows_until_clean, rows);
	scrub->row += rows;
	if (scrub->row < glass.height)
		return area;
	scrub->row = 0;
	scrub->column += SAMPLE_WIDTH;
	if (scrub->column >= glass.width)
		scrub->column = 0;
	return area;
}

/* What spoilt these rows has probably spoilt others, and may still be at it. */
static int mend(struct scrub *scrub, struct reconciler *reconciler, struct rect area)
{
	struct display *display = reconciler->parts.display;
	const int height = glass_of(reconciler).height;

	if (scrub->rows_until_clean == 0)
		log_warning(
			reconciler->log,
			"the panel's pixels read back wrong, and are sent again; if this recurs, run `panelctl doctor`");
	scrub->rows_until_clean = height + area.bottom - area.top;
	scrub->rows_in_doubt = height;
	if (scrub->rows_until_repaint > 0)
		return display->ops->resend(display, area.top, area.bottom);
	scrub->rows_until_repaint = height;
	reconciler->state.counters.repairs++;
	return display->ops->resend(display, 0, height);
}

static int scrub_area(struct scrub *scrub, struct reconciler *reconciler, struct rect area)
{
	struct display *display = reconciler->parts.display;
	bool matches;
	int result;

	if (!reconciler->config->display.can_read)
		return display->ops->resend(display, area.top, area.bottom);
	result = display->ops->compare(display, area, &matches);
	if (result < 0 || matches)
		return result;
	return mend(scrub, reconciler, area);
}

int scrub_step(struct scrub *scrub, struct reconciler *reconciler)
{
	const struct counters *counters = &reconciler->state.counters;
	uint64_t paints = counters->frames + counters->starts;
	int result;

	if (!can_scrub(reconciler))
		return 0;
	if (paints != scrub->paints)
		scrub->rows_in_doubt = glass_of(reconciler).height;
	scrub->paints = paints;
	result = reconciler_begin_access(reconciler);
	if (result < 0)
		return result;
	result = scrub_area(scrub, reconciler, take_rows(scrub, glass_of(reconciler)));
	return reconciler_end_upkeep(reconciler, result);
}
