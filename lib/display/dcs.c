// SPDX-License-Identifier: MIT
#include "display/dcs.h"

#include <string.h>

#include "chip/register-file.h"
#include "util/word.h"

#define AXIS_BYTES 4
#define OPAQUE 0xff000000u

void dcs_init(struct dcs *dcs, struct command_bus *bus, const char *name, enum wire_format format)
{
	dcs->bus = bus;
	dcs->name = name;
	dcs->format = format;
	dcs->margins = (struct dcs_margins){ 0 };
	dcs->recess = NULL;
	dcs_forget_window(dcs);
}

void dcs_forget_window(struct dcs *dcs)
{
	dcs->window = (struct dcs_window){
		.left = UINT16_MAX, .right = UINT16_MAX, .top = UINT16_MAX, .bottom = UINT16_MAX
	};
}

size_t dcs_pixel_size(enum wire_format format)
{
	return format == WIRE_565 || format == WIRE_565_BYTES ? sizeof(uint16_t) : sizeof(uint32_t);
}

static size_t words_for(enum wire_format format, size_t pixels)
{
	if (format == WIRE_565)
		return pixels;
	if (format == WIRE_565_BYTES)
		return 2 * pixels;
	if (format == WIRE_888)
		return 3 * pixels;
	return (3 * pixels + 1) / 2;
}

struct plan_costs dcs_costs(const struct dcs *dcs)
{
	const struct bus_costs *costs = &dcs->bus->costs;

	return (struct plan_costs){
		.begin = costs->command,
		.axis = costs->command + AXIS_BYTES * costs->parameter,
		.pixel = costs->word * (int)words_for(dcs->format, 2) / 2,
	};
}

static void log_command(struct dcs *dcs, uint8_t opcode, const char *between, const uint8_t *bytes,
			size_t count)
{
	struct log *log = dcs->bus->port->log;
	char text[3 * REGISTER_BYTES_MAX + 1];

	if (!log_wants(log, PANEL35_LOG_DEBUG))
		return;
	text[0] = '\0';
	for (size_t i = 0; i < count; i++)
		string_append(text, sizeof(text), " %02X", bytes[i]);
	log_debug(log, "%s %02X%s%s", dcs->name, opcode, between, text);
}

int dcs_select(struct dcs *dcs, bool selected)
{
	return dcs->bus->ops->select(dcs->bus, selected);
}

int dcs_send(struct dcs *dcs, uint8_t opcode, const uint8_t *bytes, size_t count)
{
	int result = dcs_select(dcs, true);

	if (result < 0)
		return result;
	log_command(dcs, opcode, "", bytes, count);
	result = dcs->bus->ops->command(dcs->bus, opcode, bytes, count);
	if (result == 0)
		result = dcs_select(dcs, false);
	/* The chip may have taken the command even if the bus then failed. */
	if (opcode == DCS_SOFT_RESET || opcode == DCS_SLEEP || opcode == DCS_WAKE)
		port_wait_ms(dcs->bus->port, DCS_SETTLE_MS);
	return result;
}

int dcs_send_bare(struct dcs *dcs, uint8_t opcode)
{
	return dcs_send(dcs, opcode, NULL, 0);
}

int dcs_send_byte(struct dcs *dcs, uint8_t opcode, uint8_t value)
{
	return dcs_send(dcs, opcode, &value, 1);
}

int dcs_send_step(struct dcs *dcs, const struct start_up *list, const struct start_up_step *step)
{
	if (step->action == START_UP_COMMAND)
		return dcs_send(dcs, step->opcode, start_up_parameters(list, step), step->count);
	port_wait_ms(dcs->bus->port, step->delay_ms);
	return 0;
}

int dcs_send_list(struct dcs *dcs, const struct start_up *list)
{
	for (size_t i = 0; i < list->step_count; i++) {
		int result = dcs_send_step(dcs, list, &list->steps[i]);

		if (result < 0)
			return result;
	}
	return 0;
}

/* Sends @opcode to a chip that is selected, fills `words` with its answer, and deselects it. */
static int read_answer(struct dcs *dcs, uint8_t opcode, size_t count)
{
	/* The write before a read needs a longer strobe than any other. */
	bool was_slow = dcs->bus->ops->set_slow(dcs->bus, true);
	int result = dcs->bus->ops->command(dcs->bus, opcode, NULL, 0);

	dcs->bus->ops->set_slow(dcs->bus, was_slow);
	if (result < 0)
		return result;
	result = dcs->bus->ops->read(dcs->bus, dcs->words, count);
	if (result < 0)
		return result;
	return dcs_select(dcs, false);
}

int dcs_query(struct dcs *dcs, uint8_t opcode, uint8_t *bytes, size_t count)
{
	bool was_slow = dcs->bus->ops->set_slow(dcs->bus, true);
	int result = dcs_select(dcs, true);

	if (result == 0)
		result = read_answer(dcs, opcode, count);
	dcs->bus->ops->set_slow(dcs->bus, was_slow);
	if (result < 0)
		return result;
	for (size_t i = 0; i < count; i++)
		bytes[i] = (uint8_t)dcs->words[i];
	log_command(dcs, opcode, " reads", bytes, count);
	return 0;
}

/* Always all four bytes: what a chip does with a shortened command is not documented. */
static int set_axis(struct dcs *dcs, uint8_t opcode, uint16_t first, uint16_t last)
{
	const int margin = opcode == DCS_COLUMNS ? dcs->margins.left : dcs->margins.top;
	uint8_t bytes[AXIS_BYTES];

	put_be16(bytes, margin + first);
	put_be16(bytes + 2, margin + last);
	log_command(dcs, opcode, "", bytes, sizeof(bytes));
	return dcs->bus->ops->command(dcs->bus, opcode, bytes, sizeof(bytes));
}

static int set_window(struct dcs *dcs, struct dcs_window window)
{
	struct dcs_window old = dcs->window;

	dcs->window = window;
	if (window.left != old.left || window.right != old.right) {
		int result = set_axis(dcs, DCS_COLUMNS, window.left, window.right);

		if (result < 0)
			return result;
	}
	if (window.top != old.top || window.bottom != old.bottom)
		return set_axis(dcs, DCS_ROWS, window.top, window.bottom);
	return 0;
}

/* In the packed format, an odd number of pixels leaves one byte waiting for the next. */
struct packer {
	uint16_t waiting; /* in its high byte */
	bool has_waiting;
};

static size_t encode_packed(struct packer *packer, const uint32_t *pixels, size_t count,
			    uint16_t *words)
{
	size_t used = 0;

	for (size_t i = 0; i < count; i++) {
		if (packer->has_waiting) {
			words[used++] = packer->waiting | (uint8_t)(pixels[i] >> 16);
			words[used++] = (uint16_t)pixels[i];
		} else {
			words[used++] = (uint16_t)(pixels[i] >> 8);
			packer->waiting = (uint16_t)(pixels[i] << 8);
		}
		packer->has_waiting = !packer->has_waiting;
	}
	return used;
}

static size_t encode_bytes(const uint32_t *pixels, size_t count, uint16_t *words)
{
	for (size_t i = 0; i < count; i++) {
		words[3 * i] = (uint8_t)(pixels[i] >> 16);
		words[3 * i + 1] = (uint8_t)(pixels[i] >> 8);
		words[3 * i + 2] = (uint8_t)pixels[i];
	}
	return 3 * count;
}

static size_t encode_halves(const uint16_t *pixels, size_t count, uint16_t *words)
{
	for (size_t i = 0; i < count; i++) {
		words[2 * i] = pixels[i] >> 8;
		words[2 * i + 1] = pixels[i] & 0xff;
	}
	return 2 * count;
}

static int write_run(struct dcs *dcs, struct packer *packer, const void *pixels, size_t count)
{
	size_t used;

	if (dcs->format == WIRE_565)
		return dcs->bus->ops->write(dcs->bus, pixels, count);
	if (dcs->format == WIRE_565_BYTES)
		used = encode_halves(pixels, count, dcs->words);
	else if (dcs->format == WIRE_888)
		used = encode_bytes(pixels, count, dcs->words);
	else
		used = encode_packed(packer, pixels, count, dcs->words);
	return dcs->bus->ops->write(dcs->bus, dcs->words, used);
}

/* @rows starts at the window's top row. Returns the pixels written: fewer, if a recess is due. */
static int write_window(struct dcs *dcs, struct dcs_window window, const uint8_t *const *rows,
			uint32_t count)
{
	uint32_t width = (uint32_t)(window.right - window.left + 1);
	size_t skipped = window.left * dcs_pixel_size(dcs->format);
	struct packer packer = { 0 };
	uint32_t written = 0;
	int result = set_window(dcs, window);

	if (result < 0)
		return result;
	log_debug(dcs->bus->port->log, "%s %02X and %u pixels", dcs->name, DCS_WRITE_MEMORY, count);
	result = dcs->bus->ops->command(dcs->bus, DCS_WRITE_MEMORY, NULL, 0);
	if (result < 0)
		return result;
	for (; written < count; rows++) {
		uint32_t run = MIN(count - written, width);

		result = write_run(dcs, &packer, *rows + skipped, run);
		if (result < 0)
			return result;
		written += run;
		if (recess_is_due(dcs->recess))
			break;
	}
	if (packer.has_waiting)
		result = dcs->bus->ops->write(dcs->bus, &packer.waiting, 1);
	return result < 0 ? result : (int)written;
}

static int take_recess_if_due(struct dcs *dcs)
{
	int result;

	if (!recess_is_due(dcs->recess))
		return 0;
	result = dcs_select(dcs, false);
	if (result < 0)
		return result;
	result = dcs->recess->take(dcs->recess->data);
	if (result < 0)
		return result;
	return dcs_select(dcs, true);
}

int dcs_write_pixels(struct dcs *dcs, struct dcs_window window, const uint8_t *const *rows,
		     uint32_t count)
{
	const int width = window.right - window.left + 1;

	while (count > 0) {
		int written = write_window(dcs, window, rows + window.top, count);
		int result = written < 0 ? written : take_recess_if_due(dcs);

		if (result < 0)
			return result;
		count -= (uint32_t)written;
		window.top = (uint16_t)(window.top + written / width);
	}
	return 0;
}

static struct dcs_window row_window(uint16_t x, uint16_t y, uint16_t count)
{
	return (struct dcs_window){
		.left = x, .right = (uint16_t)(x + count - 1), .top = y, .bottom = y
	};
}

int dcs_write_row(struct dcs *dcs, uint16_t y, const void *pixels, uint16_t count)
{
	const uint8_t *row = pixels;
	int result = dcs_select(dcs, true);

	if (result < 0)
		return result;
	result = write_window(dcs, row_window(0, y, count), &row, count);
	if (result < 0)
		return result;
	return dcs_select(dcs, false);
}

/* Byte @index of the stream of red, green and blue that is in `words`. */
static uint32_t stream_byte(const struct dcs *dcs, size_t index)
{
	if (dcs->format == WIRE_888)
		return dcs->words[index] & 0xff;
	return index % 2 ? dcs->words[index / 2] & 0xff : dcs->words[index / 2] >> 8;
}

/* The top byte is filled as it is in the frame, so that the two can be compared. */
static void decode(const struct dcs *dcs, uint32_t *pixels, size_t count)
{
	for (size_t i = 0; i < count; i++)
		pixels[i] = OPAQUE | stream_byte(dcs, 3 * i) << 16 |
			    stream_byte(dcs, 3 * i + 1) << 8 | stream_byte(dcs, 3 * i + 2);
}

int dcs_read_row(struct dcs *dcs, uint16_t x, uint16_t y, void *pixels, uint16_t count)
{
	int result = dcs_select(dcs, true);

	if (result < 0)
		return result;
	result = set_window(dcs, row_window(x, y, count));
	if (result < 0)
		return result;
	result = read_answer(dcs, DCS_READ_MEMORY, words_for(dcs->format, count));
	if (result < 0)
		return result;
	if (dcs->format == WIRE_565)
		memcpy(pixels, dcs->words, count * sizeof(uint16_t));
	else
		decode(dcs, pixels, count);
	return 0;
}

int dcs_compare_row(struct dcs *dcs, int left, int right, int y, const uint8_t *row, bool *matches)
{
	const size_t pixel_size = dcs_pixel_size(dcs->format);
	uint32_t found[DCS_CAREFUL_READ];

	for (int x = left; x < right && *matches; x += DCS_CAREFUL_READ) {
		uint16_t count = (uint16_t)MIN(DCS_CAREFUL_READ, right - x);
		int result = dcs_read_row(dcs, (uint16_t)x, (uint16_t)y, found, count);

		if (result < 0)
			return result;
		*matches = memcmp(found, row + (size_t)x * pixel_size, count * pixel_size) == 0;
	}
	return 0;
}
