// SPDX-License-Identifier: MIT
#include "panel/reconcile.h"

#include "panel/power.h"
#include "panel/steer.h"
#include "port/clock.h"

/* How long a busy process goes on believing that the chips are set up. */
#define TRUST (100 * MILLISECOND)

/* Claiming and letting go */

static void doubt_after_interruption(struct known *known)
{
	known->in_transfer = false;
	known->needs_resume = true;
	known->glass_matches = false;
	known_doubt_registers(known);
}

int reconciler_claim(struct reconciler *reconciler)
{
	struct known *known = &reconciler->state.known;
	int result;

	if (reconciler->store.record.claimed)
		return 0;
	result = parts_open_port(&reconciler->parts);
	if (result < 0)
		return result;
	result = store_claim(&reconciler->store, &reconciler->state);
	if (result < 0)
		return result;
	if (known->in_transfer)
		doubt_after_interruption(known);
	if (!reconciler->store.file_has_frame)
		known->glass_matches = false;
	return 0;
}

/* Rails that would drop in any order come down in the right one first. */
static void disconnect(struct reconciler *reconciler)
{
	if (rails_need_holder(reconciler) && reconciler->parts.rails.request.levels) {
		const struct change none = { 0 };
		struct pass pass = pass_for(reconciler, &none);

		power_drop(&pass);
	}
	reconciler_count_words(reconciler);
	parts_disconnect(&reconciler->parts);
	reconciler->saw_to_light = false;
	reconciler->verified_at = 0;
}

static void warn_of_fallen_reset(struct reconciler *reconciler)
{
	enum role role;

	if (!reconciler->config->transient || !parts_find_fallen_reset(&reconciler->parts, &role))
		return;
	log_warning(
		reconciler->log,
		"line %s does not stay high once this command ends, so the panel is reset: it needs a holder (keep this program running, or run `panelctl serve`) or a pull-up resistor",
		board_line_label(&reconciler->config->board, role).text);
}

static int save_and_release(struct reconciler *reconciler, bool all_is_well)
{
	int result = reconciler_save(reconciler);

	store_release(&reconciler->store, all_is_well);
	return result;
}

static void let_go(struct reconciler *reconciler, bool all_is_well)
{
	bool was_connected = reconciler->parts.connected;

	disconnect(reconciler);
	backlight_close(&reconciler->backlight);
	if (!reconciler->store.record.claimed)
		return;
	if (all_is_well && was_connected && reconciler->state.known.phase == PHASE_UP)
		warn_of_fallen_reset(reconciler);
	/* A board file whose lines cannot even be claimed must not outdate what is known. */
	if (was_connected)
		save_and_release(reconciler, all_is_well);
	else
		store_release(&reconciler->store, all_is_well);
}

/* Passes @result on. A transfer that failed stays marked, as that of a killed process does. */
static int let_go_after_failure(struct reconciler *reconciler, int result)
{
	if (reconciler->state.known.in_transfer)
		reconciler->state.counters.errors++;
	let_go(reconciler, false);
	return result;
}

int reconciler_connect(struct reconciler *reconciler)
{
	struct parts *parts = &reconciler->parts;
	int result = reconciler_claim(reconciler);

	if (result < 0 || parts->connected)
		return result;
	result = parts_connect(parts, &reconciler->store.frame, &reconciler->state.known);
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	return 0;
}

void reconciler_init(struct reconciler *reconciler, struct log *log, const struct config *config)
{
	*reconciler = (struct reconciler){ .log = log, .config = config };
	parts_init(&reconciler->parts, log, config);
	store_init(&reconciler->store, &reconciler->parts.dir, config);
	backlight_init(&reconciler->backlight, &reconciler->parts.dir, config);
}

void reconciler_finish(struct reconciler *reconciler)
{
	let_go(reconciler, true);
	store_close(&reconciler->store);
	parts_finish(&reconciler->parts);
}

static bool picture_needs_holder(const struct reconciler *reconciler)
{
	const struct display *display = reconciler->parts.display;
	bool makes_video = display && display->running && !reconciler->config->display.type->chip;

	return makes_video || rails_need_holder(reconciler);
}

int reconciler_share(struct reconciler *reconciler)
{
	enum role fallen;

	if (!reconciler->parts.connected || picture_needs_holder(reconciler))
		return 0;
	disconnect(reconciler);
	if (parts_find_fallen_reset(&reconciler->parts, &fallen))
		return reconcile(reconciler, &(struct change){ 0 });
	return save_and_release(reconciler, true);
}

/* One pass */

static int ask_chips(struct reconciler *reconciler, bool *intact)
{
	struct register_file *module = parts_registers(&reconciler->parts, BANK_MODULE);
	const struct known *known = &reconciler->state.known;
	struct display *display = reconciler->parts.display;

	*intact = true;
	if (display && display->ops->check) {
		int result = display->ops->check(display, intact);

		if (result < 0 || !*intact)
			return result;
	}
	if (!module || known->phase != PHASE_UP)
		return 0;
	return register_cache_verify(&known->registers[BANK_MODULE], module, intact);
}

/* Afterwards, the phase is the truth as far as the chips can tell. */
static int verify(struct reconciler *reconciler, bool anyway)
{
	bool trusted = reconciler->verified_at && clock_now() - reconciler->verified_at <= TRUST;
	bool intact;
	int result;

	if (reconciler->state.known.phase == PHASE_UNKNOWN || (trusted && !anyway))
		return 0;
	result = ask_chips(reconciler, &intact);
	if (result < 0)
		return result;
	if (intact) {
		reconciler->state.known.backoff = (struct backoff){ 0 };
	} else {
		log_info(reconciler->log, "the panel lost its state, and is started again");
		reconciler->state.known.phase = PHASE_UNKNOWN;
		reconciler->state.counters.repairs++;
	}
	reconciler->verified_at = clock_now();
	return 0;
}

static int change_frame(struct pass *pass)
{
	const struct change *change = pass->change;
	struct store *store = &pass->owner->store;
	int result;

	if (change->clear_picture && store->has_picture) {
		pass->drawn = rect_of_size(store->frame.layout.size);
		result = store_make_room(store, pass->drawn);
		if (result < 0)
			return result;
		frame_clear(&store->frame);
	}
	if (change->image) {
		result = store_make_room(store, change->image->area);
		if (result < 0)
			return result;
		if (frame_turn(&store->frame, change->rotate) < 0)
			return fail_memory(pass->owner->log);
		pass->drawn = frame_draw(&store->frame, change->image);
	}
	pass->unsaved = pass->drawn;
	return 0;
}

static int drive(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	int result = verify(reconciler, pass->change->verify);

	if (result < 0)
		return result;
	result = change_frame(pass);
	if (result < 0)
		return result;
	if (!pass->goal.off && !reconciler->inhibitors.leaving)
		return steer_up(pass);
	if (!rect_is_empty(pass->drawn))
		pass->known->glass_matches = false;
	return steer_down(pass);
}

/*
 * One draw or check is soon followed by another, so the stored mark of a transfer stays between
 * them. If the process dies meanwhile, the next one only repaints with no need.
 */
static bool mark_stays(const struct pass *pass)
{
	bool recurs = pass->change->image || pass->change->routine;

	return recurs && pass->known->phase == PHASE_UP &&
	       pass->owner->store.saved.state.known.in_transfer;
}

static int commit(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	struct panel_state next;
	bool drew = !rect_is_empty(pass->unsaved);
	bool painted_first = pass->known->glass_matches && !reconciler->store.file_has_frame;
	int result = drew ? pass_begin_transfer(pass) : 0;

	if (result < 0)
		return result;
	if (change_resets_module(reconciler->config, pass->change)) {
		pass->goal.chosen[BANK_MODULE] = (struct register_set){ 0 };
		pass->known->registers[BANK_MODULE] = (struct register_cache){ 0 };
		pass->known->phase = PHASE_UNKNOWN;
	}
	if (pass->known->in_transfer)
		reconciler_count_words(reconciler);
	next = reconciler->state;
	next.wanted = pass->goal;
	next.known.in_transfer = mark_stays(pass);
	if (drew && pass->change->image)
		next.counters.frames++;
	if (drew || painted_first)
		result = store_save_area(&reconciler->store, &next, pass->unsaved);
	else
		result = store_save(&reconciler->store, &next, false);
	if (result < 0)
		return result;
	reconciler->state = next;
	reconciler->state.known.in_transfer = false;
	return 0;
}

static void commit_light(struct pass *pass, bool panel_is_off)
{
	struct light_state *light = &pass->owner->backlight.state;

	if (!pass->has_light)
		return;
	light->wanted = pass->light_goal;
	light->panel_is_off = panel_is_off;
}

/*
 * It does not claim the picture, so it knows of the panel only what the light's state says. In a
 * recess it can reach the controller too, as that is up and a transfer is marked.
 */
static int reconcile_light(struct reconciler *reconciler, const struct change *change)
{
	struct pass pass = {
		.owner = reconciler,
		.change = change,
		.reachable = reconciler->in_recess,
	};
	bool panel_is_off;
	int result = parts_open_port(&reconciler->parts);

	if (result < 0)
		return result;
	result = pass_claim_light(&pass);
	if (result < 0)
		return result;
	panel_is_off = reconciler->backlight.state.panel_is_off;
	result = pass_drive_light(&pass, !panel_is_off);
	if (result == 0)
		commit_light(&pass, panel_is_off);
	else if (board_controller_dims(&reconciler->config->board))
		reconciler->recess_failed = true;
	return first_error(result, pass_release_light(&pass));
}

int reconcile(struct reconciler *reconciler, const struct change *change)
{
	bool light_needs_bus = board_controller_dims(&reconciler->config->board);
	struct pass pass;
	int result;

	if (change_is_for_light(change) && (!light_needs_bus || reconciler->in_recess))
		return reconcile_light(reconciler, change);
	result = reconciler_connect(reconciler);
	if (result < 0)
		return result;
	if (change->needs_output || change->image)
		reconciler->output_wanted = true;
	pass = pass_for(reconciler, change);
	result = drive(&pass);
	if (result == 0)
		result = commit(&pass);
	if (result == 0)
		commit_light(&pass, pass.goal.off);
	result = first_error(result, pass_release_light(&pass));
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	return 0;
}

/* Other uses of the hardware */

int reconciler_begin_access(struct reconciler *reconciler)
{
	int result;

	reconciler->state.known.in_transfer = true;
	result = store_save(&reconciler->store, &reconciler->state, false);
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	return 0;
}

int reconciler_end_access(struct reconciler *reconciler, int result,
			  const struct side_effects *effects)
{
	struct panel_state *state = &reconciler->state;

	if (result < 0)
		return let_go_after_failure(reconciler, result);
	if (effects->stops)
		state->known.phase = PHASE_UNKNOWN;
	if (effects->blanks)
		state->known.showing = false;
	if (effects->spoils_picture)
		state->known.glass_matches = false;
	register_cache_note(&state->known.registers[BANK_CONTROLLER], &effects->settings);
	register_set_overlay(&state->wanted.chosen[BANK_CONTROLLER], &effects->settings);
	state->known.in_transfer = false;
	return reconciler_save(reconciler);
}

int reconciler_end_upkeep(struct reconciler *reconciler, int result)
{
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	reconciler->state.known.in_transfer = false;
	return 0;
}

int reconciler_abandon(struct reconciler *reconciler)
{
	disconnect(reconciler);
	backlight_close(&reconciler->backlight);
	reconciler->state.known.phase = PHASE_UNKNOWN;
	return reconciler_save(reconciler);
}
