// SPDX-License-Identifier: MIT
#include "sim/bench.h"

#define WHITE 0xffffffu
#define NOVATEK_HALF_CLOCK_NS 120u
#define NOVATEK_GAP_NS 1000u
#define RESET_NS 100000u

static const struct {
	char name[16];
	uint32_t max_hz;
	uint64_t registers; /* a bit for each that may be written */
	uint8_t reset[19];
} kinds[] = {
	[RGB_NT39016] = { "ht320035g",
			  3125000,
			  0x10007ffbf,
			  { 0x07, 0, 0x03, 0xcc, 0x46, 0x0d, 0, 0, 0x08, 0x40, 0x88, 0x88, 0x20,
			    0x20, 0x68, 0xa4, 0x04, 0x24, 0x24 } },
	[RGB_INNOLUX] = { "pt035tn01",
			  3125000,
			  0x3fbf,
			  { 0x03, 0x40, 0x11, 0xcc, 0x93, 0x12, 0, 0x03, 0x08, 0x40, 0x88, 0x88,
			    0x20, 0x20 } },
	[RGB_AUO_04] = { "a035qn01-0.4", 16666666, 0xf, { 0, 0, 0xaa, 0x80 } },
	[RGB_AUO_06] = { "a035qn01-0.6", 16666666, 0xf, { 0, 0, 0xaa, 0x90 } },
};

static bool is_auo(const struct rgb_model *chip)
{
	return chip->kind >= RGB_AUO_04;
}

static bool is_running(const struct bench *bench)
{
	const uint64_t needed = WIRE(ROLE_VDD) | WIRE(ROLE_SERIAL_RESET);

	return bench->rgb.kind != RGB_NONE && !bench->unplugged &&
	       (bench->levels & needed) == needed;
}

void rgb_model_reset(struct bench *bench)
{
	struct rgb_model *chip = &bench->rgb;

	memset(chip->registers, 0, sizeof(chip->registers));
	memcpy(chip->registers, kinds[chip->kind].reset, sizeof(kinds[0].reset));
}

void rgb_model_fit(struct bench *bench, const char *model)
{
	bench->rgb.kind = RGB_NONE;
	for (int kind = RGB_NT39016; kind <= RGB_AUO_06; kind++)
		if (strcmp(model, kinds[kind].name) == 0)
			bench->rgb.kind = (uint8_t)kind;
	rgb_model_reset(bench);
}

void rgb_model_set_layout(struct bench *bench, const char *layout)
{
	size_t length = 0;

	for (; *layout && length < 32; layout++)
		if (strchr("01ADad", *layout))
			bench->rgb.layout[length++] =
				(char)(*layout >= 'a' ? *layout - 'a' + 'A' : *layout);
	bench->rgb.layout[length] = '\0';
}

static void store(struct bench *bench, uint32_t address, uint32_t value)
{
	struct rgb_model *chip = &bench->rgb;

	if (address >= 64 || !(kinds[chip->kind].registers >> address & 1)) {
		bench_fault(bench, "panel: R%02X is absent, reserved or one-time programmable",
			    address);
		return;
	}
	if (!is_auo(chip))
		bench_note(bench, "panel write %02x %02x", address, value & 0xff);
	chip->registers[address] = (uint8_t)value;
	if (chip->kind == RGB_NT39016 && !(chip->registers[0] & 1))
		rgb_model_reset(bench);
}

/* A frame of another shape is ignored, since nobody knows what the real chip makes of one. */
static void take_auo_frame(struct bench *bench)
{
	struct rgb_model *chip = &bench->rgb;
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
		store(bench, address, value);
}

void rgb_model_deselect(struct bench *bench)
{
	struct rgb_model *chip = &bench->rgb;
	bool writes = is_auo(chip) || (chip->shifted & 0x200);

	if (chip->bits == 0)
		return;
	if (writes)
		bench_note(bench, "panel frame %u bits %0*x", chip->bits, (int)(chip->bits + 3) / 4,
			   chip->shifted);
	if (!is_running(bench)) {
		if (writes && !bench->unplugged)
			bench_fault(bench, "panel: written without VDD, or in reset");
	} else if (is_auo(chip)) {
		take_auo_frame(bench);
	} else if (chip->bits != 16) {
		bench_fault(bench, "panel: a frame has 16 bits, not %u", chip->bits);
	} else if (writes) {
		store(bench, chip->shifted >> 10, chip->shifted);
	}
	chip->bits = chip->shifted = 0;
	chip->frame_ended = bench->now;
}

/* The level that the chip puts on the data pin for the next clock, or -1. */
static int talks(const struct bench *bench)
{
	const struct rgb_model *chip = &bench->rgb;
	uint32_t head;

	if (!is_running(bench) || is_auo(chip) || chip->bits < 8 || chip->bits > 15)
		return -1;
	head = chip->shifted >> (chip->bits - 8);
	return head & 2 ? -1 : chip->registers[head >> 2] >> (15 - chip->bits) & 1;
}

static bool clock_in(struct bench *bench, bool level, bool hard)
{
	struct rgb_model *chip = &bench->rgb;
	int own = talks(bench);

	if (chip->bits == 0 && !is_auo(chip) && bench->now - chip->frame_ended < NOVATEK_GAP_NS)
		bench_fault(bench, "panel: frames are less than 1 us apart");
	if (own >= 0 && hard && chip->bits == 8)
		bench_fault(bench, "contention: the host drives the serial data pin during a read");
	level = own < 0 ? level : own;
	chip->shifted = chip->shifted << 1 | level;
	chip->bits++;
	return level;
}

uint8_t rgb_model_exchange(struct bench *bench, uint32_t hertz, uint8_t byte, bool hard)
{
	unsigned int got = 0;

	if (hertz > kinds[bench->rgb.kind].max_hz)
		bench_fault(bench, "panel: the serial clock of %u Hz is too fast", hertz);
	for (unsigned int bit = 0x80; bit; bit >>= 1)
		got = got << 1 | clock_in(bench, byte & bit, hard);
	return (uint8_t)got;
}

static void move_serial(struct bench *bench, uint64_t moved, uint64_t after)
{
	struct rgb_model *chip = &bench->rgb;

	if (after & WIRE(ROLE_SERIAL_ENABLE)) {
		bench_chip_float(bench, WIRE(ROLE_SERIAL_DATA));
		rgb_model_deselect(bench);
		return;
	}
	if (!(moved & WIRE(ROLE_SERIAL_CLOCK)))
		return;
	if (bench->now - chip->clock_moved < NOVATEK_HALF_CLOCK_NS)
		bench_fault(bench, "panel: a serial clock phase is too short");
	chip->clock_moved = bench->now;
	if (after & WIRE(ROLE_SERIAL_CLOCK))
		clock_in(bench, after & WIRE(ROLE_SERIAL_DATA),
			 bench->host_drives & WIRE(ROLE_SERIAL_DATA));
	else if (talks(bench) >= 0)
		bench_chip_drive(bench, WIRE(ROLE_SERIAL_DATA),
				 talks(bench) ? WIRE(ROLE_SERIAL_DATA) : 0);
}

/* Only switched rails are judged: one that is tied on is the board's business. */
static void move_rails(struct bench *bench, uint64_t after)
{
	uint64_t up = after & SUPPLIES & bench->wired, down = ~after & SUPPLIES;
	uint64_t before_vgh = is_auo(&bench->rgb) ? SUPPLIES : WIRE(ROLE_VDD) | WIRE(ROLE_VGL);

	if (bench->rgb.kind == RGB_NT39016)
		return;
	if ((up & WIRE(ROLE_VGH)) && (down & before_vgh))
		bench_fault(bench, "rails: VGH is up while a rail that must come first is down");
	if (is_auo(&bench->rgb) && up && (down & WIRE(ROLE_VDD)))
		bench_fault(bench, "rails: an analogue rail is up without VDD");
}

void rgb_model_wires(struct bench *bench, uint64_t before, uint64_t after)
{
	const uint64_t serial = WIRE(ROLE_SERIAL_ENABLE) | WIRE(ROLE_SERIAL_CLOCK);
	uint64_t moved = before ^ after;

	if (bench->rgb.kind == RGB_NONE)
		return;
	for (enum role role = ROLE_SERIAL_RESET; role <= ROLE_VGH; role++)
		if (moved & WIRE(role))
			bench_note(bench, "%s %d", bench_wire_name(role),
				   (after & WIRE(role)) != 0);
	if (moved & SUPPLIES)
		move_rails(bench, after);
	if (moved & before & WIRE(ROLE_SERIAL_RESET))
		bench->rgb.reset_fell = bench->now;
	if ((moved & after & WIRE(ROLE_SERIAL_RESET)) && (after & WIRE(ROLE_VDD)) &&
	    bench->now - bench->rgb.reset_fell < RESET_NS)
		bench_fault(bench, "panel: the reset pulse is too short");
	if (!is_running(bench))
		rgb_model_reset(bench);
	if (moved & serial)
		move_serial(bench, moved, after);
}

static int signed_bits(unsigned int value, unsigned int width)
{
	return (int)(value & ((1u << (width - 1)) - 1)) - (int)(value & 1u << (width - 1));
}

/* Shifts and flips are modelled. Contrast and the like are not, as their formulas are unknown. */
uint32_t rgb_model_pixel(const struct bench *bench, unsigned int x, unsigned int y)
{
	const struct rgb_model *chip = &bench->rgb;
	const uint8_t *r = chip->registers;
	uint64_t rails = chip->kind == RGB_NT39016 ? WIRE(ROLE_VDD) : SUPPLIES;
	int across = (int)x, down = (int)y;
	bool direct = bench->video.running;

	if (!is_running(bench) || (bench->levels & rails) != rails ||
	    !(direct || ssd1963_model_showing(&bench->ssd1963)) ||
	    (chip->kind == RGB_NT39016 && !(r[0] & 2)) || (!is_auo(chip) && (r[3] & 0xfe) != 0xcc))
		return WHITE;
	if (is_auo(chip)) {
		across += signed_bits(r[0], 5);
		down += signed_bits(r[1] >> 4, 4);
	} else {
		uint8_t flips = r[2] ^ kinds[chip->kind].reset[2];

		across = flips & 1 ? MODEL_WIDTH - 1 - across : across;
		down = flips & 2 ? MODEL_HEIGHT - 1 - down : down;
	}
	if (!is_auo(chip) && !(r[3] & 1)) {
		across += r[4] - (direct ? bench->video.first_pixel :
					   (int)model_be16(bench->ssd1963.p.horizontal + 2));
		down += r[5] - (direct ? bench->video.first_line :
					 (int)model_be16(bench->ssd1963.p.vertical + 2));
	}
	if (across < 0 || across >= MODEL_WIDTH || down < 0 || down >= MODEL_HEIGHT)
		return 0;
	if (direct)
		return bench->video.pixels[down][across] & WHITE;
	return ssd1963_model_pixel(&bench->ssd1963, (unsigned int)across, (unsigned int)down);
}

void rgb_model_report(const struct bench *bench, struct bench_text *out)
{
	for (unsigned int address = 0; address < 64; address++)
		if (kinds[bench->rgb.kind].registers >> address & 1)
			bench_print(out, "R%02X=%02x\n", address, bench->rgb.registers[address]);
}
