/* SPDX-License-Identifier: MIT */
/* An RGB module's serial port, reset and rails. Included through sim/rig.h. */
#pragma once

struct rig;
struct rig_text;

enum rgb_kind { RGB_NONE, RGB_NT39016, RGB_INNOLUX, RGB_AUO_04, RGB_AUO_06, RGB_KINDS };

struct rgb_model {
	enum rgb_kind kind;
	uint8_t registers[64];
	char layout[36]; /* the AUO's frame, which its maker does not publish */
	uint32_t shifted; /* the frame so far */
	uint32_t bits; /* how many it has */
	uint64_t clock_moved, frame_ended, reset_fell;
};

/* @model is a catalog name. With any other, the glass has no serial port. */
void rgb_model_fit(struct rig *rig, const char *model);
void rgb_model_set_layout(struct rig *rig, const char *layout);
void rgb_model_reset(struct rig *rig);
void rgb_model_wires(struct rig *rig, uint64_t before, uint64_t after);
/* @driven: the host drives the data pin directly, not through a resistor. */
uint8_t rgb_model_exchange(struct rig *rig, uint32_t hertz, uint8_t byte, bool driven);
void rgb_model_deselect(struct rig *rig);
uint32_t rgb_model_pixel(const struct rig *rig, unsigned int x, unsigned int y);
void rgb_model_report(const struct rig *rig, struct rig_text *out);
