// SPDX-License-Identifier: MIT
/* A board file, from its bytes to the controller's set-up. A refusal must give its reason. */
#include <string.h>

#include "fuzz.h"
#include "panel/resolve.h"

static bool is_supported(struct size glass)
{
	return glass.width >= 16 && glass.width <= 1280 && glass.height >= 16 &&
	       glass.height <= 800;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct config config;
	struct log log = { 0 };
	char *text = fuzz_text(bytes, size);
	int result;

	memset(&config, 0, sizeof(config));
	result = board_parse(&log, "board", text, &config.board);
	if (result == 0)
		result = config_resolve(&log, &config);
	free(text);
	require(result <= 0 && (result < 0) == (log.error[0] != '\0'));
	require(result < 0 || is_supported(config.module.size));
	require(!strchr(config.run_name, '/'));
	return 0;
}
