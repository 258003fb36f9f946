// SPDX-License-Identifier: MIT
/*
 * The SSD1963 model's scan of its glass, and the count of torn frames.
 *
 * A pass of the scan is torn if it shows a part of an update, but not all. An update is a scroll,
 * the pixels that follow it, or both. It ends when CS rises after pixels, or at any other command.
 * Solomon does not say when a scroll takes effect, or where the count of lines starts. Here it is
 * at once, and at the sync pulse.
 */
#include "sim/rig.h"

static uint64_t clocks_at(const struct ssd1963_model *chip, uint64_t now)
{
	uint64_t hertz = ssd1963_model_pixel_hz(chip);

	return now / 1000000000 * hertz + now % 1000000000 * hertz / 1000000000;
}

static uint64_t line_clocks(const struct ssd1963_model *chip)
{
	return model_be16(chip->set.horizontal) + 1;
}

static uint64_t frame_lines(const struct ssd1963_model *chip)
{
	return model_be16(chip->set.vertical) + 1;
}

uint32_t ssd1963_model_scan_line(const struct ssd1963_model *chip, uint64_t now)
{
	return (uint32_t)(clocks_at(chip, now) / line_clocks(chip) % frame_lines(chip));
}

/* The number of the next pass to reach that place, which is given before mirroring. */
static uint64_t next_pass(const struct rig *rig, uint32_t x, uint32_t y)
{
	const struct ssd1963_model *chip = &rig->ssd1963;
	uint64_t frame_clocks = line_clocks(chip) * frame_lines(chip);
	uint64_t place;

	if (chip->set.address_mode & ADDRESS_FLIP_X)
		x = rig->glass.width - 1 - x;
	if (chip->set.address_mode & ADDRESS_FLIP_Y)
		y = rig->glass.height - 1 - y;
	place = (model_be16(chip->set.vertical + 2) + y) * line_clocks(chip) +
		model_be16(chip->set.horizontal + 2) + x;
	return (clocks_at(chip, rig->now) + frame_clocks - place) / frame_clocks;
}

/* The passes from the first to show any of the update, to before the first to show all. */
static uint64_t torn_passes(const struct ssd1963_update *update)
{
	uint64_t first = update->first_pass > update->counted_until ? update->first_pass :
								      update->counted_until;

	return update->last_pass > first ? update->last_pass - first : 0;
}

static void note_change(struct rig *rig, uint32_t x, uint32_t y)
{
	struct ssd1963_update *update = &rig->ssd1963.update;
	uint64_t counted = torn_passes(update);
	uint64_t pass = next_pass(rig, x, y);

	if (!update->has_changes || pass < update->first_pass)
		update->first_pass = pass;
	if (!update->has_changes || pass > update->last_pass)
		update->last_pass = pass;
	update->has_changes = true;
	rig->count.torn += torn_passes(update) - counted;
}

/* On a bus that takes no time, the count would mean nothing. */
static bool is_watched(const struct rig *rig)
{
	return rig->word_ns > 0 && rig->ssd1963.display_on;
}

void ssd1963_model_note_pixel(struct rig *rig, uint32_t x, uint32_t row)
{
	const struct ssd1963_model *chip = &rig->ssd1963;
	uint32_t top = model_be16(chip->set.scroll_area);
	uint32_t height = model_be16(chip->set.scroll_area + 2);
	uint32_t start = model_be16(chip->set.scroll_start);
	uint32_t y = row;

	if (!is_watched(rig))
		return;
	if (chip->scrolling && row >= top && row < top + height)
		y = top + (row + height - start) % height;
	note_change(rig, x, y);
}

void ssd1963_model_note_band(struct rig *rig)
{
	const struct ssd1963_model *chip = &rig->ssd1963;
	uint32_t top = model_be16(chip->set.scroll_area);
	uint32_t height = model_be16(chip->set.scroll_area + 2);

	if (!is_watched(rig) || !chip->scrolling || height == 0)
		return;
	note_change(rig, 0, top);
	note_change(rig, rig->glass.width - 1, top + height - 1);
}

void ssd1963_model_end_update(struct ssd1963_model *chip)
{
	const struct ssd1963_update *old = &chip->update;
	uint64_t counted_until = torn_passes(old) > 0 ? old->last_pass : old->counted_until;

	chip->update = (struct ssd1963_update){ .counted_until = counted_until };
}

void ssd1963_model_note_opcode(struct ssd1963_model *chip, uint8_t opcode)
{
	bool draws = opcode >= 0x2a && opcode <= 0x2c;
	bool follows_band = opcode == 0x37 && chip->command == 0x33;

	if (!draws && !follows_band)
		ssd1963_model_end_update(chip);
}
