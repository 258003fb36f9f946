// SPDX-License-Identifier: MIT
/* Commands 20, 21, BC and BE of Solomon's datasheet, revision 1.5. */
#include "display/ssd1963-settings.h"

#include "display/ssd1963-commands.h"

#define MODE_INVERTED 0x20
#define POST_PROCESSING_BYTES 4
#define PWM_BYTES 6
#define ENABLE 0x01

enum setting { INVERT, CONTRAST, BRIGHTNESS, SATURATION, PWM_PRESCALE, PWM_DUTY };

/* In the order of command BC's parameters. */
static const uint8_t post_processed[] = { CONTRAST, BRIGHTNESS, SATURATION };

// clang-format off
static const struct register_info registers[] = {
	[INVERT] = { .address = INVERT },
	[CONTRAST] = { .address = CONTRAST, .reset = 0x40 },
	[BRIGHTNESS] = { .address = BRIGHTNESS, .reset = 0x80 },
	[SATURATION] = { .address = SATURATION, .reset = 0x40 },
	[PWM_PRESCALE] = { .address = PWM_PRESCALE },
	[PWM_DUTY] = { .address = PWM_DUTY },
};

static const struct field_info fields[] = {
	{ .name = "ssd1963.invert", .help = "show the negative of the picture",
	  .reg = INVERT, .width = 1 },
	{ .name = "ssd1963.contrast", .help = "post-processor contrast",
	  .reg = CONTRAST, .width = 8 },
	{ .name = "ssd1963.brightness", .help = "post-processor brightness",
	  .reg = BRIGHTNESS, .width = 8 },
	{ .name = "ssd1963.saturation", .help = "post-processor saturation",
	  .reg = SATURATION, .width = 8 },
	{ .name = "ssd1963.pwm_prescale", .help = "PWM pin: PLL / (65536 x (N + 1)) Hz",
	  .reg = PWM_PRESCALE, .width = 8 },
	{ .name = "ssd1963.pwm_duty", .help = "PWM pin: N / 256 of the time high",
	  .reg = PWM_DUTY, .width = 8 },
};
// clang-format on

const struct register_map ssd1963_settings_map = {
	.registers = registers,
	.register_count = ARRAY_SIZE(registers),
	.fields = fields,
	.field_count = ARRAY_SIZE(fields),
};

int ssd1963_set_pwm(struct dcs *dcs, uint8_t prescale, uint8_t duty)
{
	const uint8_t bytes[PWM_BYTES] = { prescale, duty, duty > 0 ? ENABLE : 0 };

	return dcs_send(dcs, SSD1963_PWM, bytes, sizeof(bytes));
}

/* The post-processor's formula is not published, so it is bypassed at its reset values. */
static int set_post_processing(struct dcs *dcs, const uint8_t *values)
{
	uint8_t bytes[POST_PROCESSING_BYTES] = { 0 };

	for (size_t i = 0; i < ARRAY_SIZE(post_processed); i++) {
		bytes[i] = values[post_processed[i]];
		if (bytes[i] != registers[post_processed[i]].reset)
			bytes[3] = ENABLE;
	}
	return dcs_send(dcs, SSD1963_POST_PROCESSING, bytes, sizeof(bytes));
}

static int write_setting(struct register_file *file, uint8_t address, const uint8_t *values)
{
	struct ssd1963_setting_file *settings =
		container_of(file, struct ssd1963_setting_file, file);
	bool inverts = (values[INVERT] != 0) != settings->glass_inverts;

	switch (address) {
	case INVERT:
		return dcs_send_bare(settings->dcs, inverts ? DCS_INVERT_ON : DCS_INVERT_OFF);
	case PWM_PRESCALE:
	case PWM_DUTY:
		return ssd1963_set_pwm(settings->dcs, values[PWM_PRESCALE], values[PWM_DUTY]);
	default:
		return set_post_processing(settings->dcs, values);
	}
}

static int read_setting(struct register_file *file, uint8_t address, uint8_t *value)
{
	static const struct {
		uint8_t opcode, length, index;
	} places[] = {
		[INVERT] = { .opcode = DCS_GET_DISPLAY_MODE, .length = 1 },
		[CONTRAST] = { .opcode = SSD1963_GET_POST_PROCESSING, .length = 4, .index = 0 },
		[BRIGHTNESS] = { .opcode = SSD1963_GET_POST_PROCESSING, .length = 4, .index = 1 },
		[SATURATION] = { .opcode = SSD1963_GET_POST_PROCESSING, .length = 4, .index = 2 },
		[PWM_PRESCALE] = { .opcode = SSD1963_GET_PWM, .length = 7, .index = 0 },
		[PWM_DUTY] = { .opcode = SSD1963_GET_PWM, .length = 7, .index = 1 },
	};
	struct ssd1963_setting_file *settings =
		container_of(file, struct ssd1963_setting_file, file);
	uint8_t bytes[7];
	int result =
		dcs_query(settings->dcs, places[address].opcode, bytes, places[address].length);

	if (result < 0)
		return result;
	*value = bytes[places[address].index];
	if (address == INVERT)
		*value = ((*value & MODE_INVERTED) != 0) != settings->glass_inverts;
	return 0;
}

void ssd1963_settings_init(struct ssd1963_setting_file *settings, struct dcs *dcs,
			   bool glass_inverts)
{
	*settings = (struct ssd1963_setting_file){
		.file = { .read = dcs->bus->can_read ? read_setting : NULL,
			  .write = write_setting },
		.dcs = dcs,
		.glass_inverts = glass_inverts,
	};
}

void ssd1963_settings_of_command(const struct ssd1963_setting_file *settings, uint8_t opcode,
				 const uint8_t *bytes, size_t count, struct register_set *set)
{
	if (opcode == DCS_INVERT_ON || opcode == DCS_INVERT_OFF)
		register_set_put(set, INVERT, 1,
				 (opcode == DCS_INVERT_ON) != settings->glass_inverts);
	if (opcode == SSD1963_POST_PROCESSING && count == POST_PROCESSING_BYTES) {
		for (size_t i = 0; i < ARRAY_SIZE(post_processed); i++) {
			uint8_t address = post_processed[i];

			register_set_put(set, address, 0xff,
					 bytes[3] & ENABLE ? bytes[i] : registers[address].reset);
		}
	}
	if (opcode == SSD1963_PWM && count == PWM_BYTES) {
		register_set_put(set, PWM_PRESCALE, 0xff, bytes[0]);
		register_set_put(set, PWM_DUTY, 0xff, bytes[2] & ENABLE ? bytes[1] : 0);
	}
}
