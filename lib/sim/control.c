// SPDX-License-Identifier: MIT
/*
 * What a tester can do to the rig, and see of it. panelctl(1) lists the commands, but for
 * `panel MODEL`, with which the kernel tests fit a module.
 */
#include "sim/rig.h"

#define WORDS_MAX 5
#define BOOT_NS 1000000
#define FIRM_PRESS_OHMS 500

struct command {
	const char *word[WORDS_MAX];
	int32_t number[WORDS_MAX]; /* -1 where the word is not a number */
	size_t count;
};

static int32_t to_number(const char *word)
{
	int32_t value = 0;

	for (; *word; word++) {
		if (*word < '0' || *word > '9' || value > 99999999)
			return -1;
		value = value * 10 + (*word - '0');
	}
	return value;
}

static bool split(char *text, struct command *command)
{
	const char *word;

	while ((word = strsep(&text, " \n"))) {
		if (!*word)
			continue;
		if (command->count == WORDS_MAX)
			return false;
		command->number[command->count] = to_number(word);
		command->word[command->count++] = word;
	}
	return command->count > 0;
}

static int wire_called(const char *name)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (strcmp(name, rig_wire_name((enum role)role)) == 0)
			return role;
	return -1;
}

/*
 * Whether the command is @verb with these arguments: n a number, w a wire, s any word. A wire's
 * role is left in `number`.
 */
static bool matches(struct command *command, const char *verb, const char *arguments)
{
	if (strcmp(command->word[0], verb) != 0 || command->count != 1 + strlen(arguments))
		return false;
	for (size_t i = 1; i < command->count; i++) {
		if (arguments[i - 1] == 'w')
			command->number[i] = wire_called(command->word[i]);
		if (arguments[i - 1] != 's' && command->number[i] < 0)
			return false;
	}
	return true;
}

static bool control_touch(struct rig *rig, struct command *command)
{
	struct touch_model *touch = &rig->touch;
	const int32_t *n = command->number;

	if (matches(command, "finger", "nnn"))
		return touch_model_finger(rig, n[1], FINGER_DOWN, n[2], n[3]);
	if (matches(command, "lift", "n"))
		return touch_model_finger(rig, n[1], FINGER_UP, 0, 0);
	if (matches(command, "vanish", "n"))
		return touch_model_finger(rig, n[1], FINGER_NONE, 0, 0);

	if (matches(command, "touch-range", "nn")) {
		touch->gt911.width = (uint32_t)n[1];
		touch->gt911.height = (uint32_t)n[2];
		return true;
	}

	if (matches(command, "garbage", ""))
		touch_model_garbage(rig);
	else if (matches(command, "pen", "nn"))
		touch_model_pen(rig, n[1], n[2], FIRM_PRESS_OHMS);
	else if (matches(command, "pen", "nnn"))
		touch_model_pen(rig, n[1], n[2], n[3]);
	else if (matches(command, "pen", "s") && strcmp(command->word[1], "up") == 0)
		touch_model_pen(rig, 0, 0, 0);
	else if (matches(command, "noise", "n"))
		touch->noise = (uint32_t)n[1];
	else if (matches(command, "i2c-fail", "n"))
		touch->failures = (uint32_t)n[1];
	else
		return false;
	return true;
}

static bool is_data_wire(int32_t role)
{
	return WIRE(role) & DATA_WIRES;
}

/* As on a host that has just booted, they have been low for a while before anything runs. */
static void pull_resets_down(struct rig *rig, bool down)
{
	rig->resets_fall = down;
	rig->biased_high = 0;
	rig_settle(rig);
	rig->now += BOOT_NS;
}

static bool control_wires(struct rig *rig, struct command *command)
{
	const int32_t *n = command->number;

	if (matches(command, "stick", "wn")) {
		rig->stuck |= WIRE(n[1]);
		rig->stuck_levels &= ~WIRE(n[1]);
		if (n[2])
			rig->stuck_levels |= WIRE(n[1]);
	} else if (matches(command, "unstick", "")) {
		rig->stuck = 0;
		rig->cut = 0;
		memset(rig->crossed, 0, sizeof(rig->crossed));
	} else if (matches(command, "open", "w") && is_data_wire(n[1])) {
		rig->cut |= WIRE(n[1]);
	} else if (matches(command, "swap", "ww") && is_data_wire(n[1]) && is_data_wire(n[2])) {
		rig->crossed[0] = (uint8_t)n[1];
		rig->crossed[1] = (uint8_t)n[2];
	} else if (matches(command, "unplug", "") || matches(command, "plug", "")) {
		rig->unplugged = strcmp(command->word[0], "unplug") == 0;
		rig_upset(rig);
	} else if (matches(command, "keep-lines", "n")) {
		rig->lines_drop = !n[1];
	} else if (matches(command, "pull-down", "n")) {
		pull_resets_down(rig, n[1]);
	} else if (matches(command, "mappable", "n")) {
		rig->mapping = (enum rig_mapping)n[1];
	} else if (matches(command, "per-line", "n")) {
		rig->one_by_one = n[1];
	} else if (matches(command, "bufsiz", "n") && n[1] > 0) {
		rig->spi_message_max = (uint32_t)n[1];
	} else if (matches(command, "word-time", "n")) {
		rig->word_ns = (uint32_t)n[1];
	} else {
		return false;
	}
	rig_settle(rig);
	return true;
}

bool rig_control(struct rig *rig, char *text)
{
	struct command command = { .count = 0 };

	if (!split(text, &command))
		return false;
	if (matches(&command, "clear", "")) {
		memset(&rig->count, 0, sizeof(rig->count));
		memset(&rig->ssd1963.update, 0, sizeof(rig->ssd1963.update));
		rig->log_used = 0;
	} else if (matches(&command, "panel", "s")) {
		rgb_model_fit(rig, command.word[1]);
	} else if (matches(&command, "frame", "s")) {
		rgb_model_set_layout(rig, command.word[1]);
	} else if (matches(&command, "upset", "")) {
		rig_upset(rig);
	} else if (matches(&command, "upset-after", "n")) {
		rig->calls_until_upset = (uint32_t)command.number[1];
	} else {
		return control_wires(rig, &command) || control_touch(rig, &command);
	}
	return true;
}

void rig_report_state(const struct rig *rig, struct rig_text *out)
{
#define COUNTER(name) rig_print(out, #name "=%llu\n", (unsigned long long)rig->count.name)
	COUNTER(faults);
	COUNTER(gpio_calls);
	COUNTER(line_writes);
	COUNTER(spi_bytes);
	COUNTER(spi_messages);
	COUNTER(i2c_transfers);
	COUNTER(touch_reports);
	COUNTER(words);
	COUNTER(pixels);
	COUNTER(commands);
	COUNTER(windows);
	COUNTER(reads);
	COUNTER(resets);
	COUNTER(torn);
#undef COUNTER
	rig_print(out, "pwm_percent=%u\n", rig->dimmer_percent);
	for (enum role role = 0; role < ROLE_COUNT; role++)
		if (!is_data_wire((int32_t)role))
			rig_print(out, "%s=%d\n", rig_wire_name(role),
				  (rig->levels & WIRE(role)) != 0);
	if (dbi_model_is_fitted(&rig->dbi))
		dbi_model_report(rig, out);
	else
		ssd1963_model_report(rig, out);
	rgb_model_report(rig, out);
}
