// SPDX-License-Identifier: MIT
/* The simulator's models with other glass than 320x240, driven pin by pin. */
#include "sim/rig.h"
#include "unit.h"

#define RED 0xff0000
#define BLUE 0x0000ff

#define SEND(opcode, ...)                                       \
	send_command(opcode, (const uint16_t[]){ __VA_ARGS__ }, \
		     sizeof((const uint16_t[]){ __VA_ARGS__ }) / sizeof(uint16_t))
#define BE16(value) (value) >> 8, (value)&0xff

static struct rig rig;

static void strobe(uint64_t levels)
{
	rig_set(&rig, DATA_WIRES | WIRE(ROLE_DC) | WIRE(ROLE_WR), levels);
	rig.now += 10 * MILLISECOND;
	rig_set(&rig, WIRE(ROLE_WR), WIRE(ROLE_WR));
	rig.now += 10 * MILLISECOND;
}

static void send_command(uint8_t opcode, const uint16_t *words, size_t count)
{
	strobe(opcode);
	for (size_t i = 0; i < count; i++)
		strobe(words[i] | WIRE(ROLE_DC));
}

static void start(struct rig_glass glass)
{
	rig.now = SECOND;
	rig_power_up(&rig, ~(WIRE(ROLE_CS) | SUPPLIES), 10000000, glass);
	for (enum role role = ROLE_DB0; role <= ROLE_DB15; role++)
		rig_make_output(&rig, role, false);
	rig_make_output(&rig, ROLE_WR, true);
	rig_make_output(&rig, ROLE_DC, true);

	SEND(0xb0, 0x20, 0x00, BE16(glass.width - 1), BE16(glass.height - 1), 0x00);
	SEND(0xf0, 0x03);
	send_command(0x29, NULL, 0);
}

static void put_red(int x, int y)
{
	SEND(0x2a, BE16(x), BE16(x));
	SEND(0x2b, BE16(y), BE16(y));
	SEND(0x2c, 0xf800);
}

TEST(the_whole_memory_scrolls_and_flips)
{
	start((struct rig_glass){ .width = 864, .height = 480 });
	put_red(863, 479);
	ck_assert_int_eq(rig_pixel(&rig, 863, 479), RED);
	SEND(0x36, 0x03);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), RED);
	SEND(0x36, 0x00);

	SEND(0x33, BE16(10), BE16(470), BE16(0));
	SEND(0x37, BE16(310));
	ck_assert_int_eq(rig_pixel(&rig, 863, 179), RED);
	put_red(5, 10);
	ck_assert_int_eq(rig_pixel(&rig, 5, 180), RED);
	ck_assert_msg(rig.count.faults == 0, "%s", rig.log);

	send_command(0x01, NULL, 0);
	SEND(0xb0, 0x20, 0x00, BE16(863), BE16(479), 0x00);
	send_command(0x29, NULL, 0);
	ck_assert_int_ne(rig_pixel(&rig, 863, 479), RED);
}

TEST(a_mode_or_a_window_that_is_not_the_glass_is_a_fault)
{
	start((struct rig_glass){ .width = 480, .height = 272 });
	put_red(479, 271);
	ck_assert_int_eq(rig.count.faults, 0);
	put_red(480, 0);
	assert_contains(rig.log, "FAULT ssd1963: the window leaves the glass");

	SEND(0xb0, 0x20, 0x00, BE16(319), BE16(239), 0x00);
	assert_contains(rig.log, "FAULT ssd1963: B0 says 320x240, but the glass is 480x272");
	ck_assert_int_eq(rig_pixel(&rig, 479, 271), RIG_WHITE);
}

TEST(some_glass_needs_gpio0_and_has_red_and_blue_swapped)
{
	start((struct rig_glass){ .width = 800, .height = 480, .bgr = true, .needs_gpio0 = true });
	put_red(0, 0);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), RIG_WHITE);

	/* At first the pin follows sleep. */
	send_command(0x11, NULL, 0);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), BLUE);

	SEND(0xb8, 0x0f, 0x01);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), RIG_WHITE);
	SEND(0xba, 0x01);
	SEND(0x36, 0x08);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), RED);
	ck_assert_msg(rig.count.faults == 0, "%s", rig.log);
}
