// SPDX-License-Identifier: MIT
/* A board file, from its bytes to the controller's set-up. A refusal must give its reason. */
#include <string.h>

#include "fuzz.h"
#include "panel/config.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct config config;
	struct log log = { 0 };
	char *text = fuzz_text(bytes, size);
	int result;

	memset(&config, 0, sizeof(config));
	result = board_parse(&log, "board", text, &config.board) ?: config_resolve(&log, &config);
	free(text);
	require(result <= 0 && (result < 0) == (log.error[0] != '\0'));
	require(result < 0 ||
		config.width + config.height == PANEL35_GLASS_WIDTH + PANEL35_GLASS_HEIGHT);
	require(!strchr(config.run_name, '/'));
	return 0;
}
