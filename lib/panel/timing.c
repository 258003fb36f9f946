// SPDX-License-Identifier: MIT
#include "panel/timing.h"

static struct timing_axis axis_with(struct timing_axis axis, struct timing_axis given, int active)
{
	return (struct timing_axis){
		.active = active,
		.front = board_or(given.front, axis.front),
		.sync = board_or(given.sync, axis.sync),
		.back = board_or(given.back, axis.back),
	};
}

/* One of the module's timings, with whatever the board file gives in its place. */
static struct timing timing_with_overrides(const struct config *config, const struct timing *own)
{
	const struct timing *given = &config->board.timing;

	return (struct timing){
		.clock_hz = board_or(given->clock_hz, own->clock_hz),
		.h = axis_with(own->h, given->h, config->module.size.width),
		.v = axis_with(own->v, given->v, config->module.size.height),
		.hsync_high = board_or(given->hsync_high, own->hsync_high),
		.vsync_high = board_or(given->vsync_high, own->vsync_high),
		.de_high = board_or(given->de_high, own->de_high),
		.drive_on_rising = board_or(given->drive_on_rising, own->drive_on_rising),
	};
}

static int32_t linked(const struct config *config, enum video_link link, const uint8_t *values,
		      int32_t fallback)
{
	const struct field_info *field = field_linked(config, link);

	return field ? field_decode(field, values[field->reg]) : fallback;
}

struct choice timing_format(const struct config *config, const uint8_t *values)
{
	const struct field_info *field = field_linked(config, LINK_FORMAT);
	const struct choice *choice;

	if (!field)
		return (struct choice){ .signal = SIGNAL_PARALLEL_SYNC };
	choice = field_choice(field, field_decode(field, values[field->reg]));
	if (!choice)
		return (struct choice){ .name = "unknown", .signal = SIGNAL_OTHER };
	return *choice;
}

/* A board file with [timing] has had its figures worked out against the usual ones. */
static bool needs_reset_timing(const struct config *config)
{
	return config->module.reset_timing && !board_has(&config->board, SECTION_SERIAL) &&
	       !board_has(&config->board, SECTION_TIMING);
}

static struct expected_video video_for(const struct config *config, const uint8_t *values)
{
	const struct module *module = &config->module;
	bool pal = !linked(config, LINK_NTSC, values, 1);
	const struct timing *own = &module->timing;

	if (pal)
		own = module->pal_timing;
	else if (config->board.preset == PRESET_MAKER)
		own = module->maker_timing;
	else if (needs_reset_timing(config))
		own = module->reset_timing;
	return (struct expected_video){
		.timing = timing_with_overrides(config, own),
		.format = timing_format(config, values).name,
		.pal = pal,
	};
}

int timing_expected(struct log *log, const struct config *config, const uint8_t *values,
		    struct expected_video *video)
{
	const char *published = config->module.other_formats;
	struct timing *timing = &video->timing;

	if (module_is_dbi(&config->module))
		return fail(
			log, -EINVAL,
			"the %s's controller makes its own video timing, so none is needed; just draw on it",
			config->module.name);
	*video = video_for(config, values);
	if (timing_format(config, values).signal == SIGNAL_OTHER)
		return fail(
			log, -ENOTSUP,
			"for the 8-bit formats (here %s) the maker publishes only %s, not its porches or sync widths; use format=rgb24-sync or rgb24-de",
			video->format, published ? published : "the name");
	timing->hsync_high = linked(config, LINK_HSYNC_HIGH, values, timing->hsync_high);
	timing->vsync_high = linked(config, LINK_VSYNC_HIGH, values, timing->vsync_high);
	timing->de_high = linked(config, LINK_DE_POLARITY, values, timing->de_high) ==
			  linked(config, LINK_DE_ONLY, values, 1);
	return 0;
}

/* It is value / divisor, kept apart so that the comparison is exact. */
struct figure {
	const char *name, *unit;
	const char *key; /* where in the board file to point */
	int64_t value, divisor;
	struct range limit;
};

static int check_figure(struct log *log, const struct config *config, const struct figure *figure)
{
	const struct range limit = figure->limit;
	int64_t divisor = figure->divisor ? figure->divisor : 1;
	bool low = limit.min && figure->value < limit.min * divisor;
	bool high = limit.max && figure->value > limit.max * divisor;
	/* Rounded away from the limit, so that it never looks as if it met it. */
	int64_t shown = low ? figure->value / divisor : (figure->value + divisor - 1) / divisor;
	const char *bound = low ? "at least" : "at most";

	if (!low && !high)
		return 0;
	return board_fail(log, &config->board, figure->key,
			  "%s would be %lld %s, but the %s needs %s %d; change [timing] to suit",
			  figure->name, (long long)shown, figure->unit, config->module.name,
			  limit.min == limit.max ? "exactly" : bound, low ? limit.min : limit.max);
}

static struct timing_limits limits_for(const struct config *config, const uint8_t *values, bool pal)
{
	struct timing_limits limits = config->module.limits;
	const struct range none = { 0 };

	if (pal) {
		const struct timing_axis *axis = &config->module.pal_timing->v;

		/* The maker's own PAL timing is below its lowest frame rate. */
		limits.frames_per_second = none;
		limits.v_offset.min = axis->sync + axis->back;
		limits.v_offset.max = limits.v_offset.min;
	}
	if (timing_format(config, values).signal == SIGNAL_PARALLEL_DE) {
		limits.h_offset = none;
		limits.v_offset = none;
	}
	return limits;
}

static int check_limits(struct log *log, const struct config *config,
			const struct timing_limits *limits)
{
	const struct timing *t = &config->timing;
	const int64_t line = timing_total(&t->h), lines = timing_total(&t->v);
	// clang-format off
	const struct figure figures[] = {
		{ .name = "the pixel clock", .unit = "Hz", .key = "timing.clock-frequency",
		  .value = t->clock_hz, .limit = limits->clock_hz },
		{ .name = "HSYNC", .unit = "clocks", .key = "timing.hsync-len",
		  .value = t->h.sync, .limit = limits->hsync },
		{ .name = "VSYNC", .unit = "lines", .key = "timing.vsync-len",
		  .value = t->v.sync, .limit = limits->vsync },
		{ .name = "a line", .unit = "clocks", .key = "timing",
		  .value = line, .limit = limits->line_clocks },
		{ .name = "a line", .unit = "ns", .key = "timing",
		  .value = line * (int64_t)SECOND, .divisor = t->clock_hz, .limit = limits->line_ns },
		{ .name = "the frame rate", .unit = "Hz", .key = "timing",
		  .value = t->clock_hz, .divisor = line * lines, .limit = limits->frames_per_second },
		{ .name = "in sync mode, hsync-len + hback-porch", .unit = "clocks",
		  .key = "timing.hback-porch", .value = t->h.sync + t->h.back,
		  .limit = limits->h_offset },
		{ .name = "in sync mode, vsync-len + vback-porch", .unit = "lines",
		  .key = "timing.vback-porch", .value = t->v.sync + t->v.back,
		  .limit = limits->v_offset },
	};
	// clang-format on

	for (size_t i = 0; i < ARRAY_SIZE(figures); i++) {
		int result = check_figure(log, config, &figures[i]);

		if (result < 0)
			return result;
	}
	return 0;
}

/* Makes a field follow the video, unless [settings] gives it. */
static void follow(struct config *config, enum video_link link, int32_t value)
{
	const struct field_info *field = field_linked(config, link);
	struct register_set *start_up = &config->start_up[BANK_MODULE];
	uint8_t reset;

	if (!field || (start_up->mask[field->reg] & field_mask(field)))
		return;
	if (value < field_range(field).min || value > field_range(field).max)
		return;
	reset = register_find(config->module.map, field->reg)->reset;
	/* A port that is a guess is left alone while its reset values will do. */
	if (config->module.serial.known_frame || field_decode(field, reset) != value)
		field_put(field, value, start_up);
}

static int check_polarities(struct log *log, const struct config *config)
{
	const struct timing *t = &config->timing, *usual = &config->module.timing;
	const struct {
		enum video_link link;
		const char *key;
		bool differs;
	} polarities[] = {
		{ .link = LINK_HSYNC_HIGH,
		  .key = "timing.hsync-active",
		  .differs = t->hsync_high != usual->hsync_high },
		{ .link = LINK_VSYNC_HIGH,
		  .key = "timing.vsync-active",
		  .differs = t->vsync_high != usual->vsync_high },
		{ .link = LINK_DE_POLARITY,
		  .key = "timing.de-active",
		  .differs = t->de_high != usual->de_high },
	};

	if (!config->module.map || config->board.force_settings)
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(polarities); i++)
		if (polarities[i].differs && !field_linked(config, polarities[i].link))
			return board_fail(
				log, &config->board, polarities[i].key,
				"the %s's bit for this polarity is not known; remove it, or set input_format with force = yes in [settings]",
				config->module.name);
	return 0;
}

static void follow_video(struct config *config, const uint8_t *values)
{
	const struct timing *t = &config->timing;

	follow(config, LINK_FORMAT, linked(config, LINK_FORMAT, values, 0));
	follow(config, LINK_H_OFFSET, t->h.sync + t->h.back);
	follow(config, LINK_V_OFFSET, t->v.sync + t->v.back);
	follow(config, LINK_STANDBY, 0);
	follow(config, LINK_HSYNC_HIGH, t->hsync_high);
	follow(config, LINK_VSYNC_HIGH, t->vsync_high);
	follow(config, LINK_DE_POLARITY, linked(config, LINK_DE_ONLY, values, 0) == t->de_high);
}

int timing_resolve(struct log *log, struct config *config)
{
	uint8_t values[REGISTER_COUNT] = { 0 };
	struct expected_video video;
	struct timing_limits limits;
	int result;

	if (config->board.preset == PRESET_MAKER && !config->module.maker_timing)
		return board_fail(log, &config->board, "timing.preset",
				  "the %s has only one timing; remove preset", config->module.name);
	registers_from_reset(config->module.map, &config->start_up[BANK_MODULE], values);
	video = video_for(config, values);
	config->timing = video.timing;
	limits = limits_for(config, values, video.pal);
	result = check_limits(log, config, &limits);
	if (result < 0)
		return result;
	result = check_polarities(log, config);
	if (result < 0)
		return result;
	follow_video(config, values);
	return 0;
}
