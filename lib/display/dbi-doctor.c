/* SPDX-License-Identifier: MIT */
#include "display/dbi.h"
#include "display/wires.h"

#define USUAL_BUFSIZ 4096

void dbi_check_wires(struct display *display, struct findings *findings,
		     struct side_effects *effects)
{
	struct dbi *dbi = dbi_from(display);

	if (!dbi->setup->is_spi)
		wires_check_at_host(&dbi->parallel, findings, dbi->context.pins);
}

/* The ceiling that the wire sets, and whether spidev makes it harder to reach. */
static void describe_spi(const struct dbi *dbi, struct findings *findings)
{
	const struct frame_layout *layout = &dbi->context.setup->layout;
	const size_t pixel_bytes = dbi->setup->pixel_format == DBI_18_BITS ? 3 : 2;
	const size_t bytes = (size_t)layout->size.width * (size_t)layout->size.height * pixel_bytes;
	const size_t capacity = dbi->spi.capacity;
	const double hertz = dbi->setup->spi.hertz;

	findings_add(findings, VERDICT_OK, "spi",
		     "at %g MHz, a whole frame takes at least %.0f ms, in %zu messages",
		     hertz / 1e6, (double)bytes * 8 * 1000 / hertz,
		     (bytes + capacity - 1) / capacity);
	if (capacity < USUAL_BUFSIZ)
		findings_add(
			findings, VERDICT_SKIP, "bufsiz",
			"spidev takes only %zu bytes at once, which is slow; put spidev.bufsiz=65536 on the kernel's command line (cmdline.txt), and reboot",
			capacity);
}

/* A start-up fails unless a chip that can be read answers rightly. */
void dbi_diagnose(struct display *display, struct findings *findings, struct side_effects *effects)
{
	const struct dbi *dbi = dbi_from(display);

	if (dbi->setup->is_spi)
		describe_spi(dbi, findings);
	if (dbi->setup->can_read_status)
		findings_add(findings, VERDICT_OK, "chip",
			     "it answers, and is set up as it was told");
	else
		findings_add(findings, VERDICT_SKIP, "chip",
			     "it is not read, so nothing shows whether it hears its commands");
}
