// SPDX-License-Identifier: MIT
#include "panelctl/server/door.h"

#include <string.h>

#include "util/word.h"

void door_init(struct door *door, const struct config *config)
{
	*door = (struct door){
		.mutex = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
	};
	door_set(door, DOOR_SHUT, config);
}

void door_set(struct door *door, enum door_state state, const struct config *config)
{
	const struct greeting ours = greeting_of(config);

	pthread_mutex_lock(&door->mutex);
	door->state = state;
	string_copy(door->name, sizeof(door->name), config->board.name);
	door->ours = ours;
	door->welcome.glass = config->module.size;
	door->welcome.rotate = config->board.rotate;
	pthread_cond_broadcast(&door->changed);
	pthread_mutex_unlock(&door->mutex);
}

static int check_greeting(const struct door *door, struct log *log, const struct greeting *greeting)
{
	const char *key = greeting_other_wiring(&door->ours, greeting);

	if (door->state == DOOR_GONE)
		return fail(log, -ENOTCONN, "the server is stopping");
	if (strncmp(greeting->model, door->ours.model, sizeof(greeting->model)) != 0)
		return fail(
			log, -EINVAL,
			"the server of panel \"%s\" drives a %s; use its board file, or another name",
			door->name, door->ours.model);
	if (key)
		return fail(
			log, -EINVAL,
			"the server of panel \"%s\" has other wiring for %s; use its board file, or give this panel another name in [panel]",
			door->name, key);
	return 0;
}

int door_admit(struct door *door, struct log *log, const struct greeting *greeting,
	       struct welcome *welcome)
{
	int result;

	pthread_mutex_lock(&door->mutex);
	while (door->state == DOOR_SHUT)
		pthread_cond_wait(&door->changed, &door->mutex);
	result = check_greeting(door, log, greeting);
	*welcome = door->welcome;
	pthread_mutex_unlock(&door->mutex);
	return result;
}
