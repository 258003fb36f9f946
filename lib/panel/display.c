// SPDX-License-Identifier: MIT
/* Gets the picture to the glass, and back from it. */
#include <string.h>

#include "panel/local.h"

/* Long read-backs are known to lose words, so a row that differs is read again in pieces. */
#define CAREFUL_READ 16

static int send_spans(struct local *local, const struct span *spans, size_t count)
{
	struct ssd1963 *chip = &local->ssd1963;
	int result = bus8080_select(&chip->bus, true);

	/* Every window runs to the last row, so that two spans with one top share a row command. */
	for (const struct span *span = spans; span < spans + count && result == 0; span++)
		result =
			ssd1963_write_pixels(chip,
					     (struct ssd1963_window){ span->left, span->right,
								      span->top, GLASS_HEIGHT - 1 },
					     local->update->rows, span->count);
	return result ?: bus8080_select(&chip->bus, false);
}

static int send_scroll(struct local *local, struct scroll scroll)
{
	struct scroll old = local->state.scroll;
	bool same_band = scroll.top == old.top && scroll.height == old.height;

	local->state.scroll = scroll;
	if (same_band && scroll.offset == old.offset)
		return 0;
	return ssd1963_scroll(&local->ssd1963, scroll.top, scroll.height, scroll.offset, same_band);
}

static int present(struct local *local, struct rect area)
{
	return local->video->present(local->video, (const uint32_t *)(void *)local->frame.wanted,
				     area.top, area.bottom);
}

/* Whatever was on that screen meanwhile is not ours, so it always starts with a whole frame. */
int display_start_video(struct local *local)
{
	const struct config *config = local->config;
	const struct video_request request = { &config->timing, config->brief,
					       local->state.phase != PHASE_UP };
	int result;

	if (local->video || !local->wants_video || !board_has(&config->board, SECTION_VIDEO))
		return local->video != NULL;
	result = local->port->ops->open_video(local->port, &request, &local->video) ?:
			 display_repaint(local);
	local->state.video_left |= result == 0 && (config->brief || config->simulated);
	return result ?: 1;
}

void display_close_video(struct local *local)
{
	if (local->video)
		local->video->release(local->video);
	local->video = NULL;
}

int display_repaint(struct local *local)
{
	static const struct span whole = { 0, GLASS_WIDTH - 1, 0, .count = GLASS_PIXELS };
	int result = local->state.has_picture ? 0 : state_store_rows(local, WHOLE_GLASS);

	if (local->video) {
		frame_take_changes(&local->frame, WHOLE_GLASS);
		result = result ?: present(local, WHOLE_GLASS);
		local->state.stale = result < 0;
		return result;
	}
	update_assume_shown(local->update, (struct scroll){ 0 });
	result = result ?: send_scroll(local, (struct scroll){ 0 }) ?: send_spans(local, &whole, 1);
	local->state.stale = result < 0;
	return result;
}

/* For a panel that is off or has to be painted whole: the next repaint will show it. */
static int remember(struct local *local, struct rect changed)
{
	if (rect_is_empty(changed))
		return 0;
	local->state.frames++;
	local->state.picture_hash = 0;
	local->state.stale = true;
	return state_store(local) ?: state_store_rows(local, changed) ?: state_store(local);
}

static int send_changes(struct local *local, struct rect area)
{
	struct ssd1963_window window = local->ssd1963.window;
	struct update *update = local->update;

	area = local->video ? frame_take_changes(&local->frame, area) :
			      update_plan(update, area,
					  (struct span){ window.left, window.right,
							 window.bottom == GLASS_HEIGHT - 1 ?
								 window.top :
								 GLASS_HEIGHT });
	if (rect_is_empty(area))
		return 0;
	local->state.frames++;
	local->state.picture_hash = 0;
	return state_end_transfer(
		local,
		state_begin_transfer(local)	      ?:
			state_store_rows(local, area) ?:
							(local->video			    ? present(local, area) :
							 send_scroll(local, update->scroll) ?:
									send_spans(local, update->plan.spans, update->plan.count)));
}

int display_draw(struct panel *panel, const struct image *image)
{
	struct local *local = local_from(panel);
	struct panel_state *state = &local->state;
	struct rect changed;
	bool in_step;
	int result;

	if (!config_drives_video(local->config))
		return board_fail(
			local->log, &local->config->board, "bus",
			"there is no way for pixels to reach the panel; add [bus] or [video]");
	local->wants_video = true;
	result = power_prepare(local);
	/* Video first: if there is none to be had, the old picture stays the stored one. */
	if (result == 0 && !local_has_ssd1963(local))
		result = power_ensure_up(local);
	if (result == 0 && frame_turn(&local->frame, local->rotate) < 0)
		result = fail_memory(local->log);
	if (result < 0)
		return result;
	in_step = state->phase == PHASE_UP && !state->dirty && !state->stale && !state->off;
	changed = frame_draw(&local->frame, image);
	result = (in_step ? send_changes(local, changed) : remember(local, changed)) ?:
			 power_ensure_up(local);
	if (result == 0 && state->stale && !state->off)
		result = state_end_transfer(local,
					    state_begin_transfer(local) ?: display_repaint(local));
	return result;
}

static int read_row(struct local *local, uint8_t *glass, uint16_t y)
{
	size_t start = frame_offset(&local->frame, 0, y);
	uint16_t stored_at = (uint16_t)scroll_memory_row(local->state.scroll, y);
	int result = ssd1963_read_pixels(&local->ssd1963, 0, stored_at, glass + start, GLASS_WIDTH);

	if (result < 0 ||
	    memcmp(glass + start, local->frame.wanted + start, local->frame.stride) == 0)
		return result;
	for (uint16_t x = 0; x < GLASS_WIDTH && result == 0; x += CAREFUL_READ)
		result = ssd1963_read_pixels(&local->ssd1963, x, stored_at,
					     glass + frame_offset(&local->frame, x, y),
					     CAREFUL_READ);
	return result;
}

static int read_glass(struct local *local, uint8_t *glass)
{
	int result = state_begin_transfer(local);

	for (uint16_t y = 0; y < GLASS_HEIGHT && result == 0; y++)
		result = read_row(local, glass, y);
	return state_end_transfer(local, result);
}

int display_screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		       bool from_chip)
{
	struct local *local = local_from(panel);
	bool readable = from_chip && board_wired(&local->config->board, ROLE_RD);
	uint8_t *glass = NULL;
	int result = readable ? power_prepare(local) ?: power_ensure_up(local) : state_claim(local);

	if (result == 0 && readable && !local->state.off) {
		glass = malloc(local->frame.size);
		result = glass ? read_glass(local, glass) : fail_memory(local->log);
	}
	if (result == 0 && (frame_turn(&local->frame, local->rotate) ?:
				    frame_export(&local->frame, glass ?: local->frame.wanted,
						 format, pixels, stride)) < 0)
		result = fail_memory(local->log);
	free(glass);
	return result;
}
