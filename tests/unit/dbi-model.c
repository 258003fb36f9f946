// SPDX-License-Identifier: MIT
/* The simulator's DBI chips, driven byte by byte with no driver between. */
#include "sim/rig.h"
#include "unit.h"

#define RED 0xff0000
#define BLUE 0x0000ff
#define CYAN 0x00ffff

#define BYTES(...) (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ })
#define SEND(opcode, ...) send_command(opcode, BYTES(__VA_ARGS__))
#define BE16(value) (uint8_t)((value) >> 8), (uint8_t)(value)

static struct rig rig;

static void strobe(uint16_t word)
{
	rig_set(&rig, DATA_WIRES | WIRE(ROLE_WR), word);
	rig_set(&rig, WIRE(ROLE_WR), WIRE(ROLE_WR));
}

static void message(const uint8_t *bytes, size_t size)
{
	rig_spi(&rig, &(struct rig_spi){ .hertz = 32000000 }, bytes, NULL, size, true);
}

static void send_word(bool is_data, uint16_t word)
{
	rig_make_output(&rig, ROLE_DC, is_data);
	if (rig.dbi.link == DBI_SPI)
		message(BYTES((uint8_t)word));
	else if (rig.dbi.link == DBI_BRIDGE)
		message(BYTES(BE16(word)));
	else
		strobe(word);
}

static void send_command(uint8_t opcode, const uint8_t *bytes, size_t count)
{
	send_word(false, opcode);
	for (size_t i = 0; i < count; i++)
		send_word(true, bytes[i]);
}

static void drive_data_wires(void)
{
	for (enum role role = ROLE_DB0; role <= ROLE_DB15; role++)
		rig_make_output(&rig, role, false);
}

static void start_with_glass(const char *name, enum dbi_link link, struct rig_glass glass)
{
	rig.now = SECOND;
	rig_power_up(&rig, ~(WIRE(ROLE_CS) | SUPPLIES), 0, glass);
	dbi_model_fit(&rig, dbi_model_find(name), link);
	drive_data_wires();
	rig_make_output(&rig, ROLE_WR, true);

	send_word(false, 0x11);
	rig.now += 120 * MILLISECOND;
	SEND(0x3a, 0x55);
	send_word(false, 0x29);
}

static void start(const char *name, enum dbi_link link)
{
	const struct dbi_chip *chip = dbi_model_find(name);

	start_with_glass(name, link,
			 (struct rig_glass){ .width = chip->rows, .height = chip->columns });
}

static void open_pixel(int x, int y)
{
	SEND(0x2a, BE16(x), BE16(x));
	SEND(0x2b, BE16(y), BE16(y));
	send_word(false, 0x2c);
}

static void put_red(int x, int y)
{
	open_pixel(x, y);
	if (rig.dbi.link == DBI_BRIDGE || rig.dbi.link == DBI_16_BIT) {
		send_word(true, 0xf800);
	} else {
		send_word(true, 0xf8);
		send_word(true, 0x00);
	}
}

static void assert_no_fault(void)
{
	ck_assert_msg(rig.count.faults == 0, "%s", rig.log);
}

static void assert_fault(const char *words)
{
	char clear[] = "clear";

	ck_assert_msg(rig.count.faults == 1 && strstr(rig.log, words), "%s", rig.log);
	rig_control(&rig, clear);
}

static uint8_t spi_status(uint8_t opcode, uint32_t hertz)
{
	const uint8_t out[2] = { opcode };
	uint8_t in[2];

	rig_make_output(&rig, ROLE_DC, false);
	rig_spi(&rig, &(struct rig_spi){ .hertz = hertz }, out, in, sizeof(in), true);
	return in[1];
}

static uint8_t read_word(void)
{
	uint8_t byte;

	for (enum role role = ROLE_DB0; role <= ROLE_DB15; role++)
		rig_make_input(&rig, role);
	rig_make_output(&rig, ROLE_DC, true);
	rig_make_output(&rig, ROLE_RD, false);
	byte = (uint8_t)rig.levels;
	rig_make_output(&rig, ROLE_RD, true);
	drive_data_wires();
	return byte;
}

TEST(each_chip_lies_down_in_its_own_address_mode)
{
	static const struct {
		const char *name;
		enum dbi_link link;
		uint8_t mode;
	} cases[] = {
		{ .name = "ili9341", .link = DBI_SPI, .mode = 0x28 },
		{ .name = "st7789", .link = DBI_SPI, .mode = 0x60 },
		{ .name = "hx8357d", .link = DBI_16_BIT, .mode = 0x60 },
		{ .name = "st7796", .link = DBI_SPI, .mode = 0x28 },
		{ .name = "ili9486", .link = DBI_BRIDGE, .mode = 0x28 },
		{ .name = "ili9488", .link = DBI_8_BIT, .mode = 0x28 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i].name, cases[i].link);
		SEND(0x36, cases[i].mode);
		put_red(300, 7);
		ck_assert_int_eq(rig_pixel(&rig, 300, 7), RED);
		SEND(0x36, cases[i].mode ^ 0xc8);
		put_red(0, 0);
		ck_assert_int_eq(rig_pixel(&rig, rig.glass.width - 1, rig.glass.height - 1), BLUE);
	}
	assert_no_fault();
}

TEST(small_ips_glass_sits_at_its_offset)
{
	start_with_glass(
		"st7789", DBI_SPI,
		(struct rig_glass){
			.width = 240, .height = 135, .left = 40, .top = 53, .negative = true });
	SEND(0x36, 0x60);
	put_red(41, 55);
	ck_assert_int_eq(rig_pixel(&rig, 1, 2), CYAN);
	send_word(false, 0x21);
	ck_assert_int_eq(rig_pixel(&rig, 1, 2), RED);
	send_word(false, 0x10);
	ck_assert_int_eq(rig_pixel(&rig, 1, 2), RIG_WHITE);
	assert_no_fault();
}

TEST(an_ili9488_takes_only_18_bits_over_spi)
{
	start("ili9488", DBI_SPI);
	SEND(0x36, 0x28);
	put_red(0, 0);
	assert_fault("format 55");
	SEND(0x3a, 0x66);
	SEND(0x2c, 0xfc, 0x83, 0x04);
	ck_assert_int_eq(rig_pixel(&rig, 0, 0), 0xff8204);
	assert_no_fault();
}

TEST(a_scroll_goes_along_the_long_axis)
{
	start("ili9341", DBI_SPI);
	SEND(0x36, 0x28);
	put_red(10, 3);
	SEND(0x33, BE16(10), BE16(300), BE16(10));
	SEND(0x37, BE16(30));
	ck_assert_int_eq(rig_pixel(&rig, 290, 3), RED);
	send_word(false, 0x13);
	ck_assert_int_eq(rig_pixel(&rig, 10, 3), RED);
	assert_no_fault();

	SEND(0x33, BE16(0), BE16(240), BE16(0));
	SEND(0x37, BE16(30));
	assert_fault("undefined");
}

TEST(status_is_read_slowly_over_spi)
{
	start("st7796", DBI_SPI);
	ck_assert_int_eq(spi_status(0x0a, 2000000) & 0x7c, 0x1c);
	ck_assert_int_eq(spi_status(0x0c, 2000000), 0x55);
	rig_upset(&rig);
	ck_assert_int_eq(spi_status(0x0a, 2000000), 0x08);
	assert_no_fault();
	spi_status(0x0a, 8000000);
	assert_fault("too fast");
}

TEST(status_follows_a_dummy_word_on_the_8080_bus)
{
	start("ili9488", DBI_8_BIT);
	send_word(false, 0x0c);
	ck_assert_int_ne(read_word(), 0x55);
	ck_assert_int_eq(read_word(), 0x55);
	assert_no_fault();
	read_word();
	assert_fault("past the answer");
}

TEST(broken_framing_is_a_fault)
{
	start("ili9486", DBI_BRIDGE);
	message(BYTES(0x29));
	assert_fault("middle of a word");
	SEND(0x36, 0x28, 0x00);
	assert_fault("too many");
	SEND(0x2a, 0x00);
	send_word(false, 0x00);
	assert_fault("cut short");
	put_red(1, 1);
	send_word(true, 0);
	assert_fault("overruns");
	open_pixel(0, 320);
	assert_fault("leaves the memory");
}

TEST(a_missing_wait_is_a_fault)
{
	start("ili9341", DBI_SPI);
	send_word(false, 0x01);
	send_word(false, 0x28);
	assert_fault("before a wait");
	rig.now += 5 * MILLISECOND;
	send_word(false, 0x11);
	assert_fault("within 120 ms");

	rig_make_output(&rig, ROLE_BUS_RESET, false);
	rig_make_output(&rig, ROLE_BUS_RESET, true);
	assert_fault("too short");
	rig.now += 119 * MILLISECOND;
	send_word(false, 0x28);
	assert_fault("before a wait");
}

TEST(a_makers_command_has_one_line_in_the_log)
{
	start("st7796", DBI_SPI);
	SEND(0xe8, 0x40, 0x8a, 0x00);
	SEND(0x29, 0x00);
	ck_assert_ptr_nonnull(strstr(rig.log, " st7796 29\n1120000 st7796 e8 40 8a 00\n"));
	assert_no_fault();
}
