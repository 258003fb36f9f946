/* SPDX-License-Identifier: MIT */
/* An RGB module's serial port, reset and rails. Included through sim/bench.h. */
#pragma once

struct bench;
struct bench_text;

enum rgb_kind { RGB_NONE, RGB_NT39016, RGB_INNOLUX, RGB_AUO_04, RGB_AUO_06 };

struct rgb_model {
	uint8_t kind; /* enum rgb_kind */
	uint8_t registers[64];
	char layout[36]; /* the AUO's frame, which its maker does not publish */
	uint32_t shifted, bits;
	uint64_t clock_moved, frame_ended, reset_fell;
};

/* @model is a catalog name. */
void rgb_model_fit(struct bench *bench, const char *model);
void rgb_model_set_layout(struct bench *bench, const char *layout);
void rgb_model_reset(struct bench *bench);
void rgb_model_wires(struct bench *bench, uint64_t before, uint64_t after);
/* @hard: the host drives the data pin directly, not through a resistor. */
uint8_t rgb_model_exchange(struct bench *bench, uint32_t hertz, uint8_t byte, bool hard);
void rgb_model_deselect(struct bench *bench);
uint32_t rgb_model_pixel(const struct bench *bench, unsigned int x, unsigned int y);
void rgb_model_report(const struct bench *bench, struct bench_text *out);
