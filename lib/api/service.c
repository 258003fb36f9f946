// SPDX-License-Identifier: MIT
/* Entry points for the server and the search for devices. */
#include "api/service.h"

#include "api/handle.h"
#include "service/server.h"

struct panel35_server {
	struct server server;
};

int panel35_server_new(struct panel35 *panel, struct panel35_server **out)
{
	struct panel35_server *server;
	int result = handle_enter(panel, 0, 0);

	if (result < 0)
		return result;
	server = calloc(1, sizeof(*server));
	result = server ? server_start(&server->server, &panel->log, &panel->config) :
			  fail_memory(&panel->log);
	if (result < 0)
		panel35_server_free(server);
	else
		*out = server;
	return result;
}

void panel35_server_free(struct panel35_server *server)
{
	if (server)
		server_finish(&server->server);
	free(server);
}

int panel35_server_run(struct panel35_server *server, int fd)
{
	return server_run(&server->server, fd);
}

int panel35_server_reload(struct panel35_server *server, const struct panel35 *fresh)
{
	log_clear(server->server.report);
	return server_reload(&server->server, &fresh->config);
}

int panel35_probe(struct panel35 *panel,
		  void (*found)(void *data, const struct panel35_device *device), void *data)
{
	log_clear(&panel->log);
	return probe_devices(&panel->log, found, data);
}
