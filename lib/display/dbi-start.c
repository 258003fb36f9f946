/* SPDX-License-Identifier: MIT */
/* Starting a DBI controller, its sleep, and asking whether it is still set up. */
#include "display/dbi.h"

#define RESET_LOW_MS 1
/* After a reset, and after entering or leaving sleep. dcs_send() waits the first of them. */
#define SETTLE_MS 120
#define POWER_AWAKE 0x10
#define FORMAT_BITS 0x07
#define ADDRESS_BITS (DBI_MIRROR_Y | DBI_MIRROR_X | DBI_EXCHANGE | DBI_BGR)

struct dbi_status {
	uint8_t power, address_mode, pixel_format;
};

/* @waited_ms are about to be waited anyway. */
static void settle(struct dbi *dbi, unsigned int waited_ms)
{
	if (DCS_SETTLE_MS + waited_ms < SETTLE_MS)
		port_wait_ms(dbi->context.port, SETTLE_MS - DCS_SETTLE_MS - waited_ms);
}

static int send_sleep_mode(struct dbi *dbi, bool awake, unsigned int waited_ms)
{
	int result = dcs_send_bare(&dbi->dcs, awake ? DCS_WAKE : DCS_SLEEP);

	dbi->context.memo->is_awake = awake;
	settle(dbi, waited_ms);
	return result;
}

int dbi_set_awake(struct dbi *dbi, bool awake)
{
	return send_sleep_mode(dbi, awake, 0);
}

static int reset(struct dbi *dbi)
{
	struct command_bus *bus = dbi->dcs.bus;
	int result = bus->ops->reset(bus, RESET_LOW_MS, SETTLE_MS);

	if (result < 0)
		return result;
	dbi->context.memo->is_awake = false;
	dbi->context.memo->scroll = (struct scroll){ 0 };
	result = dcs_send_bare(&dbi->dcs, DCS_SOFT_RESET);
	if (!dbi->setup->has_reset)
		settle(dbi, 0);
	return result;
}

static unsigned int delay_after(const struct start_up *list, size_t index)
{
	const struct start_up_step *next = &list->steps[index + 1];

	if (index + 1 == list->step_count || next->action != START_UP_DELAY)
		return 0;
	return next->delay_ms;
}

static int send_list(struct dbi *dbi)
{
	const struct start_up *list = &dbi->setup->list;

	for (size_t i = 0; i < list->step_count; i++) {
		const struct start_up_step *step = &list->steps[i];
		int result;

		if (step->action == START_UP_COMMAND && step->opcode == DCS_WAKE)
			result = send_sleep_mode(dbi, true, delay_after(list, i));
		else
			result = dcs_send_step(&dbi->dcs, list, step);
		if (result < 0)
			return result;
	}
	return dbi->context.memo->is_awake ? 0 : dbi_set_awake(dbi, true);
}

static int send_modes(struct dbi *dbi)
{
	int result = dcs_send_byte(&dbi->dcs, DCS_PIXEL_FORMAT, dbi->setup->pixel_format);

	dcs_forget_window(&dbi->dcs);
	if (result < 0)
		return result;
	result = dcs_send_byte(&dbi->dcs, DCS_ADDRESS_MODE, dbi->setup->address_mode);
	if (result < 0)
		return result;
	return dcs_send_bare(&dbi->dcs,
			     dbi->context.setup->invert ? DCS_INVERT_ON : DCS_INVERT_OFF);
}

/* On an 8080 bus, the first read of any answer is a dummy. */
int dbi_read_status(struct dbi *dbi, uint8_t opcode, uint8_t *status)
{
	const size_t count = dbi->setup->is_spi ? 1 : 2;
	uint8_t bytes[2];
	int result = dcs_query(&dbi->dcs, opcode, bytes, count);

	if (result == 0)
		*status = bytes[count - 1];
	return result;
}

static int read_all_status(struct dbi *dbi, struct dbi_status *status)
{
	int result = dbi_read_status(dbi, DCS_GET_POWER_MODE, &status->power);

	if (result < 0)
		return result;
	result = dbi_read_status(dbi, DCS_GET_ADDRESS_MODE, &status->address_mode);
	if (result < 0)
		return result;
	return dbi_read_status(dbi, DCS_GET_PIXEL_FORMAT, &status->pixel_format);
}

/* Some set-ups have a reset value for each of these, so all three are asked. */
static bool is_as_set(const struct dbi *dbi, struct dbi_status status)
{
	const struct dbi_setup *setup = dbi->setup;

	return ((status.power & POWER_AWAKE) != 0) == dbi->context.memo->is_awake &&
	       (status.address_mode & ADDRESS_BITS) == setup->address_mode &&
	       (status.pixel_format & FORMAT_BITS) == (setup->pixel_format & FORMAT_BITS);
}

int dbi_check(struct display *display, bool *intact)
{
	struct dbi *dbi = dbi_from(display);
	struct dbi_status status = { 0 };
	int result;

	*intact = true;
	if (!dbi->dcs.bus->can_read)
		return 0;
	result = read_all_status(dbi, &status);
	if (result == 0)
		*intact = is_as_set(dbi, status);
	return result;
}

static int require_answer(struct dbi *dbi)
{
	struct dbi_status status = { 0 };
	int result = read_all_status(dbi, &status);

	if (result < 0 || is_as_set(dbi, status))
		return result;
	return fail(
		dbi->context.port->log, -ENODEV,
		"no %s answers: commands 0A, 0B and 0C read %02X %02X %02X; check its supply and the wires of [bus], %s",
		dbi->context.setup->type->chip, status.power, status.address_mode,
		status.pixel_format,
		dbi->setup->is_spi ? "lower speed, or remove read if its SDO is not wired" :
				     "or remove rd if that is not wired");
}

/* The display stays off, and memory holds noise. */
int dbi_start(struct display *display)
{
	struct dbi *dbi = dbi_from(display);
	int result = reset(dbi);

	if (result < 0)
		return result;
	result = send_list(dbi);
	if (result < 0)
		return result;
	result = send_modes(dbi);
	if (result < 0 || !dbi->dcs.bus->can_read)
		return result;
	return require_answer(dbi);
}

/* What a killed process last sent may have been cut short, or on an 8080 bus be any opcode. */
int dbi_resume(struct display *display)
{
	struct dbi *dbi = dbi_from(display);
	int result;

	port_wait_ms(dbi->context.port, SETTLE_MS);
	dbi->context.memo->is_awake = false;
	result = dcs_picture_end_any_scroll(&dbi->picture);
	if (result < 0)
		return result;
	result = dcs_send_bare(&dbi->dcs, DCS_IDLE_OFF);
	if (result < 0)
		return result;
	result = dbi_set_awake(dbi, true);
	if (result < 0)
		return result;
	return send_modes(dbi);
}

int dbi_show(struct display *display)
{
	struct dbi *dbi = dbi_from(display);
	int result = dbi->context.memo->is_awake ? 0 : dbi_set_awake(dbi, true);

	if (result < 0)
		return result;
	return dcs_send_bare(&dbi->dcs, DCS_DISPLAY_ON);
}

int dbi_sleep(struct display *display, bool reachable)
{
	struct dbi *dbi = dbi_from(display);
	int result;

	if (!reachable)
		return 0;
	result = dcs_send_bare(&dbi->dcs, DCS_DISPLAY_OFF);
	if (result < 0)
		return result;
	return dbi_set_awake(dbi, false);
}
