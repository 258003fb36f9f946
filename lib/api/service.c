// SPDX-License-Identifier: MIT
/* Entry points for the server and for diagnosis. */
#include "api/handle.h"
#include "port/probe.h"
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

int panel35_cover(struct panel35 *panel)
{
	return handle_enter(panel, 0, 0) ?: shared_panel_cover(panel->panel);
}

int panel35_trace(struct panel35 *panel, int fd)
{
	int result =
		handle_enter(panel, 0, 0) ?:
			handle_require(panel, !panel->config.trace, "there is a trace already");

	if (result == 0 && !(panel->config.trace = trace_new(fd, &panel->config.board)))
		return fail_memory(&panel->log);
	return result;
}

int panel35_doctor(struct panel35 *panel, char findings[PANEL35_FINDINGS_SIZE])
{
	return handle_enter(panel, 0, 0) ?: panel->panel->ops->doctor(panel->panel, findings);
}

int panel35_toggle(struct panel35 *panel, const char *line, int level)
{
	return handle_enter(panel, 0, 0) ?: panel->panel->ops->toggle(panel->panel, line, level);
}

int panel35_probe(struct panel35 *panel,
		  void (*found)(void *data, const struct panel35_device *device), void *data)
{
	log_clear(&panel->log);
	return probe_devices(&panel->log, found, data);
}
