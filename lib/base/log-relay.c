// SPDX-License-Identifier: MIT
#include "base/log-relay.h"

#include <string.h>

void log_relay_keep(void *data, enum panel35_log_level level, const char *message)
{
	struct log_relay *relay = data;
	char *entry = relay->entries + relay->used;
	size_t size = strlen(message) + 1;

	if (1 + size > sizeof(relay->entries) - relay->used) {
		relay->lost++;
		return;
	}
	entry[0] = (char)level;
	memcpy(entry + 1, message, size);
	relay->used += 1 + size;
}

void log_divert(struct log *log, struct log_relay *relay)
{
	if (!log->handler)
		return;
	log->handler = log_relay_keep;
	log->data = relay;
}

void log_relay_deliver(struct log_relay *relay, struct log *log)
{
	for (size_t at = 0; at < relay->used;) {
		const char *message = relay->entries + at + 1;

		log_message(log, (enum panel35_log_level)relay->entries[at], "%s", message);
		at += 1 + strlen(message) + 1;
	}
	if (relay->lost > 0)
		log_info(log, "%u more messages came between two calls, and are lost", relay->lost);
	relay->used = 0;
	relay->lost = 0;
}
