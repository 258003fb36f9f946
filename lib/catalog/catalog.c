// SPDX-License-Identifier: MIT
#include "catalog/catalog.h"

const struct module *const catalog_modules[] = {
	&catalog_rfc35aq,     &catalog_ht320035g,   &catalog_pt035tn01,
	&catalog_a035qn01_04, &catalog_a035qn01_06, NULL,
};
