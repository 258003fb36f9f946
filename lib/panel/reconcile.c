// SPDX-License-Identifier: MIT
#include "panel/reconcile.h"

#include "panel/fields.h"
#include "panel/sequence.h"
#include "port/clock.h"

/* How long a busy process goes on believing that the chips are set up. */
#define TRUST (100 * MILLISECOND)

/* One run of reconcile(). Nothing in it is stored unless the run succeeds. */
struct pass {
	struct reconciler *owner;
	const struct change *change;
	struct known *known;
	struct wanted goal;
	struct light_wanted light_goal; /* valid once `has_light` */
	bool has_light; /* the backlight is claimed */
	struct rect drawn; /* the part of the frame that the change may have altered */
	struct rect unsaved; /* and the rows that it did */
	bool reset; /* going up: what the controller has is not to be trusted */
	bool reachable; /* the chips are powered, and take commands */
};

static struct pass pass_for(struct reconciler *reconciler, const struct change *change)
{
	return (struct pass){
		.owner = reconciler,
		.change = change,
		.known = &reconciler->state.known,
		.goal = wanted_after(reconciler->config, &reconciler->state.wanted, change),
	};
}

/* Storing */

static void count_words(struct reconciler *reconciler)
{
	struct display *display = reconciler->parts.display;

	if (!display || !display->words)
		return;
	reconciler->state.counters.words += *display->words;
	*display->words = 0;
}

static int save(struct reconciler *reconciler, bool will_draw)
{
	count_words(reconciler);
	return store_save(&reconciler->store, &reconciler->state, will_draw);
}

/* Due before anything is sent, so that a process that is killed leaves word of it. */
static int begin_transfer(struct pass *pass)
{
	if (pass->known->in_transfer)
		return 0;
	pass->known->in_transfer = true;
	return save(pass->owner, !rect_is_empty(pass->drawn));
}

/* The light */

static int claim_light(struct pass *pass)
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

static int drive_light(struct pass *pass, bool panel_is_lit)
{
	struct reconciler *reconciler = pass->owner;
	bool lit = panel_is_lit && !pass->light_goal.off && !reconciler->inhibitors.idle;
	int level = lit ? 100 - MIN(pass->light_goal.dimmed_by, 99) : 0;

	if (!pass->has_light)
		return 0;
	return backlight_drive(&reconciler->backlight, level,
			       pass->reachable ? reconciler->parts.display : NULL);
}

static int release_light(struct pass *pass)
{
	if (!pass->has_light)
		return 0;
	pass->has_light = false;
	return backlight_release(&pass->owner->backlight);
}

/* Registers */

static void aim_registers(struct pass *pass, enum bank bank, bool standby)
{
	const struct config *config = pass->owner->config;
	struct register_set set = wanted_registers(config, &pass->goal, bank);

	/* Standby for the sake of power is no setting, so it is not part of what is wanted. */
	if (standby)
		field_put(field_linked(config, LINK_STANDBY), 1, &set);
	if (parts_registers(&pass->owner->parts, bank))
		register_cache_aim(&pass->known->registers[bank], config->maps[bank], &set);
}

static int send_register(struct pass *pass, enum bank bank, uint8_t address)
{
	struct register_file *file = parts_registers(&pass->owner->parts, bank);
	struct register_cache *cache = &pass->known->registers[bank];
	int result;

	if (!file || !cache->pending[address])
		return 0;
	result = begin_transfer(pass);
	if (result < 0)
		return result;
	return register_cache_send(cache, file, pass->owner->log, address);
}

/* Sends those that are pending, but for the one that has the field @except. */
static int send_registers(struct pass *pass, enum bank bank, const struct field_info *except)
{
	for (uint8_t address = 0; address < REGISTER_COUNT; address++) {
		int result;

		if (except && except->reg == address)
			continue;
		result = send_register(pass, bank, address);
		if (result < 0)
			return result;
	}
	return 0;
}

static void note_chip_reset(struct pass *pass, enum bank bank)
{
	pass->known->registers[bank] = (struct register_cache){ 0 };
	aim_registers(pass, bank, false);
}

/* The display */

static bool has_display(const struct pass *pass)
{
	const struct display *display = pass->owner->parts.display;

	return display && (display->running || pass->owner->output_wanted);
}

static int restart_display(struct pass *pass, struct display *display, bool reset)
{
	struct known *known = pass->known;
	int result = begin_transfer(pass);

	if (result < 0)
		return result;
	known->showing = false;
	known->glass_matches = false;
	if (!reset)
		return display->ops->resume(display);
	note_chip_reset(pass, BANK_CONTROLLER);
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
	result = begin_transfer(pass);
	if (result < 0)
		return result;
	if (known->glass_matches)
		return display->ops->flush(display);
	known->glass_matches = true;
	return display->ops->repaint(display);
}

/* What raw commands did to the glass is left alone until something @must_show the picture. */
static int update_display(struct pass *pass, bool must_show)
{
	struct display *display = pass->owner->parts.display;
	bool reset = pass->reset || !display->running;
	int result;

	if (reset || (pass->known->needs_resume && display->ops->resume)) {
		result = restart_display(pass, display, reset);
		if (result < 0)
			return result;
		must_show = true;
	}
	result = send_registers(pass, BANK_CONTROLLER, NULL);
	if (result < 0 || !must_show)
		return result;
	result = paint(pass, display);
	if (result < 0 || pass->known->showing)
		return result;
	result = begin_transfer(pass);
	if (result < 0)
		return result;
	pass->known->showing = true;
	return display->ops->show(display);
}

/* Power */

static int step_up(void *data, enum step_action action, bool *wait)
{
	struct pass *pass = data;
	struct parts *parts = &pass->owner->parts;

	switch (action) {
	case STEP_VIDEO:
		*wait = has_display(pass);
		return has_display(pass) ? update_display(pass, true) : 0;
	case STEP_RESET:
		*wait = parts->module.reset != NULL;
		if (!parts->module.reset)
			return 0;
		note_chip_reset(pass, BANK_MODULE);
		return rgb_panel_reset(&parts->module);
	case STEP_REGISTERS:
		/* Leaving standby is a later step of its own. */
		return send_registers(pass, BANK_MODULE, field_linked(parts->config, LINK_STANDBY));
	case STEP_STANDBY:
		return send_registers(pass, BANK_MODULE, NULL);
	case STEP_BACKLIGHT:
		pass->reachable = true;
		return drive_light(pass, true);
	default:
		return 0;
	}
}

static int step_down(void *data, enum step_action action, bool *wait)
{
	struct pass *pass = data;
	struct parts *parts = &pass->owner->parts;

	switch (action) {
	case STEP_VIDEO:
		pass->known->showing = false;
		return parts->display ?
			       parts->display->ops->sleep(parts->display, pass->reachable) :
			       0;
	case STEP_STANDBY:
		if (!pass->reachable)
			return 0;
		aim_registers(pass, BANK_MODULE, true);
		return send_register(pass, BANK_MODULE,
				     field_linked(parts->config, LINK_STANDBY)->reg);
	case STEP_BACKLIGHT:
		return drive_light(pass, false);
	default:
		return 0;
	}
}

static int run_steps_down(struct pass *pass, bool reachable)
{
	const struct sequence down = { .parts = &pass->owner->parts,
				       .step = step_down,
				       .data = pass };

	pass->reachable = reachable;
	return sequence_down(&down);
}

static void doubt_registers(struct known *known)
{
	for (enum bank bank = 0; bank < BANK_COUNT; bank++)
		register_cache_doubt(&known->registers[bank], NULL);
}

/* From here until it is known to be up or asleep, the panel counts as unknown. */
static int begin_power_change(struct pass *pass)
{
	int result = claim_light(pass);

	if (result < 0)
		return result;
	pass->known->phase = PHASE_UNKNOWN;
	return begin_transfer(pass);
}

static int start_up(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct sequence up = { .parts = &reconciler->parts, .step = step_up, .data = pass };
	int result;

	log_info(reconciler->log, "starting the %s", reconciler->config->module.name);
	pass->reset = pass->change->restart || pass->known->phase != PHASE_ASLEEP;
	reconciler->state.counters.starts++;
	doubt_registers(pass->known);
	result = begin_power_change(pass);
	if (result < 0)
		return result;
	result = drive_light(pass, false);
	if (result == 0)
		result = sequence_up(&up);
	if (result < 0) {
		run_steps_down(pass, false);
		return result;
	}
	pass->known->phase = PHASE_UP;
	reconciler->verified_at = clock_now();
	return 0;
}

/* A controller in an unknown state is reset: that blanks it, and shows whether it is there. */
static int reset_to_sleep(struct pass *pass, struct display *display)
{
	int result = drive_light(pass, false);

	if (result < 0)
		return result;
	return restart_display(pass, display, true);
}

static int shut_down(struct pass *pass)
{
	struct parts *parts = &pass->owner->parts;
	bool was_unknown = pass->known->phase == PHASE_UNKNOWN;
	bool powered = rails_are_up(&parts->rails);
	int result = begin_power_change(pass);

	if (result < 0)
		return result;
	if (was_unknown && powered && parts->config->display.type->chip && parts->display)
		result = reset_to_sleep(pass, parts->display);
	result = first_error(result, run_steps_down(pass, powered));
	if (result == 0 && !was_unknown && !pass->known->needs_resume && !parts->rails.lines)
		pass->known->phase = PHASE_ASLEEP;
	return result;
}

/* The first use by a process that stays takes hold of a line that others had to let drop. */
static bool light_is_due(const struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct config *config = reconciler->config;

	if (pass->change->light != KEEP_LIGHT)
		return true;
	return !reconciler->saw_to_light && !config->transient &&
	       board_wired(&config->board, ROLE_BACKLIGHT) &&
	       !record_holder(&reconciler->backlight.record);
}

/* For a panel that is up: sends whatever differs. */
static int catch_up(struct pass *pass)
{
	const struct change *change = pass->change;
	int result;

	pass->reachable = true;
	if (has_display(pass)) {
		result = update_display(pass, change->image || change->power == TURN_ON);
		if (result < 0)
			return result;
	}
	result = send_registers(pass, BANK_MODULE, NULL);
	if (result < 0 || !light_is_due(pass))
		return result;
	result = claim_light(pass);
	if (result == 0 && board_controller_dims(&pass->owner->config->board))
		result = begin_transfer(pass);
	if (result < 0)
		return result;
	return drive_light(pass, true);
}

static bool rails_need_holder(const struct reconciler *reconciler)
{
	return reconciler->parts.rails.lines && !reconciler->config->board.latched;
}

static int keep_up(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	const struct change *change = pass->change;
	int result;

	if (rails_need_holder(reconciler) && reconciler->config->transient)
		return fail(
			reconciler->log, -ENOTSUP,
			"the rails of [power] could drop in any order when this command ends, so it will not raise them; keep this program running, run `panelctl serve`, or set latched = yes if they keep their level");
	for (enum bank bank = 0; bank < BANK_COUNT; bank++) {
		aim_registers(pass, bank, false);
		/* What the user sets is sent even if the chip should have it already. */
		if (change->settings)
			register_cache_doubt(&pass->known->registers[bank],
					     &change->settings[bank]);
	}
	if (change->restart || pass->known->phase != PHASE_UP)
		result = start_up(pass);
	else
		result = catch_up(pass);
	if (result < 0)
		return result;
	pass->known->needs_resume = false;
	reconciler->saw_to_light = true;
	return 0;
}

/* Nothing reaches a panel that is down, so what is asked of it is only remembered. */
static int keep_down(struct pass *pass)
{
	if (pass->change->power == TURN_OFF || pass->known->phase == PHASE_UP)
		return shut_down(pass);
	if (pass->change->light != KEEP_LIGHT)
		return claim_light(pass);
	return 0;
}

/* Claiming and letting go */

static void doubt_after_interruption(struct known *known)
{
	known->in_transfer = false;
	known->needs_resume = true;
	known->glass_matches = false;
	doubt_registers(known);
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
	if (!reconciler->store.has_picture)
		known->glass_matches = false;
	return 0;
}

/* Rails that would drop in any order come down in the right one first. */
static void disconnect(struct reconciler *reconciler)
{
	if (rails_need_holder(reconciler) && reconciler->parts.rails.levels) {
		const struct change none = { 0 };
		struct pass pass = pass_for(reconciler, &none);
		bool was_up = pass.known->phase == PHASE_UP;

		claim_light(&pass);
		pass.known->phase = PHASE_UNKNOWN;
		run_steps_down(&pass, was_up);
		release_light(&pass);
	}
	count_words(reconciler);
	parts_disconnect(&reconciler->parts);
	reconciler->saw_to_light = false;
	reconciler->verified_at = 0;
}

static void let_go(struct reconciler *reconciler, bool frame_is_saved)
{
	bool was_connected = reconciler->parts.connected;

	disconnect(reconciler);
	backlight_close(&reconciler->backlight);
	if (!reconciler->store.record.claimed)
		return;
	/* A board file whose lines cannot even be claimed must not outdate what is known. */
	if (was_connected)
		save(reconciler, false);
	store_release(&reconciler->store, frame_is_saved);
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
	struct known *known = &reconciler->state.known;
	struct parts *parts = &reconciler->parts;
	int result = reconciler_claim(reconciler);

	if (result < 0 || parts->connected)
		return result;
	result = parts_connect(parts, &reconciler->store.frame, &known->display,
			       known->phase != PHASE_UP);
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	if (!rails_are_up(&parts->rails))
		known->phase = PHASE_UNKNOWN;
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
	if (!intact) {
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

	if (change->clear_picture && store->has_picture) {
		frame_clear(&store->frame);
		pass->drawn = rect_of_size(store->frame.layout.size);
	}
	if (change->image) {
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
		return keep_up(pass);
	if (!rect_is_empty(pass->drawn))
		pass->known->glass_matches = false;
	return keep_down(pass);
}

static int commit(struct pass *pass)
{
	struct reconciler *reconciler = pass->owner;
	struct panel_state next;
	bool drew = !rect_is_empty(pass->unsaved);
	bool painted_first = pass->known->glass_matches && !reconciler->store.has_picture;
	int result = drew ? begin_transfer(pass) : 0;

	if (result < 0)
		return result;
	if (change_resets_module(reconciler->config, pass->change)) {
		pass->goal.chosen[BANK_MODULE] = (struct register_set){ 0 };
		pass->known->registers[BANK_MODULE] = (struct register_cache){ 0 };
		pass->known->phase = PHASE_UNKNOWN;
	}
	if (pass->known->in_transfer)
		count_words(reconciler);
	next = reconciler->state;
	next.wanted = pass->goal;
	next.known.in_transfer = false;
	if (drew && pass->change->image)
		next.counters.frames++;
	if (drew || painted_first)
		result = store_save_rows(&reconciler->store, &next, pass->unsaved);
	else
		result = store_save(&reconciler->store, &next, false);
	if (result == 0)
		reconciler->state = next;
	return result;
}

static void commit_light(struct pass *pass, bool panel_is_off)
{
	struct light_state *light = &pass->owner->backlight.state;

	if (!pass->has_light)
		return;
	light->wanted = pass->light_goal;
	light->panel_is_off = panel_is_off;
}

/* It does not claim the picture, so it knows of the panel only what the light's state says. */
static int reconcile_light(struct reconciler *reconciler, const struct change *change)
{
	struct pass pass = { .owner = reconciler, .change = change };
	bool panel_is_off;
	int result = parts_open_port(&reconciler->parts);

	if (result < 0)
		return result;
	result = claim_light(&pass);
	if (result < 0)
		return result;
	panel_is_off = reconciler->backlight.state.panel_is_off;
	result = drive_light(&pass, !panel_is_off);
	if (result == 0)
		commit_light(&pass, panel_is_off);
	return first_error(result, release_light(&pass));
}

int reconcile(struct reconciler *reconciler, const struct change *change)
{
	struct pass pass;
	int result;

	if (change_is_for_light(change) && !board_controller_dims(&reconciler->config->board))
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
	result = first_error(result, release_light(&pass));
	if (result < 0)
		return let_go_after_failure(reconciler, result);
	return 0;
}

/* Other uses of the hardware */

int reconciler_begin_access(struct reconciler *reconciler)
{
	int result;

	reconciler->state.known.in_transfer = true;
	result = save(reconciler, false);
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
	return save(reconciler, false);
}

int reconciler_abandon(struct reconciler *reconciler)
{
	disconnect(reconciler);
	backlight_close(&reconciler->backlight);
	reconciler->state.known.phase = PHASE_UNKNOWN;
	return save(reconciler, false);
}
