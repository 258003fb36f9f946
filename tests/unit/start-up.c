// SPDX-License-Identifier: MIT
#include "base/start-up-read.h"
#include "unit.h"
#include "util/word.h"

#define HEADER "MIPI DBI\0\0\0\0\0\0\0\1"
#define FILE_OF(text) .bytes = (text), .size = sizeof(text) - 1

struct input {
	const char *bytes;
	size_t size;
	const char *error;
};

// clang-format off
static const struct input alike[] = {
	{ FILE_OF(HEADER "\xb1\2\0\x1b" "\x11\0" "\0\1\x78" "\x29\0") },
	{ FILE_OF("command 0xB1 0x00 0x1B\ncommand 0x11\ndelay 120\ncommand 0x29") },
	{ FILE_OF("# from init = <1>; /*\r\ncommand 0o261 +0 0b1_1011#a\r\ncommand 1_7\r\ncommand 0 120\r\ncommand 41") },
	{ FILE_OF("0x10000b1 0x0 0x1b 0x1000011 0x2000078 0x1000029\n") },
	{ FILE_OF("<0x10000B1 0 27 0x1000011 0x2000078 0x1000029>;") },
	{ FILE_OF("16777393 0 27 16777233 33554552 16777257\n") },
	{ FILE_OF("10000b1 0 1b 1000011 2000078 1000029\n") },
	{ FILE_OF("\xef\xbb\xbf\tinit = <0x10000b1 0x00 033 /* rate;\r\n command <2> */\r\n"
		  "\t\t0x1000011>, // wake\r\n\t\t<0x2000078\xc2\xa0" "0x1000029>;\r\n") },
	{ FILE_OF("/dts-v1/;\n/plugin/;\n#include <a.h>\n/ { compatible = \"a,b\";\n"
		  "tft@0 { skip-init = <1>; // init = <0x1000001>;\n"
		  "#size-cells = <0>; init =\n<0x10000b1 0x00 0x1b 0x1000011 0x2000078 0x1000029>;\n"
		  "rotate = <90>; }; };\n") },
	{ FILE_OF("-1,0xb1,0x00,0x1b,-1,0x11,-2,120,-1,0x29,-3") },
	{ FILE_OF("#flexfb init=-1,1,-3\nflexfb regwidth=16 init=-1,0xb1,0,27,\\\n-1,17,-2,120,-1,41,-3 width=480\nspi\n") },
	{ FILE_OF("sudo modprobe flexfb init=\"\xe2\x80\x93" "1, 0xb1, 0, 27, -1, 17, -2, 120, -1, 41, -3\"") },
	{ FILE_OF("static const s16 default_init_sequence[] = {\n-1, 0xB1, 0x00, 0x1B,\n/* wake */\n"
		  "-1, 0x11,\n-2, 120,\n-1, 0x29,\n-3\n};\n") },
};

static const struct input broken[] = {
	{ FILE_OF("# nothing\n"), "list: this start-up file has no commands" },
	{ FILE_OF(HEADER), "list: this start-up file has no commands" },
	{ FILE_OF("MIPI DBI\0\0"), "list: offset 10: the firmware ends within its header" },
	{ FILE_OF("MIPI DBI\0\0\0\0\0\0\0\2\x11\0"), "offset 15: the firmware has version 2" },
	{ FILE_OF("MIPI DSI\0\0\0\0\0\0\0\1\x11\0"), "offset 6: this is not text" },
	{ FILE_OF(HEADER "\x11\0\xb1\3\0\0"), "offset 18: the firmware ends within command 0xB1" },
	{ FILE_OF(HEADER "\x11\0\x29"), "offset 18: the firmware ends within command 0x29" },
	{ FILE_OF("\xd0\x0d\xfe\xed\0\0\1\0"), "dtc -I dtb" },
	{ FILE_OF("command 1\ncommand 0b12"), "list:2: \"0b12\" is not a byte" },
	{ FILE_OF("0x00 0x1000011"), "list:1: the parameter 0x00 follows no command" },
	{ FILE_OF("0x1000011\n0x2000078 5"), "list:2: the parameter 0x05 follows no command" },
	{ FILE_OF("/*\n*/ init = <0x1000011\n0x3000001>;"), "list:3: 0x3000001 is no cell" },
	{ FILE_OF("0x1000011 0x100029"), "list:1: 0x100029 is no cell" },
	{ FILE_OF("0x1000011\n\n0x100"), "list:3: 0x100 in init holds more than a byte" },
	{ FILE_OF("0x10001b0"), "0x10001b0 in init holds more than a byte" },
	{ FILE_OF("init = <0x1000011\nOx29>;"), "list:2: \"Ox29\" in init is not a number" },
	{ FILE_OF("init = <0x1000011\n0x1000029\n\n"), "list:2: init ends without its \">\"" },
	{ FILE_OF("init = <0x1000011>;\ninit = <0x1000029>;"), "list:2: this is a second init" },
	{ FILE_OF("0x1000011\n/* 0x1000029"), "list:2: this comment has no end" },
	{ FILE_OF("/ { compatible = \"a\"; };"), "this device tree has no init" },
	{ FILE_OF("0x1000011 0x200ffff"), "list:1: the delays come to more" },
	{ FILE_OF("-1,0x11,\n-1,0x29"), "list:2: init ends without its -3" },
	{ FILE_OF("-1,0x11,-2,-3"), "list:1: -3 is out of place" },
	{ FILE_OF("-1,0x11,-4,-3"), "list:1: -4 is out of place" },
	{ FILE_OF("-1,0x11,-3,-1,0x29,-3"), "list:1: init goes on after -3" },
};
// clang-format on

static int parse(struct log *log, const void *bytes, size_t size, struct start_up *list)
{
	*list = (struct start_up){ 0 };
	return start_up_parse(log, "list", bytes, size, list);
}

TEST_EACH(every_form_gives_the_same_steps, ARRAY_SIZE(alike))
{
	struct log log = { 0 };
	struct start_up list;
	char steps[128] = "";

	ck_assert_msg(parse(&log, alike[_i].bytes, alike[_i].size, &list) == 0, "%s", log.error);
	for (const struct start_up_step *step = list.steps; step < list.steps + list.step_count;
	     step++) {
		if (step->action == START_UP_DELAY)
			string_append(steps, sizeof(steps), "|%u ms", step->delay_ms);
		else
			string_append(steps, sizeof(steps), "|%02x", step->opcode);
		for (size_t i = 0; i < step->count; i++)
			string_append(steps, sizeof(steps), " %02x",
				      start_up_parameters(&list, step)[i]);
	}
	ck_assert_str_eq(steps, "|b1 00 1b|11|120 ms|29");
}

TEST_EACH(a_broken_list_is_refused_with_its_place, ARRAY_SIZE(broken))
{
	struct log log = { 0 };
	struct start_up list;

	ck_assert_int_eq(parse(&log, broken[_i].bytes, broken[_i].size, &list), -EINVAL);
	assert_contains(log.error, broken[_i].error);
}

TEST(firmware_may_fill_the_list_but_no_more)
{
	const size_t header_size = sizeof(HEADER) - 1;
	const size_t record_size = 2 + START_UP_BYTES_MAX / START_UP_STEPS_MAX;
	const size_t full = header_size + START_UP_STEPS_MAX * record_size;
	uint8_t bytes[4096] = HEADER;
	struct log log = { 0 };
	struct start_up list;

	for (size_t at = header_size; at < full; at += record_size) {
		bytes[at] = 0xe0;
		bytes[at + 1] = (uint8_t)(record_size - 2);
	}
	ck_assert_int_eq(parse(&log, bytes, full, &list), 0);
	ck_assert_uint_eq(list.byte_count, START_UP_BYTES_MAX);
	ck_assert_int_eq(parse(&log, bytes, full + 2, &list), -EINVAL);
	assert_contains(log.error, "offset 2576: the start-up list is over its limit of 256 steps");
}
