// SPDX-License-Identifier: MIT
#include "base/findings.h"

#include <stdarg.h>
#include <stdio.h>

void findings_add(struct findings *findings, enum verdict verdict, const char *check,
		  const char *format, ...)
{
	struct finding *finding;
	va_list args;

	if (findings->count == FINDINGS_MAX)
		return;
	finding = &findings->items[findings->count++];
	finding->verdict = verdict;
	snprintf(finding->check, sizeof(finding->check), "%s", check);
	va_start(args, format);
	vsnprintf(finding->text, sizeof(finding->text), format, args);
	va_end(args);
}

void findings_add_result(struct findings *findings, const char *check, int result,
			 const struct log *log, const char *if_sound)
{
	if (result < 0)
		findings_add(findings, VERDICT_FAULT, check, "%s", log->error);
	else
		findings_add(findings, VERDICT_OK, check, "%s", if_sound);
}

bool findings_have_fault(const struct findings *findings)
{
	for (uint32_t i = 0; i < findings->count; i++)
		if (findings->items[i].verdict == VERDICT_FAULT)
			return true;
	return false;
}
