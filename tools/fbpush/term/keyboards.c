/* SPDX-License-Identifier: MIT */
#include "fbpush/term/keyboards.h"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <sys/epoll.h>
#include <sys/inotify.h>

#include "fbpush/term/layout.h"
#include "util/nodes.h"

#define FOLDER "/dev/input"
#define KEYBOARDS_MAX 16
#define XKB_CODE_OFFSET 8

enum key_action { RELEASED, PRESSED, REPEATED };

struct keyboard {
	struct libevdev *device; /* NULL for a free place */
	struct xkb_state *state;
};

struct keyboards {
	VTerm *vterm;
	struct layout layout;
	int fd; /* an epoll set of `changes` and the devices */
	int changes; /* inotify */
	struct keyboard list[KEYBOARDS_MAX];
};

static void drop_keyboard(struct keyboard *keyboard)
{
	if (keyboard->device)
		close(libevdev_get_fd(keyboard->device));
	libevdev_free(keyboard->device);
	xkb_state_unref(keyboard->state);
	*keyboard = (struct keyboard){ 0 };
}

static bool watch(struct keyboards *keyboards, int fd)
{
	struct epoll_event readable = { .events = EPOLLIN };

	return epoll_ctl(keyboards->fd, EPOLL_CTL_ADD, fd, &readable) == 0;
}

static bool has_letters(const struct libevdev *device)
{
	return libevdev_has_event_code(device, EV_KEY, KEY_A) &&
	       libevdev_has_event_code(device, EV_KEY, KEY_ENTER);
}

/*
 * Without the grab, a password would be typed on the kernel's console as well. It fails for a
 * keyboard that we have already, so none is taken twice.
 */
static void try_device(struct keyboards *keyboards, struct keyboard *place, const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC | O_NONBLOCK);

	if (fd < 0)
		return;
	if (libevdev_new_from_fd(fd, &place->device) < 0) {
		place->device = NULL;
		close(fd);
		return;
	}
	if (has_letters(place->device) && libevdev_grab(place->device, LIBEVDEV_GRAB) == 0)
		place->state = xkb_state_new(keyboards->layout.keymap);
	if (!place->state || !watch(keyboards, fd))
		drop_keyboard(place);
}

static void look_for_keyboards(struct keyboards *keyboards)
{
	struct keyboard *place = keyboards->list;
	struct nodes nodes = { 0 };

	nodes_find(&nodes, FOLDER "/event*");
	for (size_t i = 0; i < nodes.count; i++) {
		while (place < keyboards->list + KEYBOARDS_MAX - 1 && place->device)
			place++;
		if (!place->device)
			try_device(keyboards, place, nodes.paths[i]);
	}
	nodes_free(&nodes);
}

static void show_lock(struct keyboard *keyboard, const char *name, unsigned int light)
{
	const bool is_on = xkb_state_led_name_is_active(keyboard->state, name) > 0;

	libevdev_kernel_set_led_value(keyboard->device, light,
				      is_on ? LIBEVDEV_LED_ON : LIBEVDEV_LED_OFF);
}

static void handle_key(struct keyboards *keyboards, struct keyboard *keyboard,
		       const struct input_event *event, bool may_type)
{
	const xkb_keycode_t key = (xkb_keycode_t)event->code + XKB_CODE_OFFSET;
	const bool repeats =
		event->value == REPEATED && xkb_keymap_key_repeats(keyboards->layout.keymap, key);

	if (may_type && (event->value == PRESSED || repeats))
		layout_type(&keyboards->layout, keyboard->state, key, keyboards->vterm);
	if (event->value == REPEATED)
		return;
	if (xkb_state_update_key(keyboard->state, key,
				 event->value == PRESSED ? XKB_KEY_DOWN : XKB_KEY_UP) &
	    XKB_STATE_LEDS) {
		show_lock(keyboard, XKB_LED_NAME_CAPS, LED_CAPSL);
		show_lock(keyboard, XKB_LED_NAME_NUM, LED_NUML);
	}
}

/* After an overrun, libevdev tells which keys have changed. Those are not typed. */
static bool read_keyboard(struct keyboards *keyboards, struct keyboard *keyboard)
{
	unsigned int mode = LIBEVDEV_READ_FLAG_NORMAL;
	bool pressed = false;

	for (;;) {
		struct input_event event;
		int result = libevdev_next_event(keyboard->device, mode, &event);

		if (result == -EAGAIN && mode == LIBEVDEV_READ_FLAG_NORMAL)
			return pressed;
		if (result < 0 && result != -EAGAIN) {
			drop_keyboard(keyboard);
			return pressed;
		}
		mode = result == LIBEVDEV_READ_STATUS_SYNC ? LIBEVDEV_READ_FLAG_SYNC :
							     LIBEVDEV_READ_FLAG_NORMAL;
		if (result < 0 || event.type != EV_KEY)
			continue;
		handle_key(keyboards, keyboard, &event, mode == LIBEVDEV_READ_FLAG_NORMAL);
		pressed |= event.value == PRESSED;
	}
}

/* The folder itself comes only with the first input device. */
static void follow_changes(struct keyboards *keyboards)
{
	inotify_add_watch(keyboards->changes, FOLDER, IN_CREATE | IN_ATTRIB);
	look_for_keyboards(keyboards);
}

bool keyboards_read(struct keyboards *keyboards)
{
	char events[4096];
	bool pressed = false;

	for (size_t i = 0; i < KEYBOARDS_MAX; i++)
		if (keyboards->list[i].device)
			pressed |= read_keyboard(keyboards, &keyboards->list[i]);
	if (read(keyboards->changes, events, sizeof(events)) > 0)
		follow_changes(keyboards);
	return pressed;
}

static int start(struct keyboards *keyboards, struct cli *cli)
{
	int status = layout_open(&keyboards->layout, cli);

	if (status != EXIT_OK)
		return status;
	keyboards->fd = epoll_create1(EPOLL_CLOEXEC);
	keyboards->changes = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (!watch(keyboards, keyboards->changes) ||
	    inotify_add_watch(keyboards->changes, "/dev", IN_CREATE) < 0)
		return cli_fail(cli, EXIT_FAILED, "cannot watch for keyboards: %m");
	follow_changes(keyboards);
	if (!keyboards->list[0].device)
		cli_say(cli,
			"warning: there is no keyboard yet; plug one in, or if there is one, join the group \"input\"");
	return EXIT_OK;
}

int keyboards_open(struct cli *cli, VTerm *vterm, struct keyboards **out)
{
	struct keyboards *keyboards = malloc(sizeof(*keyboards));
	int status;

	if (!keyboards)
		return cli_fail_memory(cli);
	*keyboards = (struct keyboards){ .vterm = vterm, .fd = -1, .changes = -1 };
	status = start(keyboards, cli);
	if (status != EXIT_OK) {
		keyboards_close(keyboards);
		return status;
	}
	*out = keyboards;
	return EXIT_OK;
}

void keyboards_close(struct keyboards *keyboards)
{
	if (!keyboards)
		return;
	for (size_t i = 0; i < KEYBOARDS_MAX; i++)
		drop_keyboard(&keyboards->list[i]);
	close_fd(&keyboards->changes);
	close_fd(&keyboards->fd);
	layout_close(&keyboards->layout);
	free(keyboards);
}

int keyboards_fd(const struct keyboards *keyboards)
{
	return keyboards ? keyboards->fd : -1;
}
