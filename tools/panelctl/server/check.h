/* SPDX-License-Identifier: MIT */
/* The server trusts no client: it repeats the checks that the library's entry points make. */
#pragma once

#include "service/protocol.h"

/* Whether @size bytes are a request that is safe to carry out, on a @glass of this size. */
bool request_is_valid(const struct request *request, size_t size, struct size glass);
