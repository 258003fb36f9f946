/* SPDX-License-Identifier: MIT */
/* Recognises a picture by its first bytes, and hands it to its decoder. */
#pragma once

#include "fbpush/image/decode.h"
#include "fbpush/image/splitter.h"

/* Whether the input is of a format that fbpush decodes. */
bool format_is_decoded(struct source *source);
/* Decodes the splitter's picture as it is read, so that it is never held whole. */
int format_decode_first(struct decoding *decoding, struct splitter *splitter);
/* Decodes what splitter_next() gave. */
int format_decode_frame(struct decoding *decoding, const struct frame *frame);
