// SPDX-License-Identifier: MIT
/* Turns each operation into a change for the reconciler, or into a look at its state. */
#include "panel/local.h"

#include "panel/doctor.h"
#include "panel/scrub.h"
#include "panel/settings.h"
#include "panel/touch.h"
#include "util/word.h"

struct local_panel {
	struct panel base;
	struct reconciler reconciler;
	struct scrub scrub;
	bool idle_is_fading;
	int rotate;
};

static struct local_panel *from_base(struct panel *panel)
{
	return container_of(panel, struct local_panel, base);
}

static struct reconciler *reconciler_of(struct panel *panel)
{
	return &from_base(panel)->reconciler;
}

int local_panel_draw(struct panel *panel, const struct image *image, const struct recess *recess)
{
	struct reconciler *reconciler = reconciler_of(panel);
	const struct change change = {
		.image = image,
		.rotate = from_base(panel)->rotate,
		.recess = recess,
	};

	if (!reconciler->config->display.wired && !reconciler->parts.borrows_port)
		return board_fail(
			reconciler->log, &reconciler->config->board, "bus",
			"there is no way for pixels to reach the panel; add [bus] or [video]");
	return reconcile(reconciler, &change);
}

static int draw(struct panel *panel, const struct image *image)
{
	return local_panel_draw(panel, image, NULL);
}

/* Leaves @glass NULL if the panel is off. The caller frees it. */
static int read_glass(struct reconciler *reconciler, uint8_t **glass)
{
	const struct side_effects none = { 0 };
	struct display *display;
	int result = reconcile(reconciler, &(struct change){ 0 });

	if (result < 0 || reconciler->state.wanted.off)
		return result;
	*glass = calloc(1, reconciler->store.frame.size);
	if (!*glass)
		return fail_memory(reconciler->log);
	result = reconciler_begin_access(reconciler);
	if (result < 0)
		return result;
	display = reconciler->parts.display;
	return reconciler_end_access(reconciler, display->ops->read_glass(display, *glass), &none);
}

/* @glass may be NULL, for the library's own copy. */
static int export_picture(struct local_panel *local, uint8_t *glass, enum panel35_format format,
			  void *pixels, size_t stride)
{
	struct frame *frame = &local->reconciler.store.frame;

	if (frame_turn(frame, local->rotate) < 0 ||
	    frame_export(frame, glass ? glass : frame->wanted, format, pixels, stride) < 0)
		return fail_memory(local->reconciler.log);
	return 0;
}

static int screenshot(struct panel *panel, enum panel35_format format, void *pixels, size_t stride,
		      bool from_chip)
{
	struct reconciler *reconciler = reconciler_of(panel);
	uint8_t *glass = NULL;
	int result;

	if (from_chip && reconciler->config->display.can_read)
		result = read_glass(reconciler, &glass);
	else
		result = reconciler_claim(reconciler);
	if (result == 0)
		result = export_picture(from_base(panel), glass, format, pixels, stride);
	free(glass);
	return result;
}

static struct change change_for(enum power_request request)
{
	struct change on = { .power = TURN_ON, .light = RESTORE_LIGHT, .verify = true };

	if (request == POWER_OFF)
		return (struct change){ .power = TURN_OFF, .verify = true };
	on.restart = request != POWER_ON;
	on.forget_settings = request == POWER_INIT_DEFAULTS || request == POWER_INIT_CLEAR;
	on.clear_picture = request == POWER_INIT_CLEAR;
	return on;
}

static int power(struct panel *panel, enum power_request request)
{
	struct reconciler *reconciler = reconciler_of(panel);
	struct change change = change_for(request);
	int result = reconciler_claim(reconciler);

	if (result < 0)
		return result;
	/* A transient process can only put a picture back: the kernel's signal runs already. */
	change.needs_output = !reconciler->config->transient || reconciler->store.has_picture;
	reconciler->inhibitors.idle = false;
	result = reconcile(reconciler, &change);
	if (result < 0 || !reconciler->config->only_holds)
		return result;
	return reconciler_share(reconciler);
}

static int require_backlight(struct reconciler *reconciler)
{
	const struct board *board = &reconciler->config->board;

	if (!board_has(board, SECTION_BACKLIGHT))
		return board_fail(reconciler->log, board, "backlight",
				  "no backlight is wired; add [backlight] with line, pwm or sysfs");
	return parts_open_port(&reconciler->parts);
}

static int set_backlight(struct panel *panel, int percent, int fade_steps)
{
	struct reconciler *reconciler = reconciler_of(panel);
	const struct change change = {
		.light = percent == PANEL35_BACKLIGHT_ON ? RESTORE_LIGHT : SET_LIGHT,
		.percent = percent,
		.fade_steps = fade_steps,
	};
	int result = require_backlight(reconciler);

	if (result < 0)
		return result;
	reconciler->inhibitors.idle = false;
	return reconcile(reconciler, &change);
}

static int get_backlight(struct panel *panel)
{
	int result = require_backlight(reconciler_of(panel));

	if (result < 0)
		return result;
	return backlight_peek_level(&reconciler_of(panel)->backlight);
}

static int get(struct panel *panel, const char *field, int32_t *value)
{
	return settings_get(reconciler_of(panel), field, value);
}

static int apply(struct panel *panel, const char *settings, unsigned int flags)
{
	return settings_apply(reconciler_of(panel), settings, flags & PANEL35_FORCE);
}

static int read_register(struct panel *panel, uint8_t address, uint8_t *bytes, size_t count,
			 unsigned int flags)
{
	return settings_read_raw(reconciler_of(panel), address, bytes, count, flags);
}

static int write_register(struct panel *panel, uint8_t address, const uint8_t *bytes, size_t count,
			  unsigned int flags)
{
	return settings_write_raw(reconciler_of(panel), address, bytes, count, flags);
}

static enum panel35_state public_state(const struct panel_state *state)
{
	if (state->wanted.off)
		return PANEL35_STATE_OFF;
	return state->known.phase == PHASE_UP ? PANEL35_STATE_ON : PANEL35_STATE_DOWN;
}

static uint64_t words_not_counted(const struct reconciler *reconciler)
{
	const struct display *display = reconciler->parts.display;

	return display && display->words ? *display->words : 0;
}

static int status(struct panel *panel, struct panel_status *out)
{
	struct reconciler *reconciler = reconciler_of(panel);
	struct panel_state state = reconciler->state;
	int level, result = parts_open_port(&reconciler->parts);

	if (result == 0 && !reconciler->store.record.claimed)
		result = store_peek(&reconciler->store, &state);
	if (result < 0)
		return result;
	level = backlight_peek_level(&reconciler->backlight);
	if (level < 0)
		return level;
	*out = (struct panel_status){
		.state = public_state(&state),
		.backlight = level,
		.scrolled_by = state.known.display.scroll.offset,
		.holder = record_holder(&reconciler->store.record),
		.frames = state.counters.frames,
		.words = state.counters.words + words_not_counted(reconciler),
		.starts = state.counters.starts,
		.repairs = state.counters.repairs,
		.errors = state.counters.errors,
		.touch = touch_peek_health(&reconciler->parts.dir, reconciler->config),
	};
	string_copy(out->gpio, sizeof(out->gpio), state.known.display.gpio);
	string_copy(out->gpio_reason, sizeof(out->gpio_reason), state.known.display.gpio_reason);
	return 0;
}

static int doctor(struct panel *panel, struct findings *findings)
{
	return doctor_run(reconciler_of(panel), findings);
}

static int toggle(struct panel *panel, const char *line, int level)
{
	return doctor_toggle(reconciler_of(panel), line, level);
}

static void free_panel(struct panel *panel)
{
	reconciler_finish(reconciler_of(panel));
	free(from_base(panel));
}

static const struct panel_ops ops = {
	.draw = draw,
	.screenshot = screenshot,
	.power = power,
	.set_backlight = set_backlight,
	.get_backlight = get_backlight,
	.get = get,
	.apply = apply,
	.read_register = read_register,
	.write_register = write_register,
	.status = status,
	.doctor = doctor,
	.toggle = toggle,
	.free = free_panel,
};

int local_panel_new(struct log *log, const struct config *config, struct panel **out)
{
	struct local_panel *local = calloc(1, sizeof(*local));

	if (!local)
		return fail_memory(log);
	local->base.ops = &ops;
	local->rotate = config->board.rotate;
	reconciler_init(&local->reconciler, log, config);
	*out = &local->base;
	return 0;
}

size_t register_length(const struct config *config, uint8_t address, unsigned int flags)
{
	const struct display_type *type = config->display.type;

	if (settings_raw_is_for_module(config, flags) || !type->reply_length)
		return 1;
	return type->reply_length(address);
}

struct register_set local_panel_peek_settings(const struct config *config)
{
	struct panel_state state = { 0 };
	struct log ignored = { 0 };
	struct wanted wanted;
	struct store store;
	struct rundir dir = { .fd = -1 };

	store_init(&store, &dir, config);
	if (rundir_find(&dir, &ignored, config->run_name, config->simulated) == 0)
		store_peek(&store, &state);
	store_close(&store);
	rundir_close(&dir);
	wanted = wanted_after(config, &state.wanted, &(struct change){ 0 });
	return wanted_registers(config, &wanted, BANK_MODULE);
}

int local_panel_borrow_port(struct panel *panel)
{
	struct reconciler *reconciler = reconciler_of(panel);

	return parts_borrow_port(&reconciler->parts, &reconciler->store.frame,
				 &reconciler->state.known);
}

void local_panel_return_port(struct panel *panel)
{
	parts_return_port(&reconciler_of(panel)->parts);
}

void local_panel_turn(struct panel *panel, int rotate)
{
	from_base(panel)->rotate = rotate;
}

int local_panel_check(struct panel *panel)
{
	const struct change check = { .verify = true, .needs_output = true, .routine = true };
	struct reconciler *reconciler = reconciler_of(panel);
	int result;

	if (reconciler->parts.toggled)
		return 0;
	result = reconcile(reconciler, &check);
	if (result < 0)
		return result;
	return scrub_step(&from_base(panel)->scrub, reconciler);
}

int local_panel_set_idle(struct panel *panel, bool idle, int fade_steps)
{
	const struct change change = { .light = REFRESH_LIGHT, .fade_steps = fade_steps };
	struct local_panel *local = from_base(panel);
	struct reconciler *reconciler = &local->reconciler;
	bool is_there = idle == reconciler->inhibitors.idle && !(idle && local->idle_is_fading);
	int result;

	if (is_there || reconciler->parts.toggled)
		return 0;
	reconciler->inhibitors.idle = idle;
	local->idle_is_fading = fade_steps > 1;
	result = reconcile(reconciler, &change);
	/* So that the next call tries again. */
	if (result < 0)
		reconciler->inhibitors.idle = !idle;
	return result;
}

int local_panel_leave(struct panel *panel)
{
	struct reconciler *reconciler = reconciler_of(panel);

	if (!reconciler->parts.connected)
		return 0;
	reconciler->inhibitors.leaving = true;
	return reconcile(reconciler, &(struct change){ 0 });
}
