// SPDX-License-Identifier: MIT
/* The run-time state that makes separate processes see one panel. */
#include <string.h>

#include "panel/fields.h"
#include "panel/local.h"
#include "util/hash.h"
#include "util/word.h"

int state_open_port(struct local *local)
{
	int result;

	if (local->port)
		return 0;
	result =
		local->dir.fd >= 0 ? 0 : config_open_rundir(local->config, local->log, &local->dir);
	return result ?:
			config_open_traced_port(local->config, local->log, &local->dir,
						&local->port);
}

static uint64_t picture_hash(const struct local *local)
{
	return hash_bytes(HASH_START, local->frame.wanted, local->frame.size) | 1;
}

static void load_picture(struct local *local)
{
	struct panel_state *state = &local->state;

	if (!state->has_picture ||
	    !record_read_data(&local->record, local->frame.wanted, local->frame.size) ||
	    (state->picture_hash && state->picture_hash != picture_hash(local))) {
		frame_clear(&local->frame);
		state->has_picture = false;
		state->stale = true;
	}
	if (local->update)
		update_assume_shown(local->update, state->scroll);
}

static struct update *new_update(struct local *local)
{
	uint8_t format = local->config->ssd1963.format;
	/* In half words, as a packed pixel takes one and a half. */
	struct plan_costs costs = { .begin = 2, .axis = 10, .pixel = 6 };

	if (format == SSD1963_565)
		costs.pixel = 2;
	else if (format == SSD1963_PACKED)
		costs.pixel = 3;
	return update_new(&local->frame, costs, local->config->board.bus.scroll);
}

int state_claim(struct local *local)
{
	const struct config *config = local->config;
	const struct frame_layout layout = {
		.size = config->module.size,
		.pixel_size = config->ssd1963.format == SSD1963_565 ? 2 : 4,
		.bgr = config->board.bus.bgr,
		.rotate = local->rotate,
	};
	int result;

	if (local->record.claimed)
		return 0;
	result = state_open_port(local)		      ?:
			 record_claim(&local->record) ?:
			 record_load(&local->record, &local->state, sizeof(local->state));
	if (result == 0 && (frame_init(&local->frame, layout) < 0 ||
			    (local_has_ssd1963(local) && !(local->update = new_update(local)))))
		result = fail_memory(local->log);
	if (result < 0) {
		frame_finish(&local->frame);
		record_release(&local->record);
		return result;
	}
	load_picture(local);
	return 0;
}

void state_release(struct local *local)
{
	if (!local->record.claimed)
		return;
	if (local->state.has_picture && !local->state.picture_hash)
		local->state.picture_hash = picture_hash(local);
	state_store(local);
	frame_finish(&local->frame);
	update_free(local->update);
	local->update = NULL;
	record_release(&local->record);
}

int state_store(struct local *local)
{
	local->state.words += local->ssd1963.bus.words;
	local->ssd1963.bus.words = 0;
	return record_store(&local->record, &local->state, sizeof(local->state));
}

/* The stored state must already say that the glass may differ, and have no picture_hash. */
int state_store_rows(struct local *local, struct rect area)
{
	size_t start;
	int result;

	if (!local->state.has_picture)
		area = WHOLE_GLASS;
	start = frame_offset(&local->frame, 0, area.top);
	result = record_write_data(&local->record, local->frame.wanted, start,
				   frame_offset(&local->frame, 0, area.bottom) - start);
	local->state.has_picture = result == 0;
	return result;
}

int state_begin_transfer(struct local *local)
{
	local->state.dirty = true;
	return state_store(local);
}

int state_end_transfer(struct local *local, int result)
{
	local->state.dirty = result < 0;
	local->state.errors += result < 0;
	return first_error(result, state_store(local));
}

void settings_overlay_remembered(const struct config *config, uint8_t values[REGISTER_COUNT])
{
	struct log unheard = { 0 };
	struct panel_state state;
	struct record record;
	struct rundir dir = { .fd = -1 };

	record_init(&record, &dir, config, "picture");
	if (rundir_find(&dir, &unheard, config->run_name, config->simulated) == 0 &&
	    record_load(&record, &state, sizeof(state)) == 0)
		for (size_t at = 0; at < REGISTER_COUNT; at++)
			values[at] = merge_bits(values[at], state.banks[BANK_MODULE].by_user[at],
						state.banks[BANK_MODULE].value[at]);
	record_close(&record);
	rundir_close(&dir);
}

int state_report(struct panel *panel, struct panel_status *status)
{
	struct local *local = local_from(panel);
	struct backlight_state light = { 0 };
	struct panel_state state = local->state;
	int result = state_open_port(local) ?:
			     record_load(&local->backlight.record, &light, sizeof(light));

	if (result == 0 && !local->record.claimed)
		result = record_load(&local->record, &state, sizeof(state));
	if (result < 0)
		return result;
	*status = (struct panel_status){
		.backlight = light.level,
		.scrolled_by = state.scroll.offset,
		.holder = record_holder(&local->record),
		.frames = state.frames,
		.words = state.words,
		.starts = state.starts,
		.repairs = state.repairs,
		.errors = state.errors,
	};
	word_copy(status->state, sizeof(status->state),
		  state.off		  ? "off" :
		  state.phase == PHASE_UP ? "on" :
					    "down");
	word_copy(status->gpio, sizeof(status->gpio), state.gpio);
	word_copy(status->gpio_reason, sizeof(status->gpio_reason), state.gpio_reason);
	return 0;
}
