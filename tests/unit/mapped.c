// SPDX-License-Identifier: MIT
/* The store sequences against models of the registers, typed from their descriptions. */
#include "unit.h"

static void model_store(const volatile uint32_t *address, uint32_t value);

#define STORE(address, value) model_store(address, value)
#define mapped_prepare model_prepare
#define mapped_set_pulse model_set_pulse
#define mapped_set_dc model_set_dc
#define mapped_write model_write
#define mapped_idle model_idle
#include "port/mapped-write.c" // NOLINT(bugprone-suspicious-include)

#define WR BIT(3)
#define DC BIT(27)
#define BYSTANDER BIT(2)
#define WORDS 300

/* Where the pins' levels can be read */
#define BCM_GPLEV0 0x34
#define RP1_SYS_RIO0 0x10000
#define RP1_RIO_SYNC_IN 0x08

static const uint8_t data_pins[] = { 26, 4, 19, 5, 13, 6, 21, 7, 8, 20, 9, 16, 10, 25, 11, 12 };
static uint32_t block[0x30000 / 4];
static struct {
	bool is_rp1;
	uint32_t levels;
	unsigned int in_phase, shortest_phase, working_stores, count;
	uint32_t latched[WORDS + 1];
} model;

static void model_store(const volatile uint32_t *address, uint32_t value)
{
	size_t offset = (size_t)(address - block) * 4;
	uint32_t before = model.levels, word = 0;

	if (offset == (model.is_rp1 ? 0x12000 : 0x1c))
		model.levels |= value;
	else if (offset == (model.is_rp1 ? 0x13000 : 0x28))
		model.levels &= ~value;
	else if (model.is_rp1 && offset == 0x11000)
		model.levels ^= value;
	else
		ck_abort_msg("a store to offset 0x%zx", offset);
	block[(model.is_rp1 ? RP1_SYS_RIO0 + RP1_RIO_SYNC_IN : BCM_GPLEV0) / 4] = model.levels;
	model.working_stores += value != 0;
	model.in_phase++;
	if (!((before ^ model.levels) & WR))
		return;
	model.shortest_phase = MIN(model.shortest_phase, model.in_phase);
	model.in_phase = 0;
	if (!(model.levels & WR))
		return;
	if (model.levels != (before | WR) || model.count > WORDS)
		ck_abort_msg("data moved on the latching edge, or WR rose once too often");
	for (size_t bit = 0; bit < 16; bit++)
		word |= (model.levels >> data_pins[bit] & 1) << bit;
	model.latched[model.count++] = word | (model.levels & DC);
}

static const struct {
	const struct soc *soc;
	int32_t pulse_ns;
	unsigned int stores_a_phase, stores_a_word;
} cases[] = {
	{ &soc_bcm2835, 0, 1, 3 },	 { &soc_bcm2835, BOARD_UNSET, 4, 3 },
	{ &soc_bcm2711, 13, 4, 3 },	 { &soc_bcm2711, BOARD_UNSET, 7, 3 },
	{ &soc_bcm2711, 100, 27, 3 },	 { &soc_rp1, 0, 1, 2 },
	{ &soc_rp1, BOARD_UNSET, 2, 2 },
};

TEST_EACH(words_arrive_whole_with_padded_pulses, ARRAY_SIZE(cases))
{
	struct mapped_pins pins = { .wr = WR, .dc = DC, .width = 16 };
	struct mapped mapped = { .registers = block };
	uint16_t words[WORDS];
	uint32_t seed = _i;

	for (size_t bit = 0; bit < 16; bit++)
		pins.data[bit] = BIT(data_pins[bit]);
	for (size_t i = 0; i < WORDS; i++)
		words[i] = next_random(&seed);
	model.is_rp1 = cases[_i].soc == &soc_rp1;
	model.levels = WR | DC | BYSTANDER | BIT(26);
	model.in_phase = model.shortest_phase = 1000;
	model_prepare(&mapped, cases[_i].soc, &pins);
	model_set_pulse(&mapped, cases[_i].pulse_ns, cases[_i].soc->store_ps);
	model_set_dc(&mapped.base, false);
	model_write(&mapped.base, words, 1);
	model_set_dc(&mapped.base, true);
	model_write(&mapped.base, words + 1, WORDS - 1);

	ck_assert_uint_eq(model.count, WORDS);
	for (size_t i = 0; i < WORDS; i++)
		ck_assert_uint_eq(model.latched[i], words[i] | (i ? DC : 0));
	ck_assert_uint_ge(model.shortest_phase, cases[_i].stores_a_phase);
	ck_assert_uint_le(model.working_stores, cases[_i].stores_a_word * WORDS + 4);
	ck_assert(model.levels & BYSTANDER);
	ck_assert_uint_eq(block[cases[_i].soc->level / 4], model.levels);
}

static const struct {
	const char *board, *bench, *path, *reason;
} choices[] = {
	{ BUS_16 "rd=RD", "mappable 0", "gpiod", "no SoC" },
	{ BUS_16 "rd=RD", "mappable 1", "mapped", "read back right" },
	{ BUS_8 "rd=RD", "mappable 1", "mapped", "read back right" },
	{ BUS_16 "rd=RD\ndepth=24", "mappable 1", "mapped", "read back right" },
	{ BUS_16 "rd=RD", "mappable 2", "gpiod", "read back wrong" },
	{ BUS_16, "mappable 1", "gpiod", "without RD" },
	{ BUS_16 "gpio=mapped", "mappable 1", "mapped", "in the board file" },
	{ BUS_16 "rd=RD\ngpio=gpiod", "mappable 1", "gpiod", "in the board file" },
};

TEST_EACH(auto_maps_only_what_it_has_checked, ARRAY_SIZE(choices))
{
	static uint32_t glass[PIXELS];
	struct panel_status status;
	bool lit;

	/* The second round is a later process, which goes by what the first found. */
	for (uint32_t round = 0; round < 2; round++) {
		struct panel35 *panel = open_board("rfc35aq", RAYSTAR "%s", choices[_i].board);
		const uint32_t colour = round ? 0xff00ff : 0x00ff00;

		assert_ok(panel, panel35_sim_control(panel, choices[_i].bench));
		assert_ok(panel,
			  panel35_draw(panel, 9, 0, 1, 1, PANEL35_FORMAT_XRGB8888, &colour, 0, 0));
		assert_ok(panel, handle_status(panel, &status));
		ck_assert_str_eq(status.gpio, choices[_i].path);
		assert_contains(status.gpio_reason, choices[_i].reason);
		assert_ok(panel, panel35_sim_glass(panel, glass, &lit));
		ck_assert(glass[9] == colour && glass[10] == 0 && status.starts == 1);
		close_board(panel);
	}
}
