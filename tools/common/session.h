/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/cli.h"

/* Runs the chosen command with a panel handle, and closes that before any signal gets through. */
int session_run(struct cli *cli);
