// SPDX-License-Identifier: MIT
#include "panel/pass.h"

#include "panel/fade.h"
#include "panel/fields.h"

struct pass pass_for(struct reconciler *reconciler, const struct change *change)
{
	return (struct pass){
		.owner = reconciler,
		.change = change,
		.known = &reconciler->state.known,
		.goal = wanted_after(reconciler->config, &reconciler->state.wanted, change),
	};
}

/* Storing */

void reconciler_count_words(struct reconciler *reconciler)
{
	struct display *display = reconciler->parts.display;

	if (!display || !display->words)
		return;
	reconciler->state.counters.words += *display->words;
	*display->words = 0;
}

int reconciler_save(struct reconciler *reconciler)
{
	reconciler_count_words(reconciler);
	return store_save(&reconciler->store, &reconciler->state, false);
}

int pass_begin_transfer(struct pass *pass)
{
	if (pass->known->in_transfer)
		return 0;
	pass->known->in_transfer = true;
	return store_save(&pass->owner->store, &pass->owner->state, !rect_is_empty(pass->drawn));
}

/* The light */

int pass_claim_light(struct pass *pass)
{
	struct backlight *backlight = &pass->owner->backlight;
	int result;

	if (pass->has_light)
		return 0;
	result = backlight_claim(backlight, pass->owner->parts.port);
	if (result < 0)
		return result;
	pass->has_light = true;
	pass->light_goal = light_after(backlight->state.wanted, pass->change);
	return 0;
}

int pass_claim_light_if_free(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	struct record *record = &reconciler->backlight.record;
	int result;

	if (pass->change->light != KEEP_LIGHT || pass->change->power != KEEP_POWER)
		return pass_claim_light(pass);
	if (!record->claimed && record_holder(record))
		return 0;
	result = pass_claim_light(pass);
	/* On the first start, a busy line is more likely a wrong line. */
	if (result != -EBUSY || reconciler->state.counters.starts == 0)
		return result;
	log_info(reconciler->log, "leaving the backlight as it is: %s", reconciler->log->error);
	log_clear(reconciler->log);
	return 0;
}

static int percent_when_lit(const struct pass *pass)
{
	int percent = 100 - MIN(pass->light_goal.dimmed_by, 99);

	if (pass->light_goal.off)
		return 0;
	if (pass->owner->inhibitors.idle)
		return MIN(percent, pass->owner->config->board.backlight.dim_percent);
	return percent;
}

int pass_drive_light(struct pass *pass, bool panel_is_lit)
{
	struct reconciler *reconciler = pass->owner;
	int level = 0;

	if (!pass->has_light)
		return 0;
	if (panel_is_lit)
		level = fade_next_level(reconciler->backlight.state.known.level,
					percent_when_lit(pass) * LIGHT_PERCENT,
					pass->change->fade_steps);
	reconciler->backlight.state.known.is_idling = reconciler->inhibitors.idle;
	return backlight_drive(&reconciler->backlight, level,
			       pass->reachable ? reconciler->parts.display : NULL);
}

int pass_release_light(struct pass *pass)
{
	if (!pass->has_light)
		return 0;
	pass->has_light = false;
	return backlight_release(&pass->owner->backlight);
}

/* Registers */

void pass_aim_registers(struct pass *pass, enum bank bank, bool standby)
{
	const struct config *config = pass->owner->config;
	struct register_set set = wanted_registers(config, &pass->goal, bank);

	/* Standby for the sake of power is no setting, so it is not part of what is wanted. */
	if (standby)
		field_put(field_linked(config, LINK_STANDBY), 1, &set);
	if (parts_registers(&pass->owner->parts, bank))
		register_cache_aim(&pass->known->registers[bank], config->maps[bank], &set);
}

/* A way of reading that is only our guess must not keep the panel dark. */
static int send_or_stop_reading(struct pass *pass, struct register_file *file, uint8_t address)
{
	struct register_cache *cache = &pass->known->registers[BANK_MODULE];
	struct log *log = pass->owner->log;
	int result;

	file->answered_wrongly = false;
	result = register_cache_send(cache, file, log, address);
	if (result == 0 || !file->answered_wrongly)
		return result;
	log_warning(log, "going on without reading the %s back: %s",
		    pass->owner->config->module.name, log->error);
	log_clear(log);
	pass->known->module_is_unreadable = true;
	rgb_panel_set_readable(&pass->owner->parts.module, false);
	return register_cache_send(cache, file, log, address);
}

int pass_send_register(struct pass *pass, enum bank bank, uint8_t address)
{
	struct register_file *file = parts_registers(&pass->owner->parts, bank);
	struct register_cache *cache = &pass->known->registers[bank];
	int result;

	if (!file || !cache->pending[address])
		return 0;
	result = pass_begin_transfer(pass);
	if (result < 0)
		return result;
	if (bank == BANK_MODULE && file->read && pass->owner->config->read_may_fail &&
	    pass->known->phase != PHASE_UP)
		return send_or_stop_reading(pass, file, address);
	return register_cache_send(cache, file, pass->owner->log, address);
}

int pass_send_registers(struct pass *pass, enum bank bank, const struct field_info *except)
{
	if (!register_cache_has_pending(&pass->known->registers[bank]))
		return 0;
	for (uint8_t address = 0; address < REGISTER_COUNT; address++) {
		int result;

		if (except && except->reg == address)
			continue;
		result = pass_send_register(pass, bank, address);
		if (result < 0)
			return result;
	}
	return 0;
}

void known_doubt_registers(struct known *known)
{
	for (enum bank bank = 0; bank < BANK_COUNT; bank++)
		register_cache_doubt(&known->registers[bank], NULL);
}

void pass_note_reset(struct pass *pass, enum bank bank)
{
	pass->known->registers[bank] = (struct register_cache){ 0 };
	pass_aim_registers(pass, bank, false);
}

/* The display */

bool pass_has_display(const struct pass *pass)
{
	const struct display *display = pass->owner->parts.display;

	return display && (display->running || pass->owner->output_wanted);
}

int pass_restart_display(struct pass *pass, struct display *display, bool reset)
{
	struct known *known = pass->known;
	int result = pass_begin_transfer(pass);

	if (result < 0)
		return result;
	known->showing = false;
	known->glass_matches = false;
	if (!reset)
		return display->ops->resume(display);
	pass_note_reset(pass, BANK_CONTROLLER);
	return display->ops->start(display);
}

static int paint(struct pass *pass, struct display *display)
{
	struct known *known = pass->known;
	int result;

	if (known->glass_matches) {
		pass->unsaved = display->ops->plan(display, pass->drawn);
		if (rect_is_empty(pass->unsaved))
			return 0;
	}
	result = pass_begin_transfer(pass);
	if (result < 0)
		return result;
	if (known->glass_matches)
		return display->ops->flush(display);
	known->glass_matches = true;
	return display->ops->repaint(display);
}

int pass_update_display(struct pass *pass, bool must_show)
{
	struct display *display = pass->owner->parts.display;
	bool reset = pass->reset || !display->running;
	int result;

	if (reset || (pass->known->needs_resume && display->ops->resume)) {
		result = pass_restart_display(pass, display, reset);
		if (result < 0)
			return result;
		must_show = true;
	}
	result = pass_send_registers(pass, BANK_CONTROLLER, NULL);
	if (result < 0 || !must_show)
		return result;
	result = paint(pass, display);
	if (result < 0 || pass->known->showing)
		return result;
	result = pass_begin_transfer(pass);
	if (result < 0)
		return result;
	pass->known->showing = true;
	return display->ops->show(display);
}
