// SPDX-License-Identifier: MIT
#include "panel/timing.h"

#include <string.h>

static void override(struct timing *timing, const struct timing *with)
{
	int32_t values[sizeof(*timing) / sizeof(int32_t)], given[ARRAY_SIZE(values)];

	memcpy(values, timing, sizeof(values));
	memcpy(given, with, sizeof(given));
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = board_or(given[i], values[i]);
	memcpy(timing, values, sizeof(values));
}

static int32_t linked(const struct config *config, enum video_link link, const uint8_t *values,
		      int32_t fallback)
{
	const struct field_info *field = field_linked(config, link);

	return field ? field_decode(field, values[field->reg]) : fallback;
}

const char *timing_format(const struct config *config, const uint8_t *values)
{
	const struct field_info *field = field_linked(config, LINK_FORMAT);

	return field ? field_choice(field, field_decode(field, values[field->reg])) ?: "unknown" :
		       NULL;
}

bool timing_is_parallel(const char *format)
{
	return !format || strncmp(format, "rgb24-", 6) == 0;
}

static struct expected_video video_for(const struct config *config, const uint8_t *values)
{
	static const char *const bus_names[] = { VIDEO_BUS_NAMES };
	const struct module *module = &config->module;
	const struct board *board = &config->board;
	struct expected_video video = {
		.timing = board->preset == PRESET_MAKER ? *module->maker_timing : module->timing,
		.format = timing_format(config, values),
		.bus_format = board->video.bus == BOARD_UNSET ? NULL : bus_names[board->video.bus],
		.pal = !linked(config, LINK_NTSC, values, 1),
	};

	if (video.pal)
		video.timing = *module->pal_timing;
	override(&video.timing, &board->timing);
	return video;
}

int timing_expected(struct log *log, const struct config *config, const uint8_t *values,
		    struct expected_video *video)
{
	struct timing *timing = &video->timing;

	*video = video_for(config, values);
	if (!timing_is_parallel(video->format))
		return fail(
			log, -ENOTSUP,
			"for the 8-bit formats (here %s) the maker publishes only %s, not its porches or sync widths; use format=rgb24-sync or rgb24-de",
			video->format, config->module.other_formats ?: "the name");
	timing->hsync_high = linked(config, LINK_HSYNC_HIGH, values, timing->hsync_high);
	timing->vsync_high = linked(config, LINK_VSYNC_HIGH, values, timing->vsync_high);
	timing->de_high = linked(config, LINK_DE_POLARITY, values, timing->de_high) ==
			  linked(config, LINK_DE_ONLY, values, 1);
	return 0;
}

struct figure {
	const char *name, *unit, *key;
	int64_t value, scale; /* the value is in 1/scale of the limit's unit */
	struct range limit;
};

static int check_figure(struct log *log, const struct config *config, const struct figure *figure)
{
	bool low = figure->value < figure->limit.min * figure->scale;

	if (!low && (!figure->limit.max || figure->value <= figure->limit.max * figure->scale))
		return 0;
	return board_fail(
		log, &config->board, figure->key,
		"%s would be %lld %s, but the %s needs %s %d; change [timing] to suit",
		figure->name,
		(long long)((figure->value + (low ? 0 : figure->scale - 1)) / figure->scale),
		figure->unit, config->module.name,
		figure->limit.min == figure->limit.max ? "exactly" :
		low				       ? "at least" :
							 "at most",
		low ? figure->limit.min : figure->limit.max);
}

static int check_limits(struct log *log, const struct config *config,
			const struct expected_video *video)
{
	const struct timing_limits *limits = &config->module.limits;
	const struct timing *t = &video->timing;
	const struct range none = { 0, 0 };
	int64_t line = t->h.front + t->h.sync + t->h.back + PANEL35_GLASS_WIDTH;
	int64_t lines = t->v.front + t->v.sync + t->v.back + PANEL35_GLASS_HEIGHT;
	bool by_de = video->format && strstr(video->format, "-de");
	struct figure figures[] = {
		{ "the pixel clock", "Hz", "timing.clock-frequency", t->clock_hz, 1,
		  limits->clock_hz },
		{ "HSYNC", "clocks", "timing.hsync-len", t->h.sync, 1, limits->hsync },
		{ "VSYNC", "lines", "timing.vsync-len", t->v.sync, 1, limits->vsync },
		{ "a line", "clocks", "timing", line, 1, limits->line_clocks },
		{ "a line", "ns", "timing", line * (int64_t)SECOND, t->clock_hz, limits->line_ns },
		/* The maker's own PAL timing is below its lowest frame rate. */
		{ "the frame rate", "Hz", "timing", t->clock_hz, line * lines,
		  video->pal ? none : limits->frames_per_second },
		{ "in sync mode, hsync-len + hback-porch", "clocks", "timing.hback-porch",
		  t->h.sync + t->h.back, 1, by_de ? none : limits->h_offset },
		{ "in sync mode, vsync-len + vback-porch", "lines", "timing.vback-porch",
		  t->v.sync + t->v.back, 1, by_de ? none : limits->v_offset },
	};
	int result = 0;

	if (video->pal && !by_de) {
		const struct timing_axis *axis = &config->module.pal_timing->v;

		figures[ARRAY_SIZE(figures) - 1].limit =
			(struct range){ axis->sync + axis->back, axis->sync + axis->back };
	}
	for (size_t i = 0; i < ARRAY_SIZE(figures) && result == 0; i++)
		result = check_figure(log, config, &figures[i]);
	return result;
}

/* Makes a field follow the video, unless [settings] gives it. */
static void follow(struct config *config, enum video_link link, int32_t value)
{
	const struct field_info *field = field_linked(config, link);
	struct register_set *start_up = &config->start_up[BANK_MODULE];
	const struct register_info *reg =
		field ? register_find(config->module.map, field->reg) : NULL;

	if (!reg || (start_up->mask[field->reg] & field_mask(field)) ||
	    value < field_range(field).min || value > field_range(field).max)
		return;
	/* A port that is a guess is left alone while its reset values will do. */
	if (config->module.serial.known_frame || field_decode(field, reg->reset) != value)
		field_put(field, value, start_up);
}

static int follow_polarity(struct log *log, struct config *config, enum video_link link,
			   const char *key, int32_t value, bool differs)
{
	if (differs && config->module.map && !field_linked(config, link) &&
	    !config->board.force_settings)
		return board_fail(
			log, &config->board, key,
			"the %s's bit for this polarity is not known; remove it, or set input_format with force = yes in [settings]",
			config->module.name);
	follow(config, link, value);
	return 0;
}

static int follow_video(struct log *log, struct config *config, const uint8_t *values)
{
	const struct timing *t = &config->timing, *usual = &config->module.timing;

	follow(config, LINK_FORMAT, linked(config, LINK_FORMAT, values, 0));
	follow(config, LINK_H_OFFSET, t->h.sync + t->h.back);
	follow(config, LINK_V_OFFSET, t->v.sync + t->v.back);
	follow(config, LINK_STANDBY, 0);
	return follow_polarity(log, config, LINK_HSYNC_HIGH, "timing.hsync-active", t->hsync_high, t->hsync_high != usual->hsync_high) ?:
		       follow_polarity(log, config, LINK_VSYNC_HIGH, "timing.vsync-active", t->vsync_high, t->vsync_high != usual->vsync_high) ?:
		       follow_polarity(log, config, LINK_DE_POLARITY, "timing.de-active",
				       linked(config, LINK_DE_ONLY, values, 0) == t->de_high,
				       t->de_high != usual->de_high);
}

int timing_resolve(struct log *log, struct config *config)
{
	uint8_t values[REGISTER_COUNT] = { 0 };
	struct expected_video video;

	if (config->board.preset == PRESET_MAKER && !config->module.maker_timing)
		return board_fail(log, &config->board, "timing.preset",
				  "the %s has only one timing; remove preset", config->module.name);
	registers_from_reset(config->module.map, &config->start_up[BANK_MODULE], values);
	video = video_for(config, values);
	config->timing = video.timing;
	return check_limits(log, config, &video) ?: follow_video(log, config, values);
}
