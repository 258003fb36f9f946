// SPDX-License-Identifier: MIT
/*
 * Every row of the makers' register tables. The expected frames are typed from the datasheets
 * (for the NT39016, from the drivers that agree on it), not computed from the catalog.
 */
#include "unit.h"

#define AUO_04 "a035qn01-0.4"
#define AUO_06 "a035qn01-0.6"
#define INNOLUX "pt035tn01"
#define NOVATEK "ht320035g"

/* With this frame, the AUO's first byte is the address as its table prints it. */
static struct panel35 *open_module(const char *model)
{
	return open_board(model, "[panel]\nmodel=%s\n[serial]\ndevice=spi\n%s", model,
			  model[0] == 'a' ? "frame=0000AAAADDDDDDDD" : "");
}

// clang-format off
static const struct {
	const char *model, *setting, *frame;
} rows[] = {
	{ AUO_06, "sthp=-16", "0010" }, { AUO_06, "sthp=-8", "0018" }, { AUO_06, "sthp=-1", "001f" },
	{ AUO_06, "sthp=0", "0000" }, { AUO_06, "STHP=+8", "0008" }, { AUO_06, "sthp=15", "000f" },
	{ AUO_06, "stvp=-8", "0180" }, { AUO_06, "stvp=-4", "01c0" }, { AUO_06, "stvp=-1", "01f0" },
	{ AUO_06, "stvp=0", "0100" }, { AUO_06, "stvp=4", "0140" }, { AUO_06, "stvp=7", "0170" },
	{ AUO_06, "stvnt=0", "0100" }, { AUO_06, "stvnt=+1", "0104" }, { AUO_06, "stvnt=-1", "010c" },
	{ AUO_06, "stvpal=0", "0100" }, { AUO_06, "stvpal=1", "0101" }, { AUO_06, "stvpal=-1", "0103" },
	{ AUO_06, "rgbvpol=0", "02aa" }, { AUO_06, "RGBVPOL=1", "02ea" }, { AUO_06, "hs_pol=1", "02ae" },
	{ AUO_06, "npc_in=pal", "02a8" }, { AUO_06, "npc_in=NTSC", "02aa" }, { AUO_06, "npc_set=1", "02ab" },
	{ AUO_06, "standard=pal", "02a9" }, { AUO_06, "standard=ntsc", "02ab" },
	{ AUO_06, "pol_out=0", "0390" }, { AUO_06, "pol_out=1", "0394" }, { AUO_06, "de_pol=1", "0392" },
	{ AUO_06, "de_sel=1", "0391" }, { AUO_06, "format=rgb24-de", "0393" }, { AUO_06, "R1=0x40", "0140" },
	{ AUO_04, "sthp=-8", "0018" }, { AUO_04, "stvp=4", "0140" }, { AUO_04, "hs_pol=1", "02ae" },
	{ AUO_04, "auto_dp=0", "0300" }, { AUO_04, "disp_on=1", "03c0" }, { AUO_04, "a_time=80", "0380" },
	{ AUO_04, "a_time=104", "0390" }, { AUO_04, "a_time=144", "03a0" }, { AUO_04, "a_time=176", "03b0" },
	{ AUO_04, "pol_out=1", "0384" }, { AUO_04, "de_pol=1", "0382" }, { AUO_04, "de_sel=1", "0381" },

	{ INNOLUX, "system=03h", "0203" }, { INNOLUX, "timing_controller=40h", "0640" },
	{ INNOLUX, "operation=11h", "0a11" }, { INNOLUX, "hflip=1", "0a10" }, { INNOLUX, "vflip=1", "0a13" },
	{ INNOLUX, "format=bt656", "0ec4" }, { INNOLUX, "format=bt601", "0ec2" },
	{ INNOLUX, "format=rgb8-sync", "0ec8" }, { INNOLUX, "format=rgb8-de", "0ec9" },
	{ INNOLUX, "format=rgb24-sync", "0ecc" }, { INNOLUX, "format=rgb24-de", "0ecd" },
	{ INNOLUX, "input_format=cch", "0ecc" }, { INNOLUX, "ddly=93h", "1293" },
	{ INNOLUX, "hdly=12h", "1612" }, { INNOLUX, "internal_function=03h", "1e03" },
	{ INNOLUX, "contrast=08h", "2208" }, { INNOLUX, "brightness=40h", "2640" },
	{ INNOLUX, "hue_saturation=88h", "2a88" }, { INNOLUX, "sub-contrast=88h", "2e88" },
	{ INNOLUX, "r_sub_brightness=20h", "3220" }, { INNOLUX, "b_sub_brightness=20h", "3620" },

	{ NOVATEK, "system=07h", "0207" }, { NOVATEK, "standby=1", "0205" },
	{ NOVATEK, "timing_controller=0", "0600" }, { NOVATEK, "operation=03h", "0a03" },
	{ NOVATEK, "hflip=1", "0a02" }, { NOVATEK, "vflip=1", "0a01" },
	{ NOVATEK, "format=rgb24-sync", "0ecc" }, { NOVATEK, "input_format=cdh", "0ecd" },
	{ NOVATEK, "ddly=70", "1246" }, { NOVATEK, "hdly=13", "160d" },
	{ NOVATEK, "internal_function=0", "1e00" }, { NOVATEK, "contrast=31", "221f" },
	{ NOVATEK, "R08=0x28", "2228" }, { NOVATEK, "brightness=40h", "2640" },
	{ NOVATEK, "hue_saturation=88h", "2a88" }, { NOVATEK, "sub_contrast=88h", "2e88" },
	{ NOVATEK, "r_sub_brightness=20h", "3220" }, { NOVATEK, "b_sub_brightness=20h", "3620" },
	{ NOVATEK, "vcom_dc=68h", "3a68" }, { NOVATEK, "vcom_ac=a4h", "3ea4" },
	{ NOVATEK, "gamma2=04h", "4204" }, { NOVATEK, "gamma34=24h", "4624" },
	{ NOVATEK, "gamma56=24h", "4a24" }, { NOVATEK, "display_mode=0", "8200" },
};

/* From R00 on. "--" is refused, and "??" is one that start-up writes. */
static const struct {
	const char *model, *values;
} resets[] = {
	{ AUO_04, "00 00 aa 80" },
	{ AUO_06, "00 00 aa 90" },
	{ INNOLUX, "03 40 11 cc ?? ?? -- 03 08 40 88 88 20 20" },
	{ NOVATEK, "07 00 03 cc 46 0d -- 00 08 40 88 88 20 20 68 a4 04 24 24 "
		   "-- -- -- -- -- -- -- -- -- -- -- -- -- 00" },
};
// clang-format on

TEST_EACH(each_row_goes_out_as_the_datasheet_says, ARRAY_SIZE(rows))
{
	struct panel35 *panel = open_module(rows[_i].model);
	char expected[64];

	assert_ok(panel, panel35_on(panel));
	assert_ok(panel, panel35_sim_control(panel, "clear"));
	assert_ok(panel, panel35_apply(panel, rows[_i].setting, PANEL35_FORCE));
	snprintf(expected, sizeof(expected), "|panel frame 16 bits %s|", rows[_i].frame);
	assert_contains(bench_log(panel), expected);
	ck_assert_int_eq(bench_state(panel, "spi_messages"), 1);
	close_board(panel);
}

TEST_EACH(reset_values_and_absent_registers, ARRAY_SIZE(resets))
{
	struct panel35 *panel = open_module(resets[_i].model);
	const char *values = resets[_i].values;

	for (size_t address = 0; address < 256; address++) {
		const char *text = 3 * address < strlen(values) ? values + 3 * address : "--";
		uint8_t byte = 1;

		if (*text == '-') {
			ck_assert_int_eq(
				panel35_write_register(panel, address, &byte, 1, PANEL35_FORCE),
				-EPERM);
			continue;
		}
		assert_ok(panel, panel35_read_register(panel, address, &byte, 1, 0));
		ck_assert(*text == '?' || byte == strtol(text, NULL, 16));
	}
	close_board(panel);
}

TEST(numbers_and_text_through_the_c_api)
{
	struct panel35 *panel = open_module(AUO_06);
	int32_t value = 0;
	char text[32];

	ck_assert_int_eq(panel35_get(panel, "sthp", &value), PANEL35_SOURCE_ASSUMED);
	assert_ok(panel, panel35_set(panel, "sthp", -16, 0));
	ck_assert_int_eq(panel35_set(panel, "sthp", 16, 0), -EINVAL);
	ck_assert_int_eq(panel35_set(panel, "pol_out", 1, 0), -EPERM);
	ck_assert_int_eq(panel35_apply(panel, "stvp = 1, r1 = 0", 0), -EINVAL);
	ck_assert_int_eq(panel35_get(panel, "sthp", &value), PANEL35_SOURCE_REMEMBERED);
	ck_assert_int_eq(value, -16);
	ck_assert_int_eq(panel35_get_text(panel, "format", text, 4), -ERANGE);
	assert_ok(panel, panel35_get_text(panel, "format", text, sizeof(text)));
	ck_assert_str_eq(text, "rgb24-sync");
	ck_assert_str_eq(panel35_field_name(panel, 0), "sthp");
	close_board(panel);
}

TEST_EACH(any_frame_length_over_gpio_in_any_mode, 2)
{
	struct panel35 *panel =
		open_board(AUO_06,
			   "[panel]\nmodel=" AUO_06 "\n[serial]\nenable=E\nclock=C\ndata=D\n"
			   "frame=1 aaaa dddd_dddd\nmode=%d",
			   3 * _i);

	assert_ok(panel, panel35_apply(panel, "stvp=7", 0));
	assert_contains(bench_log(panel), "|panel frame 13 bits 1170|");
	close_board(panel);
}
