/* SPDX-License-Identifier: MIT */
#pragma once

#include "port/port.h"
#include "port/vcd.h"

/*
 * A port that passes everything on to @inner, which it takes over even if it fails, and records
 * it in whatever trace @slot holds at the time.
 */
int trace_port_new(struct port *inner, struct trace *const *slot, struct port **out);
