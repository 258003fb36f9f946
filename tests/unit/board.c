// SPDX-License-Identifier: MIT
#include <locale.h>

#include "panel/resolve.h"
#include "unit.h"
#include "util/number.h"
#include "util/text.h"

static struct config config;
static struct log errors;

static int load(const void *bytes, size_t size)
{
	write_file("b.conf", bytes, size);
	log_clear(&errors);
	return config_load(&errors, NULL, "b.conf", &config);
}

static void assert_typical(void)
{
	const struct board *board = &config.board;

	ck_assert_str_eq(errors.error, "");
	ck_assert_str_eq(config.module.name, "rfc35aq");
	ck_assert_int_eq(board->rotate, 90);
	ck_assert_int_eq(board->bus.width, 8);
	ck_assert_int_eq(board->bus.crystal_hz, 6400000);
	ck_assert_int_eq(board->lines[ROLE_DB0 + 7].number, 10);
	ck_assert_str_eq(board->lines[ROLE_WR].name, "Gpio17");
	ck_assert_str_eq(board->lines[ROLE_DC].chip, "Other");
	ck_assert(board->lines[ROLE_DC].inverted);
}

static const char *const typed[] = {
	"[panel]\nmodel=rfc35aq\nrotate=90\nchip=c\n[bus]\ndata=1 2 3 4 5 6 7 10\nwr=Gpio17\ndc=!Other:3\ncrystal=6400000\n",
	"\xef\xbb\xbf[panel]\r\nmodel=rfc35aq\r\nrotate=90\r\nchip=c\r\n\r\n[bus]\r\ndata=1,2,3,4,5,6,7,010\r\nwr=Gpio17\r\ndc=!Other:3\r\ncrystal=6.4MHz",
	("My kiosk, rev 2\n\n  [ PANEL ]  ; it's here\n\tModel = \"RFC35AQ-EIW-DBC\" # label\n    ROTATE\t=\t5Ah\n chip='c'\n"
	 "[Bus]\n data = \"1, 2, 3, 4, 5, 6, 7, 0x0A\"\n wr = \xe2\x80\x9cGpio17\xe2\x80\x9d\n dc =\xc2\xa0! Other:3\ncrystal = <6400 kHz>;\n"),
	"[bus]\rwr=Gpio17\rdc=!Other:3\r[panel]\rmodel=Raystar RFC35AQ-EIW-DBC\rrotate=+90\rchip=c\r[bus]\rdata=1 2 3 4 5 6 7 10,\rcrystal=6.4mhz\r\x1a",
};

TEST_EACH(files_as_people_type_them, ARRAY_SIZE(typed))
{
	load(typed[_i], strlen(typed[_i]));
	assert_typical();
}

TEST_EACH(utf16_either_way_round_with_or_without_a_mark, 4)
{
	uint8_t bytes[512] = { 0 };
	size_t size = 0;

	if (_i & 2) {
		bytes[_i & 1] = 0xff;
		bytes[~_i & 1] = 0xfe;
		size = 2;
	}
	for (const char *c = typed[0]; *c; c++, size += 2)
		bytes[size + (_i & 1)] = *c;
	load(bytes, size);
	assert_typical();
}

TEST(utf16_beyond_ascii)
{
	char *text =
		text_decode((const uint8_t *)"\xff\xfe\xe9\x00\xac\x20\x3d\xd8\x00\xde", 10, NULL);

	ck_assert_str_eq(text, "\xc3\xa9\xe2\x82\xac\xf0\x9f\x98\x80");
	free(text);
}

TEST(long_lines_up_to_the_size_limit)
{
	static char text[TEXT_SIZE_MAX + 1];
	size_t length = strlen(typed[0]);

	memset(text, ' ', sizeof(text));
	memcpy(text, typed[0], length - 1);
	memset(text + 500000, '#', 400000);
	load(text, TEXT_SIZE_MAX);
	assert_typical();
	ck_assert_int_eq(load(text, TEXT_SIZE_MAX + 1), -EINVAL);
	assert_contains(errors.error, "limit of 1 MiB");
}

static const struct {
	const char *text, *error;
} wrong[] = {
	{ "", "b.conf: no model is given" },
	{ "[panel]\nmodel=rfc53aq",
	  "b.conf:2: unknown model \"rfc53aq\"; did you mean \"rfc35aq\"?" },
	{ RAYSTAR "rotation=90",
	  "b.conf:3: unknown key \"rotation\" in [panel]; did you mean \"rotate\"?" },
	{ RAYSTAR "wr=4", "move it to [bus]" },
	{ RAYSTAR "zzz=4", "use one of: model, name, rotate, chip" },
	{ RAYSTAR "[backlite]", "did you mean [backlight]?" },
	{ RAYSTAR "[bus", "is not a heading" },
	{ RAYSTAR "rotate 90", "has no \"=\"" },
	{ RAYSTAR "rotate=", "has no value" },
	{ RAYSTAR "rotate=45", "use one of: 0, 90, 180, 270" },
	{ RAYSTAR "rotate=0\nrotate=90", "b.conf:4: rotate was already given on line 3" },
	{ RAYSTAR "name=../x", "name cannot be" },
	{ "model=rfc35aq\n[panel]", "above the first [section]" },
	{ RAYSTAR "[bus]\ndata=a b c d e f g", "b.conf:4: data has 7 lines; list 8 or 16" },
	{ RAYSTAR BUS_8 "cs=DB3",
	  "b.conf:7: DB3 (bus.data DB3) and DB3 (bus.cs) are the same line" },
	{ RAYSTAR "chip=c\n" BUS_8 "cs=4\nrd=!c:4", "are the same line" },
	{ RAYSTAR BUS_8 "cs=4", "a number on no chip" },
	{ RAYSTAR BUS_8 "cs=c:-1", "is not a line" },
	{ RAYSTAR BUS_8 "depth=16", "no 16-bit depth on 8 data lines" },
	{ RAYSTAR BUS_8 "crystal=10", "from 2500000 to 50000000 Hz" },
	{ RAYSTAR BUS_8 "bgr=maybe", "use yes or no" },
	{ RAYSTAR BUS_8 "[timing]\nhsync-len=200", "cannot make this timing" },
	{ RAYSTAR "[bus]\ndata=a b c d e f g h\ndc=i", "bus.wr is missing" },
	{ RAYSTAR "[backlight]\nline=a\nsysfs=b", "one of line, pwm and sysfs" },
	{ RAYSTAR "[backlight]\npwm=pwmchip0", "CHIP:CHANNEL" },
	{ RAYSTAR "[serial]\ndevice=x", "[bus] alone" },
	{ RAYSTAR "[touch]\ndevice=x\nrange=320", "needs both axes" },
	{ RAYSTAR "[touch]\ndevice=x\ninvert=yes", "use x, y, xy or none" },
	{ RAYSTAR "[settings]\ncontrast=256",
	  "b.conf:4: contrast cannot be \"256\"; give a number from 0 to 255" },
	{ RAYSTAR "[settings]\ncontrats=1", "did you mean \"contrast\"?" },
};

TEST_EACH(errors_give_file_line_and_fix, ARRAY_SIZE(wrong))
{
	ck_assert_int_eq(load(wrong[_i].text, strlen(wrong[_i].text)), -EINVAL);
	assert_contains(errors.error, wrong[_i].error);
}

TEST(numbers)
{
	static const char *const good[] = { "31", "031", "+31", "0x1F", "0X1f", "1Fh", "1fH" };
	static const char *const bad[] = { "",	 "-",	"0x",  "h",
					   "1F", "3 1", "3.0", "99999999999999999999" };
	int64_t value;

	for (size_t i = 0; i < ARRAY_SIZE(good); i++)
		ck_assert(number_parse_int(good[i], &value) == 0 && value == 31);
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		ck_assert_int_eq(number_parse_int(bad[i], &value), -EINVAL);
	ck_assert(number_parse_quantity("1.5 ms", UNIT_MICROSECONDS, &value) == 0 && value == 1500);
	ck_assert_int_eq(number_parse_quantity("6,4MHz", UNIT_HERTZ, &value), -EINVAL);
	ck_assert_int_eq(number_parse_quantity("5ms", UNIT_HERTZ, &value), -EINVAL);
	ck_assert_int_eq(number_parse_quantity("5ms", UNIT_SECONDS, &value), -EINVAL);
}
