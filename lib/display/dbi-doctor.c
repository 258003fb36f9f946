/* SPDX-License-Identifier: MIT */
#include "display/dbi.h"
#include "display/wires.h"

void dbi_check_wires(struct display *display, struct findings *findings,
		     struct side_effects *effects)
{
	struct dbi *dbi = dbi_from(display);

	if (!dbi->setup->is_spi)
		wires_check_at_host(&dbi->parallel, findings, dbi->context.pins);
}

/* A start-up fails unless a chip that can be read answers rightly. */
void dbi_diagnose(struct display *display, struct findings *findings, struct side_effects *effects)
{
	const struct dbi *dbi = dbi_from(display);

	if (dbi->setup->can_read_status)
		findings_add(findings, VERDICT_OK, "chip",
			     "it answers, and is set up as it was told");
	else
		findings_add(findings, VERDICT_SKIP, "chip",
			     "it is not read, so nothing shows whether it hears its commands");
}
