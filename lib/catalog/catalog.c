// SPDX-License-Identifier: MIT
#include "catalog/catalog.h"

const struct panel35_module *const catalog_modules[] = {
	&catalog_rfc35aq,
	NULL,
};
