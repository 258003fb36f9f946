// SPDX-License-Identifier: MIT
#include "panel/sequence.h"

static int run_rail_step(struct parts *parts, const struct power_step *step, bool up)
{
	int result;

	if (!rails_would_move(&parts->rails, step->rail, up))
		return 0;
	result = parts_set_rail(parts, step->rail, up);
	if (result < 0)
		return result;
	port_wait_ms(parts->port, step->wait_ms);
	return up && step->rail == RAIL_VDD ? parts_raise_logic(parts) : 0;
}

static int run_step(const struct sequence *sequence, const struct power_step *step, bool up)
{
	bool wait = true;
	int result = 0;

	if (step->action == STEP_RAIL)
		return run_rail_step(sequence->parts, step, up);
	if (step->action != STEP_WAIT)
		result = sequence->step(sequence->data, step->action, &wait);
	if (result == 0 && wait)
		port_wait_ms(sequence->parts->port, step->wait_ms);
	return result;
}

int sequence_up(const struct sequence *sequence)
{
	const struct power_step *step = sequence->parts->config->module.power_on;

	for (; step->action != STEP_END; step++) {
		int result = run_step(sequence, step, true);

		if (result < 0)
			return result;
	}
	return 0;
}

int sequence_down(const struct sequence *sequence)
{
	const struct power_step *step = sequence->parts->config->module.power_off;
	int first = 0;

	for (; step->action != STEP_END; step++) {
		int result = run_step(sequence, step, false);

		first = first_error(first, result);
		if (result < 0 && step->action == STEP_RAIL)
			break;
	}
	return first;
}
