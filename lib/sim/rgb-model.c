// SPDX-License-Identifier: MIT
#include "sim/rig.h"

#define NOVATEK_HALF_CLOCK_NS 120u
#define NOVATEK_GAP_NS 1000u
#define RESET_NS 100000u

/* A Novatek frame is six bits of address, this bit, one to turn round, and eight of data. */
#define NOVATEK_WRITE 0x200

struct chip_kind {
	const char *name;
	uint32_t max_hz;
	uint64_t registers; /* a bit for each that may be written */
	uint8_t reset[19];
};

static const struct chip_kind kinds[RGB_KINDS] = {
	[RGB_NT39016] = {
		.name = "ht320035g",
		.max_hz = 3125000,
		.registers = 0x10007ffbf,
		.reset = { 0x07, 0, 0x03, 0xcc, 0x46, 0x0d, 0, 0, 0x08, 0x40, 0x88, 0x88, 0x20,
			   0x20, 0x68, 0xa4, 0x04, 0x24, 0x24 },
	},
	[RGB_INNOLUX] = {
		.name = "pt035tn01",
		.max_hz = 3125000,
		.registers = 0x3fbf,
		.reset = { 0x03, 0x40, 0x11, 0xcc, 0x93, 0x12, 0, 0x03, 0x08, 0x40, 0x88, 0x88,
			   0x20, 0x20 },
	},
	[RGB_AUO_04] = {
		.name = "a035qn01-0.4",
		.max_hz = 16666666,
		.registers = 0xf,
		.reset = { 0, 0, 0xaa, 0x80 },
	},
	[RGB_AUO_06] = {
		.name = "a035qn01-0.6",
		.max_hz = 16666666,
		.registers = 0xf,
		.reset = { 0, 0, 0xaa, 0x90 },
	},
};

static bool is_auo(const struct rgb_model *chip)
{
	return chip->kind == RGB_AUO_04 || chip->kind == RGB_AUO_06;
}

static bool is_running(const struct rig *rig)
{
	const uint64_t needed = WIRE(ROLE_VDD) | WIRE(ROLE_SERIAL_RESET);

	return rig->rgb.kind != RGB_NONE && !rig->unplugged && (rig->levels & needed) == needed;
}

void rgb_model_reset(struct rig *rig)
{
	struct rgb_model *chip = &rig->rgb;

	memset(chip->registers, 0, sizeof(chip->registers));
	memcpy(chip->registers, kinds[chip->kind].reset, sizeof(kinds[0].reset));
}

void rgb_model_fit(struct rig *rig, const char *model)
{
	rig->rgb.kind = RGB_NONE;
	for (enum rgb_kind kind = 0; kind < RGB_KINDS; kind++)
		if (kinds[kind].name && strcmp(model, kinds[kind].name) == 0)
			rig->rgb.kind = kind;
	rgb_model_reset(rig);
}

void rgb_model_set_layout(struct rig *rig, const char *layout)
{
	size_t length = 0;

	for (; *layout && length < 32; layout++) {
		if (*layout == 'a' || *layout == 'A')
			rig->rgb.layout[length++] = 'A';
		else if (*layout == 'd' || *layout == 'D')
			rig->rgb.layout[length++] = 'D';
		else if (*layout == '0' || *layout == '1')
			rig->rgb.layout[length++] = *layout;
	}
	rig->rgb.layout[length] = '\0';
}

static void store(struct rig *rig, uint32_t address, uint32_t value)
{
	struct rgb_model *chip = &rig->rgb;

	if (address >= 64 || !(kinds[chip->kind].registers >> address & 1)) {
		rig_fault(rig, "panel: R%02X is absent, reserved or one-time programmable",
			  address);
		return;
	}
	if (!is_auo(chip))
		rig_note(rig, "panel write %02x %02x", address, value & 0xff);
	chip->registers[address] = (uint8_t)value;
	if (chip->kind == RGB_NT39016 && !(chip->registers[0] & 1))
		rgb_model_reset(rig);
}

/* A frame of another shape is ignored, since nobody knows what the real chip makes of one. */
static void take_auo_frame(struct rig *rig)
{
	struct rgb_model *chip = &rig->rgb;
	uint32_t address = 0, value = 0;

	if (strlen(chip->layout) != chip->bits)
		return;
	for (uint32_t i = 0; i < chip->bits; i++) {
		uint32_t bit = chip->shifted >> (chip->bits - 1 - i) & 1;

		if (chip->layout[i] == 'A')
			address = address << 1 | bit;
		else if (chip->layout[i] == 'D')
			value = value << 1 | bit;
		else if (bit != (uint32_t)(chip->layout[i] - '0'))
			return;
	}
	if (address < 4)
		store(rig, address, value);
}

void rgb_model_deselect(struct rig *rig)
{
	struct rgb_model *chip = &rig->rgb;
	bool writes = is_auo(chip) || (chip->shifted & NOVATEK_WRITE);

	if (chip->bits == 0)
		return;
	if (writes)
		rig_note(rig, "panel frame %u bits %0*x", chip->bits, (int)(chip->bits + 3) / 4,
			 chip->shifted);
	if (!is_running(rig)) {
		if (writes && !rig->unplugged)
			rig_fault(rig, "panel: written without VDD, or in reset");
	} else if (is_auo(chip)) {
		take_auo_frame(rig);
	} else if (chip->bits != 16) {
		rig_fault(rig, "panel: a frame has 16 bits, not %u", chip->bits);
	} else if (writes) {
		store(rig, chip->shifted >> 10, chip->shifted);
	}
	chip->bits = 0;
	chip->shifted = 0;
	chip->frame_ended = rig->now;
}

/* The level that the chip puts on the data pin for the next clock, or -1. */
static int level_of_answer(const struct rig *rig)
{
	const struct rgb_model *chip = &rig->rgb;
	uint32_t head;

	if (!is_running(rig) || is_auo(chip) || chip->bits < 8 || chip->bits > 15)
		return -1;
	head = chip->shifted >> (chip->bits - 8);
	if (head & (NOVATEK_WRITE >> 8))
		return -1;
	return chip->registers[head >> 2] >> (15 - chip->bits) & 1;
}

static bool clock_in(struct rig *rig, bool level, bool driven)
{
	struct rgb_model *chip = &rig->rgb;
	int own = level_of_answer(rig);

	if (chip->bits == 0 && !is_auo(chip) && rig->now - chip->frame_ended < NOVATEK_GAP_NS)
		rig_fault(rig, "panel: frames are less than 1 us apart");
	if (own >= 0 && driven && chip->bits == 8)
		rig_fault(rig, "contention: the host drives the serial data pin during a read");
	if (own >= 0)
		level = own;
	chip->shifted = chip->shifted << 1 | level;
	chip->bits++;
	return level;
}

uint8_t rgb_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte, bool driven)
{
	unsigned int got = 0;

	if (hertz > kinds[rig->rgb.kind].max_hz)
		rig_fault(rig, "panel: the serial clock of %u Hz is too fast", hertz);
	for (unsigned int bit = 0x80; bit; bit >>= 1)
		got = got << 1 | clock_in(rig, byte & bit, driven);
	return (uint8_t)got;
}

static void move_serial(struct rig *rig, uint64_t moved, uint64_t after)
{
	struct rgb_model *chip = &rig->rgb;

	if (after & WIRE(ROLE_SERIAL_ENABLE)) {
		rig_chip_float(rig, WIRE(ROLE_SERIAL_DATA));
		rgb_model_deselect(rig);
		return;
	}
	if (!(moved & WIRE(ROLE_SERIAL_CLOCK)))
		return;
	if (rig->now - chip->clock_moved < NOVATEK_HALF_CLOCK_NS)
		rig_fault(rig, "panel: a serial clock phase is too short");
	chip->clock_moved = rig->now;
	if (after & WIRE(ROLE_SERIAL_CLOCK))
		clock_in(rig, after & WIRE(ROLE_SERIAL_DATA),
			 rig->host_drives & WIRE(ROLE_SERIAL_DATA));
	else if (level_of_answer(rig) >= 0)
		rig_chip_drive(rig, WIRE(ROLE_SERIAL_DATA),
			       level_of_answer(rig) ? WIRE(ROLE_SERIAL_DATA) : 0);
}

/* Only switched rails are judged: one that is tied on is the board's business. */
static void move_rails(struct rig *rig, uint64_t before, uint64_t after)
{
	uint64_t up = after & SUPPLIES & rig->wired;
	uint64_t down = ~after & SUPPLIES;
	uint64_t before_vgh = is_auo(&rig->rgb) ? SUPPLIES : WIRE(ROLE_VDD) | WIRE(ROLE_VGL);

	if (rig->rgb.kind == RGB_NT39016)
		return;
	if ((up & WIRE(ROLE_VGH)) && (down & before_vgh))
		rig_fault(rig, "rails: VGH is up while a rail that must come first is down");
	if (rig->rgb.kind == RGB_INNOLUX && rig->video.running && (down & WIRE(ROLE_VGH)) &&
	    (up & ~before))
		rig_fault(rig, "rails: one rises under a running video signal");
	if (is_auo(&rig->rgb) && up && (down & WIRE(ROLE_VDD)))
		rig_fault(rig, "rails: an analogue rail is up without VDD");
}

void rgb_model_wires(struct rig *rig, uint64_t before, uint64_t after)
{
	const uint64_t serial = WIRE(ROLE_SERIAL_ENABLE) | WIRE(ROLE_SERIAL_CLOCK);
	uint64_t moved = before ^ after;

	if (rig->rgb.kind == RGB_NONE)
		return;
	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (moved & WIRE(role) & (WIRE(ROLE_SERIAL_RESET) | SUPPLIES))
			rig_note(rig, "%s %d", rig_wire_name(role), (after & WIRE(role)) != 0);
	if (moved & SUPPLIES)
		move_rails(rig, before, after);
	if (moved & before & WIRE(ROLE_SERIAL_RESET))
		rig->rgb.reset_fell = rig->now;
	if ((moved & after & WIRE(ROLE_SERIAL_RESET)) && (after & WIRE(ROLE_VDD)) &&
	    rig->now - rig->rgb.reset_fell < RESET_NS)
		rig_fault(rig, "panel: the reset pulse is too short");
	if (!is_running(rig))
		rgb_model_reset(rig);
	if (moved & serial)
		move_serial(rig, moved, after);
}

/* The low @width bits of @value, as two's complement. */
static int signed_bits(unsigned int value, unsigned int width)
{
	unsigned int sign = 1u << (width - 1);

	return (int)(value & (sign - 1)) - (int)(value & sign);
}

static bool is_showing(const struct rig *rig)
{
	const struct rgb_model *chip = &rig->rgb;
	uint64_t rails = chip->kind == RGB_NT39016 ? WIRE(ROLE_VDD) : SUPPLIES;

	if (!is_running(rig) || (rig->levels & rails) != rails)
		return false;
	if (!rig->video.running && !ssd1963_model_showing(rig))
		return false;
	/* Bit 1 of R00 is clear in standby. */
	if (chip->kind == RGB_NT39016 && !(chip->registers[0] & 2))
		return false;
	/* R03 chooses the input format. Only parallel RGB is modelled. */
	return is_auo(chip) || (chip->registers[3] & 0xfe) == 0xcc;
}

struct point {
	int x, y;
};

/* Where the signal's picture starts, from the start of each sync pulse. */
static struct point signal_start(const struct rig *rig)
{
	const struct ssd1963_settings *set = &rig->ssd1963.set;

	if (rig->video.running)
		return (struct point){ .x = rig->video.first_pixel, .y = rig->video.first_line };
	return (struct point){
		.x = (int)model_be16(set->horizontal + 2),
		.y = (int)model_be16(set->vertical + 2),
	};
}

/* Which pixel of the signal lands on @at of the glass. */
static struct point source_of(const struct rig *rig, struct point at)
{
	const struct rgb_model *chip = &rig->rgb;
	const uint8_t *registers = chip->registers;
	uint8_t flips = registers[2] ^ kinds[chip->kind].reset[2];

	if (is_auo(chip)) {
		at.x += signed_bits(registers[0], 5);
		at.y += signed_bits(registers[1] >> 4, 4);
		return at;
	}
	if (flips & 1)
		at.x = (int)rig->glass.width - 1 - at.x;
	if (flips & 2)
		at.y = (int)rig->glass.height - 1 - at.y;

	/* Without data enable, R04 and R05 say how long after each sync the picture starts. */
	if (!(registers[3] & 1)) {
		at.x += registers[4] - signal_start(rig).x;
		at.y += registers[5] - signal_start(rig).y;
	}
	return at;
}

/* Shifts and flips are modelled. Contrast and the like are not, as their formulas are unknown. */
uint32_t rgb_model_pixel(const struct rig *rig, unsigned int x, unsigned int y)
{
	struct point source;

	if (!is_showing(rig))
		return RIG_WHITE;
	source = source_of(rig, (struct point){ .x = (int)x, .y = (int)y });
	if (source.x < 0 || source.x >= (int)rig->glass.width || source.y < 0 ||
	    source.y >= (int)rig->glass.height)
		return 0;
	return rig_signal_pixel(rig, (unsigned int)source.x, (unsigned int)source.y);
}

void rgb_model_report(const struct rig *rig, struct rig_text *out)
{
	for (unsigned int address = 0; address < 64; address++)
		if (kinds[rig->rgb.kind].registers >> address & 1)
			rig_print(out, "R%02X=%02x\n", address, rig->rgb.registers[address]);
}
