// SPDX-License-Identifier: MIT
/* Gets the picture to the glass, and back from it. */
#include <string.h>

#include "panel/local.h"

/* Long read-backs are known to lose words, so a row that differs is read again in pieces. */
#define CAREFUL_READ 16

static int send_area(struct local *local, struct rect area)
{
	struct ssd1963 *chip = &local->ssd1963;
	const struct ssd1963_window window = { (uint16_t)area.left, (uint16_t)(area.right - 1),
					       (uint16_t)area.top, (uint16_t)(area.bottom - 1) };

	return bus8080_select(&chip->bus, true) ?:
		       ssd1963_write_pixels(chip, window, local->frame.wanted + frame_offset(&local->frame, area.left, area.top), (uint32_t)((area.right - area.left) * (area.bottom - area.top))) ?:
		       bus8080_select(&chip->bus, false);
}

int display_repaint(struct local *local)
{
	int result = local->state.has_picture ? 0 : state_store_rows(local, WHOLE_GLASS);

	result = result ?: send_area(local, WHOLE_GLASS);
	frame_mark_shown(&local->frame, WHOLE_GLASS);
	local->state.stale = result < 0;
	return result;
}

/* For a panel that is off or has to be painted whole: the next repaint will show it. */
static int remember(struct local *local, struct rect changed)
{
	local->state.stale = true;
	frame_mark_shown(&local->frame, changed);
	return state_store(local) ?: state_store_rows(local, changed) ?: state_store(local);
}

static int update(struct local *local, struct rect changed)
{
	int result = state_begin_transfer(local)	      ?:
			     state_store_rows(local, changed) ?:
								send_area(local, changed);

	frame_mark_shown(&local->frame, changed);
	return state_end_transfer(local, result);
}

int display_draw(struct panel *panel, const struct image *image)
{
	struct local *local = local_from(panel);
	struct panel_state *state = &local->state;
	struct rect changed;
	bool in_step;
	int result;

	if (!local_has_ssd1963(local))
		return board_fail(
			local->log, &local->config->board, "bus",
			"there is no way for pixels to reach the panel; add [bus] or [video]");
	result = power_prepare(local);
	if (result < 0)
		return result;
	in_step = state->phase == PHASE_UP && !state->dirty && !state->stale;
	changed = frame_changes(&local->frame, frame_draw(&local->frame, image));
	if (!rect_is_empty(changed)) {
		state->frames++;
		state->picture_hash = 0;
		result = in_step ? update(local, changed) : remember(local, changed);
	}
	result = result ?: power_ensure_up(local);
	if (result == 0 && state->stale && !state->off)
		result = state_end_transfer(local,
					    state_begin_transfer(local) ?: display_repaint(local));
	return result;
}

static int read_row(struct local *local, uint8_t *glass, uint16_t y)
{
	size_t start = frame_offset(&local->frame, 0, y);
	int result = ssd1963_read_pixels(&local->ssd1963, 0, y, glass + start, GLASS_WIDTH);

	if (result < 0 ||
	    memcmp(glass + start, local->frame.shown + start, local->frame.stride) == 0)
		return result;
	for (uint16_t x = 0; x < GLASS_WIDTH && result == 0; x += CAREFUL_READ)
		result = ssd1963_read_pixels(&local->ssd1963, x, y,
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
	if (result == 0 &&
	    frame_export(&local->frame, glass ?: local->frame.wanted, format, pixels, stride) < 0)
		result = fail_memory(local->log);
	free(glass);
	return result;
}
