// SPDX-License-Identifier: MIT
/*
 * What a tester can do to the bench, and see of it.
 *
 *   clear                  zero the counters and the log
 *   upset                  the panel loses all state, as after a static discharge
 *   upset-after N          the same, after N more GPIO calls
 *   stick WIRE 0|1         short a wire; `unstick` mends them all
 *   open WIRE, swap A B    cut a data wire, or cross two; `unstick` mends these too
 *   unplug, plug           take the panel off its connector, and put it back
 *   keep-lines 0|1         whether a released line keeps its level (it does at first)
 *   per-line 0|1           whether the lines of one call change in turn
 *   mappable 0|1|2         whether the host's GPIO can be mapped; with 2, DB5 cannot keep up
 *   panel MODEL            fit that module
 *   frame LAYOUT           the serial frame that the AUO model understands
 *   finger ID X Y          a capacitive contact; `lift ID` ends it
 *   vanish ID              it ends with no lift record and no interrupt
 *   garbage                an all-0xFF report
 *   pen X Y [OHMS]         press the resistive film, in counts; `pen up` lets go
 *   noise N                add up to N counts to each conversion
 *   i2c-fail N             the next N transfers get no answer
 */
#include "sim/bench.h"

#define WORDS_MAX 5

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
		if (strcmp(name, bench_wire_name((enum role)role)) == 0)
			return role;
	return -1;
}

/* Whether the command is @verb with these arguments: n a number, w a wire, s any word. */
static bool is(struct command *command, const char *verb, const char *arguments)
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

static bool control_touch(struct bench *bench, struct command *command)
{
	struct touch_model *touch = &bench->touch;
	const int32_t *n = command->number;

	if (is(command, "finger", "nnn"))
		return touch_model_finger(bench, n[1], FINGER_DOWN, n[2], n[3]);
	if (is(command, "lift", "n") || is(command, "vanish", "n"))
		return touch_model_finger(
			bench, n[1], command->word[0][0] == 'l' ? FINGER_UP : FINGER_NONE, 0, 0);
	if (is(command, "garbage", ""))
		touch_model_garbage(bench);
	else if (is(command, "pen", "nn") || is(command, "pen", "nnn"))
		touch_model_pen(bench, n[1], n[2], command->count == 4 ? n[3] : 500);
	else if (is(command, "pen", "s") && strcmp(command->word[1], "up") == 0)
		touch_model_pen(bench, 0, 0, 0);
	else if (is(command, "noise", "n"))
		touch->noise = (uint32_t)n[1];
	else if (is(command, "i2c-fail", "n"))
		touch->failures = (uint32_t)n[1];
	else
		return false;
	return true;
}

static bool control_wires(struct bench *bench, struct command *command)
{
	const int32_t *n = command->number;

	if (is(command, "stick", "wn")) {
		bench->stuck |= WIRE(n[1]);
		bench->stuck_levels &= ~WIRE(n[1]);
		bench->stuck_levels |= n[2] ? WIRE(n[1]) : 0;
	} else if (is(command, "unstick", "")) {
		bench->stuck = bench->cut = bench->crossed[0] = bench->crossed[1] = 0;
	} else if (is(command, "open", "w") && n[1] <= ROLE_DB15) {
		bench->cut |= WIRE(n[1]);
	} else if (is(command, "swap", "ww") && n[1] <= ROLE_DB15 && n[2] <= ROLE_DB15) {
		bench->crossed[0] = (uint8_t)n[1];
		bench->crossed[1] = (uint8_t)n[2];
	} else if (is(command, "unplug", "") || is(command, "plug", "")) {
		bench->unplugged = command->word[0][0] == 'u';
		bench_upset(bench);
	} else if (is(command, "keep-lines", "n")) {
		bench->lines_drop = !n[1];
	} else if (is(command, "mappable", "n")) {
		bench->mappable = (uint32_t)n[1];
	} else if (is(command, "per-line", "n")) {
		bench->one_by_one = n[1];
	} else {
		return false;
	}
	bench_settle(bench);
	return true;
}

bool bench_control(struct bench *bench, char *text)
{
	struct command command = { .count = 0 };

	if (!split(text, &command))
		return false;
	if (is(&command, "clear", "")) {
		memset(&bench->count, 0, sizeof(bench->count));
		bench->log_used = 0;
	} else if (is(&command, "panel", "s")) {
		rgb_model_fit(bench, command.word[1]);
	} else if (is(&command, "frame", "s")) {
		rgb_model_set_layout(bench, command.word[1]);
	} else if (is(&command, "upset", "")) {
		bench_upset(bench);
	} else if (is(&command, "upset-after", "n")) {
		bench->calls_until_upset = (uint32_t)command.number[1];
	} else {
		return control_wires(bench, &command) || control_touch(bench, &command);
	}
	return true;
}

void bench_report_state(const struct bench *bench, struct bench_text *out)
{
#define COUNTER(name) bench_print(out, #name "=%llu\n", (unsigned long long)bench->count.name)
	COUNTER(faults);
	COUNTER(gpio_calls);
	COUNTER(line_writes);
	COUNTER(spi_messages);
	COUNTER(i2c_transfers);
	COUNTER(touch_reports);
	COUNTER(words);
	COUNTER(pixels);
	COUNTER(commands);
	COUNTER(windows);
	COUNTER(reads);
	COUNTER(resets);
	bench_print(out, "pwm_percent=%u\n", bench->dimmer_percent);
	for (enum role role = ROLE_WR; role < ROLE_COUNT; role++)
		bench_print(out, "%s=%d\n", bench_wire_name(role),
			    (bench->levels & WIRE(role)) != 0);
	ssd1963_model_report(&bench->ssd1963, out);
	rgb_model_report(bench, out);
}
